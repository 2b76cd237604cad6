import { FREE, OFF, ON } from '../bound/relaxation';
import { Volume } from '../bound/volume';
import { Decoder } from '../network/decoder';
import { Bytes, Doubles } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { P } from '../knobs';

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
    this.cellStagesLeft = i32(P(17));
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
    if (!this.rule(volume.relaxation.siteRuling, volume.builtShare, P(13))) {
      if (this.cellStagesLeft-- <= 0 || !this.rule(volume.relaxation.cellRuling, volume.onShare, P(18))) return false;
    }
    volume.begin(P(14), P(15));
    this.iterationsLeft = i32(P(16));
    return true;
  }

  /** Writes the rounded pattern. */
  round(pattern: Bytes): void {
    const network = this.decoder.network;
    const volume = this.volume;
    for (let c = 0; c < network.C; c++) {
      const built = volume.relaxation.siteRuling[c] == ON;
      for (let cell = c; cell < pattern.length; cell += network.W) {
        pattern[cell] = built && volume.onShare[cell] + this.noise * (this.random.uniform() - 0.5) > P(19) ? 1 : 0;
      }
    }
  }

  /** Rules on what is all but decided, and on the clearest `fraction` of the doubts. Returns whether any was left. */
  private rule(rulings: Bytes, shares: Doubles, fraction: f64): bool {
    let doubts = 0;
    for (let i = 0; i < shares.length; i++) {
      if (rulings[i] != FREE) continue;
      if (shares[i] > P(10)) rulings[i] = ON;
      else if (shares[i] > P(11)) doubts++;
    }
    for (let left = i32(ceil(f64(doubts) * fraction)); left > 0; left--) {
      let clearest = 0;
      let most: f64 = -Infinity;
      let ruling = ON;
      for (let i = 0; i < shares.length; i++) {
        if (rulings[i] != FREE || shares[i] <= P(11)) continue;
        // Ruling for a center leaves the relaxation feasible, so it needs less of a majority than ruling against.
        const share = shares[i] + this.noise * (this.random.uniform() - 0.5);
        const clarity = max(share, P(12) - share);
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
