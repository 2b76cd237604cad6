import { Root } from '../bound/root';
import { Savings } from '../bound/savings';
import { Decoder } from '../network/decoder';
import { Bytes, Doubles, doubles } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Random } from '../runtime/random';
import { Focus } from '../search/focus';

/** A key is its averaged decision plus this, since a cell too many is easier to mend than one too few. */
const LEAN: f64 = 0.08;

/** What the relaxation tells the paper's algorithms: where to start, what is in doubt, and what cannot be good. */
export class Guide {
  focus: Focus;
  savings: Savings;
  /** The position that the relaxation's averaged decisions stand for. */
  keys: Doubles;
  /** The relaxation's value with everything closed. */
  private closedValue: Value = 0;

  constructor(
    private decoder: Decoder,
    public root: Root,
    random: Random,
  ) {
    this.focus = new Focus(decoder, random);
    this.savings = new Savings(decoder, root.pricing);
    this.keys = doubles(decoder.pattern.length + decoder.network.W);
  }

  /** Solves the relaxation for the present weights, which also gives their bound. */
  consult(iterations: i32, untilUsed: f64): void {
    const network = this.decoder.network;
    const volume = this.root.volume;
    const cells = volume.onShare.length;
    this.root.solve(false, iterations, untilUsed, false);
    this.focus.learn(volume);
    this.closedValue = volume.value;
    for (let c = 0; c < network.C; c++) {
      if (volume.relaxation.built[c] != 0) this.closedValue -= volume.relaxation.siteCost[c];
      const isFree = !this.decoder.isWeighty(c);
      this.keys[cells + c] = isFree ? 1 : min(1, volume.builtShare[c] + LEAN);
      for (let cell = c; cell < cells; cell += network.W) this.keys[cell] = min(1, volume.onShare[cell] + LEAN);
    }
  }

  /** No plan that pays for all cells of this pattern is worth less: the relaxation, with the pattern fixed. */
  bound(pattern: Bytes): Value {
    const network = this.decoder.network;
    const reducedCost = this.focus.reducedCost;
    let bound = this.closedValue;
    for (let c = 0; c < network.C; c++) {
      let open = 0;
      for (let cell = c; cell < pattern.length; cell += network.W) {
        if (pattern[cell] == 0) continue;
        bound += reducedCost[cell];
        open++;
      }
      if (open > 0) bound += this.decoder.weighting.build[c];
    }
    return bound;
  }
}
