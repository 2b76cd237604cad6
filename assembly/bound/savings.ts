import { Decoder } from '../network/decoder';
import { Bytes, bytes } from '../runtime/arrays';
import { Cell, Value } from '../runtime/quantities';
import { Pricing } from './pricing';

/**
 * What each cell saves at the duals of the decoder's flows, balanced or not. By weak duality, the flows of any pattern
 * cost at least the present dual value, plus the savings of the cells that it closes, less those of the cells that it
 * opens: a Benders cut.
 */
export class Savings {
  /** `[t]` 1 where `pricing` has the flows' duals. */
  private current: Bytes;

  constructor(
    private decoder: Decoder,
    private pricing: Pricing,
  ) {
    this.current = bytes(decoder.network.T);
  }

  /** Call when the flows, or the duals of `pricing`, have changed. */
  forget(): void {
    this.current.fill(0);
  }

  of(cell: Cell): Value {
    const decoder = this.decoder;
    if (decoder.pattern[cell] != 0) return decoder.state.capacity[cell] * decoder.state.price[cell];
    const t = decoder.network.periodOf[cell];
    if (this.current[t] == 0) {
      decoder.flow.nodeDuals(t, this.pricing.duals);
      this.pricing.refresh(t);
      this.current[t] = 1;
    }
    return this.pricing.saving(t, cell - t * decoder.network.W);
  }
}
