import { Root } from '../bound/root';
import { Decoder } from '../network/decoder';
import { FREE, OFF, ON } from '../network/rules';
import { Bytes, Doubles, doubles } from '../runtime/arrays';
import { Random } from '../runtime/random';

/** Averages above the first count as 1, and below the second as 0. */
const SURE: f64 = 0.95;
const UNLIKELY: f64 = 0.05;
/** The share of the doubts that a stage fixes, and how the volume algorithm goes on after it. */
const STAGE_SHARE: f64 = 0.3;
const STAGE_ITERATIONS: i32 = 16;
const HURRIED_ITERATIONS: i32 = 8;
const STAGE_STEP: f64 = 0.003;
const STAGE_AGE: f64 = 20;
/** Once the centers are settled, there is a stage for each so many cells, up to a limit; the descent does the rest. */
const CELLS_A_STAGE: f64 = 70;
const MOST_CELL_STAGES: i32 = 8;
/** A little under one half, since a cell too many is easier to mend than one too few. */
const OPEN_ABOVE: f64 = 0.42;
/** When capacity must be added, a cell of a center that is built counts this much more. */
const BUILT_FIRST: f64 = 0.3;
/** Opening leaves the relaxation feasible, so it needs less of a majority than closing: half of this. */
const CLOSING_CLARITY: f64 = 0.7;

/** Cells take turns above these sizes, if this share of the waste can wait. On smaller networks, stages do better. */
const TURNS_PERIODS: i32 = 24;
const TURNS_CELLS: i32 = 3000;
const TURNS_WAITING_SHARE: f64 = 0.1;
/** Their averages are then used as they are, so they are taken over more iterations, and no stage fixes a cell. */
const TURNS_STEP: f64 = 0.01;
const TURNS_AGE: f64 = 60;
const TURNS_STAGES: i32 = 2;
const TURNS_CLOSING_CLARITY: f64 = 0.5;
/** A cell in doubt gets a little more than its share. With no capacity to spare, flows are slow and dear. */
const SPARE: f64 = 0.08;
const ADOPTING_AGE: f64 = 8;

/** Rounds the relaxation in stages: fixes a few doubtful decisions, lets the duals adjust, and repeats. */
export class Dive {
  /**
   * Where waste can wait cheaply over many periods, a cell that is half open time after time stands for one that runs
   * in every other period. What rounding takes from a cell is then owed to the center's next one.
   */
  takesTurns: bool = false;

  private noise: f64 = 0;
  private cellStagesLeft: i32 = 0;
  private worth: Doubles;

  constructor(
    private decoder: Decoder,
    private root: Root,
    private random: Random,
  ) {
    this.worth = doubles(decoder.network.C);
  }

  /** Starts from the volume algorithm's present duals, averages and fixings. */
  begin(noise: f64): void {
    const decoder = this.decoder;
    const sites = this.root.volume.relaxation.siteFixing;
    this.noise = noise;
    this.takesTurns =
      decoder.network.horizon > TURNS_PERIODS &&
      decoder.pattern.length > TURNS_CELLS &&
      decoder.weighting.magnitudes.waitingShare > TURNS_WAITING_SHARE &&
      !decoder.weighting.isWaitingDear() &&
      !this.root.volume.queues;
    this.cellStagesLeft = this.takesTurns
      ? TURNS_STAGES
      : min(MOST_CELL_STAGES, i32(f64(decoder.pattern.length) / CELLS_A_STAGE));
    for (let c = 0; c < sites.length; c++) if (!decoder.isWeighty(c) && sites[c] == FREE) sites[c] = ON;
  }

