import { FREE, OFF, ON } from '../bound/relaxation';
import { Volume } from '../bound/volume';
import { Decoder } from '../network/decoder';
import { Bytes, Doubles } from '../runtime/arrays';
import { Random } from '../runtime/random';

/** Averages above the first count as 1, and below the second as 0. */
const SURE: f64 = 0.95;
const UNLIKELY: f64 = 0.05;
/** The share of the doubts that a stage rules on, and how the volume algorithm goes on after it. */
const STAGE_SHARE: f64 = 0.3;
const STAGE_ITERATIONS: i32 = 16;
const STAGE_STEP: f64 = 0.003;
const STAGE_AGE: f64 = 20;
/** Stages on cells, once the centers are settled; the descent does better with the rest. */
const CELL_STAGES: i32 = 2;
/** A little under one half, since a cell too many is easier to mend than one too few. */
const OPEN_ABOVE: f64 = 0.42;

/** Rounds the relaxation in stages: rules on a few doubtful decisions, lets the duals adjust, and repeats. */
export class Dive {
  private noise: f64 = 0;
  private iterationsLeft: i32 = 0;
  private cellStagesLeft: i32 = 0;

  constructor(
    private decoder: Decoder,
    private volume: Volume,
    private random: Random,
  ) {}

  /** Starts from the volume's present duals, averages and rulings. */
  begin(noise: f64): void {
    this.noise = noise;
    this.iterationsLeft = 0;
    this.cellStagesLeft = CELL_STAGES;
    const rulings = this.volume.relaxation.siteRuling;
    const weighting = this.decoder.weighting;
    for (let c = 0; c < rulings.length; c++) if (weighting.build[c] == 0 && rulings[c] == FREE) rulings[c] = ON;
  }

  /** Returns false once the centers are settled; the averages are then ready to be rounded. */
  step(): bool {
    const volume = this.volume;
    if (this.iterationsLeft > 0) {
      this.iterationsLeft--;
      volume.iterate();
      return true;
    }
    if (!this.rule(volume.relaxation.siteRuling, volume.builtShare)) {
      if (this.cellStagesLeft-- <= 0 || !this.rule(volume.relaxation.cellRuling, volume.onShare)) return false;
    }
    volume.begin(STAGE_STEP, STAGE_AGE);
    this.iterationsLeft = STAGE_ITERATIONS;
    return true;
  }

  /** Writes the rounded pattern. */
  round(pattern: Bytes): void {
    const network = this.decoder.network;
    const volume = this.volume;
    for (let c = 0; c < network.C; c++) {
      const built = volume.relaxation.siteRuling[c] == ON;
      for (let cell = c; cell < pattern.length; cell += network.W) {
        pattern[cell] = built && volume.onShare[cell] + this.noise * (this.random.uniform() - 0.5) > OPEN_ABOVE ? 1 : 0;
      }
    }
  }

  /** Rules on what is all but decided, and on the clearest of the doubts. Returns whether any was left. */
  private rule(rulings: Bytes, shares: Doubles): bool {
    let doubts = 0;
    for (let i = 0; i < shares.length; i++) {
      if (rulings[i] != FREE) continue;
      if (shares[i] > SURE) rulings[i] = ON;
      else if (shares[i] > UNLIKELY) doubts++;
    }
    for (let left = i32(ceil(f64(doubts) * STAGE_SHARE)); left > 0; left--) {
      let clearest = 0;
      let most: f64 = -Infinity;
      let ruling = ON;
      for (let i = 0; i < shares.length; i++) {
        if (rulings[i] != FREE || shares[i] <= UNLIKELY) continue;
        // Ruling for a center leaves the relaxation feasible, so it needs less of a majority than ruling against.
        const share = shares[i] + this.noise * (this.random.uniform() - 0.5);
        const clarity = max(share, 0.7 - share);
        if (clarity <= most) continue;
        most = clarity;
        clearest = i;
        ruling = clarity == share ? ON : OFF;
      }
      rulings[clearest] = ruling;
    }
    return doubts > 0;
  }
}
