import { Branching } from '../bound/branching';
import { Decoder } from '../network/decoder';
import { Ints, ints } from '../runtime/arrays';
import { Focus } from './focus';
import { Incumbent } from './incumbent';
import { Window } from './window';

/** Optimises window after window, until each period has had its number of fruitless ones in a row. Branching takes its turns between them. */
export class Descent {
  /** `[t]` the fruitless windows still allowed. */
  credit: Ints;

  constructor(
    private decoder: Decoder,
    private focus: Focus,
    private window: Window,
    private branching: Branching,
    private incumbent: Incumbent,
  ) {
    this.credit = ints(decoder.network.T);
  }

  /**
   * Set `credit` first. A period that improves gets `refill` again. Windows gather round center `middle`, or round any
   * in doubt if that is −1. Ends early once the share `until` of the stage is used.
   */
  run(refill: i32, middle: i32, until: f64): void {
    let t = 0;
    while ((t = this.nextPeriod(t)) >= 0 && this.decoder.clock.usedOfStage() <= until && !this.incumbent.isOver()) {
      this.credit[t]--;
      if (this.decoder.network.isEnd(t)) continue;
      this.focus.choose(this.window, t, middle >= 0 ? middle : this.focus.doubtful(t));
      if (this.window.optimise()) this.reward(t, refill);
      this.branching.takeTurn();
    }
  }

  private nextPeriod(after: i32): i32 {
    const T = this.credit.length;
    for (let step = 1; step <= T; step++) if (this.credit[(after + step) % T] > 0) return (after + step) % T;
    return -1;
  }

  /** Through storage, a change also gives the periods beside it new chances. */
  private reward(period: i32, refill: i32): void {
    const credit = this.credit;
    credit[period] = max(credit[period], refill);
    for (let t = period - 1; t <= period + 1 && this.decoder.state.canStore; t += 2) {
      if (t >= 0 && t < credit.length) credit[t] = max(credit[t], refill >> 1);
    }
  }
}