  /** One stage; false if there is none left. */
  nextStage(isHurried: bool = false): bool {
    const volume = this.root.volume;
    const relaxation = volume.relaxation;
    const hadDoubts = this.fix(relaxation.siteFixing, volume.builtShare);
    this.keepToLimits();
    if (!hadDoubts) {
      if (this.cellStagesLeft-- <= 0) return false;
      if (this.takesTurns) isHurried = false;
      else if (!this.fix(relaxation.cellFixing, volume.onShare)) return false;
    }
    if (this.takesTurns) volume.begin(TURNS_STEP, TURNS_AGE);
    else volume.begin(STAGE_STEP * f64(volume.slowness()), STAGE_AGE);
    volume.ascend((isHurried ? HURRIED_ITERATIONS : STAGE_ITERATIONS) * volume.slowness(), Infinity);
    return true;
  }

  /** Fixes the decoder's pattern, so that the averaged backlog learns to wait for the cells that run. */
  adoptPattern(): void {
    const volume = this.root.volume;
    const relaxation = volume.relaxation;
    const pattern = this.decoder.pattern;
    const runs = this.decoder.runs;
    for (let c = 0; c < runs.length; c++) relaxation.siteFixing[c] = runs[c] > 0 ? ON : OFF;
    for (let cell = 0; cell < pattern.length; cell++) {
      relaxation.cellFixing[cell] = pattern[cell] != 0 ? ON : OFF;
      volume.onShare[cell] = f64(pattern[cell]);
    }
    volume.begin(TURNS_STEP, ADOPTING_AGE);
    volume.ascend(STAGE_ITERATIONS, Infinity);
  }

  /** Rounds the volume algorithm's present averages, and writes the order in which to open more cells. */
  round(pattern: Bytes, preference: Doubles): void {
    const network = this.decoder.network;
    const volume = this.root.volume;
    for (let c = 0; c < network.C; c++) {
      const fixing = volume.relaxation.siteFixing[c];
      const built = fixing == ON || (fixing == FREE && volume.builtShare[c] > OPEN_ABOVE);
      let owed: f64 = 0;
      for (let cell = c; cell < pattern.length; cell += network.W) {
        const own = volume.onShare[cell];
        const share = own + owed;
        pattern[cell] = built && share + this.noise * (this.random.uniform() - 0.5) > OPEN_ABOVE ? 1 : 0;
        preference[cell] = built ? share + BUILT_FIRST : share;
        if (built && this.takesTurns) owed = share - f64(pattern[cell]) + SPARE * own * (1 - own);
      }
    }
  }

  /** Of the centers that are fixed as built, closes the least certain until the rest may be built. */
  private keepToLimits(): void {
    const building = this.decoder.rules.building;
    const sites = this.root.volume.relaxation.siteFixing;
    if (!building.isLimited) return;
    for (let c = 0; c < sites.length; c++) this.worth[c] = sites[c] == ON ? this.root.volume.builtShare[c] + 1e-6 : 0;
    building.choose(this.worth);
    for (let c = 0; c < sites.length; c++) if (!building.fits(c)) sites[c] = OFF;
  }

  /** Fixes what is all but decided, and the clearest of the doubts. Returns whether any was left. */
  private fix(fixings: Bytes, shares: Doubles): bool {
    let doubts = 0;
    for (let i = 0; i < shares.length; i++) {
      if (fixings[i] != FREE) continue;
      if (shares[i] > SURE) fixings[i] = ON;
      else if (shares[i] > UNLIKELY) doubts++;
    }
    for (let left = i32(ceil((f64(doubts) * STAGE_SHARE) / f64(this.root.volume.slowness()))); left > 0; left--) {
      let clearest = 0;
      let most: f64 = -Infinity;
      let fixing = ON;
      for (let i = 0; i < shares.length; i++) {
        if (fixings[i] != FREE || shares[i] <= UNLIKELY) continue;
        const share = shares[i] + this.noise * (this.random.uniform() - 0.5);
        const clarity = max(share, (this.takesTurns ? TURNS_CLOSING_CLARITY : CLOSING_CLARITY) - share);
        if (clarity <= most) continue;
        most = clarity;
        clearest = i;
        fixing = clarity == share ? ON : OFF;
      }
      fixings[clearest] = fixing;
    }
    return doubts > 0;
  }
}
