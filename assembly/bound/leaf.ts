import { Decoder } from '../network/decoder';
import { ON } from '../network/rules';
import { Bytes, bytes, copy } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Incumbent } from '../search/incumbent';
import { Relaxation } from './relaxation';

/** How often, and by how much, the penalties rise for a pattern that is infeasible, but too narrowly to be closed. */
const PENALTY_RAISES: i32 = 3;
const PENALTY_FACTOR: f64 = 1000;

/**
 * Bounds a branch in which every cell is fixed. Its flows only supply the duals: the bound is the relaxation's value
 * there, so it does not rest on their precision, nor on their verdict that the pattern is infeasible.
 */
export class Leaf {
  private pattern: Bytes;
  private patternBefore: Bytes;

  constructor(
    private decoder: Decoder,
    private relaxation: Relaxation,
    private incumbent: Incumbent,
  ) {
    this.pattern = bytes(decoder.pattern.length);
    this.patternBefore = bytes(decoder.pattern.length);
  }

  /** The decoder must be settled, and is left at the same pattern. */
  bound(): Value {
    const decoder = this.decoder;
    const fixings = this.relaxation.cellFixing;
    for (let cell = 0; cell < fixings.length; cell++) this.pattern[cell] = fixings[cell] == ON ? 1 : 0;
    decoder.clock.evaluations++;
    decoder.mark();
    decoder.moveTo(this.pattern);
    const bound = this.settleAndRelax(this.incumbent.bestValue);
    const feasible = decoder.isFeasible();
    decoder.rollback();
    return feasible || bound >= this.incumbent.cutoff() ? bound : max(bound, this.boundUnderHigherPenalties());
  }

  private settleAndRelax(ceiling: Value): Value {
    if (this.decoder.settle(ceiling) && this.decoder.isFeasible()) this.incumbent.offer();
    return this.relaxation.evaluateAtFlow();
  }

  /** This also finds the plan that sends a sliver over a link that is priced out, to save a whole center. */
  private boundUnderHigherPenalties(): Value {
    const decoder = this.decoder;
    const weighting = decoder.weighting;
    const penalty = weighting.overflowCost;
    copy(this.patternBefore, decoder.pattern);
    let bound: Value = 0;
    for (let raises = 0; raises < PENALTY_RAISES && bound < this.incumbent.cutoff(); raises++) {
      weighting.setPenalty(PENALTY_FACTOR * weighting.overflowCost);
      decoder.restart(this.pattern, 0);
      bound = max(bound, this.settleAndRelax(Infinity));
      if (decoder.isFeasible()) break;
    }
    weighting.setPenalty(penalty);
    decoder.restart(this.patternBefore, 0);
    decoder.settle(Infinity);
    return bound;
  }
}
