import { Decoder } from '../network/decoder';
import { Ints, ints } from '../runtime/arrays';
import { Focus } from './focus';
import { Window } from './window';

/** Optimises window after window, until each period has had its number of fruitless ones in a row. */
export class Descent {
  /** `[t]` the fruitless windows still allowed. */
  credit: Ints;
  private refill: i32 = 0;
  /** The center that windows gather round, or −1 for any in doubt. */
  private middle: i32 = -1;
  private period: i32 = 0;
  private active: bool = false;

  constructor(
    private decoder: Decoder,
    private focus: Focus,
    private window: Window,
  ) {
    this.credit = ints(decoder.network.T);
  }

  /** Set `credit` first. A period that improves gets `refill` again. */
  begin(refill: i32, middle: i32): void {
    this.refill = refill;
    this.middle = middle;
    this.period = 0;
    this.active = false;
  }

  /** Returns false once all credit is spent. */
  step(): bool {
    const window = this.window;
    const credit = this.credit;
    if (this.active) {
      if (window.step()) return true;
      this.active = false;
      if (window.improved) {
        credit[this.period] = max(credit[this.period], this.refill);
        for (let t = this.period - 1; t <= this.period + 1 && this.decoder.state.holds; t += 2) {
          if (t >= 0 && t < credit.length) credit[t] = max(credit[t], this.refill >> 1);
        }
      }
    }
    for (let tried = 0; tried < credit.length; tried++) {
      this.period = (this.period + 1) % credit.length;
      if (credit[this.period] == 0) continue;
      credit[this.period]--;
      this.focus.choose(window, this.period, this.middle >= 0 ? this.middle : this.focus.doubtful(this.period));
      window.begin();
      this.active = true;
      return true;
    }
    return false;
  }
}
