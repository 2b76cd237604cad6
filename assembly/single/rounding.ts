import { NONE } from '../flow/shipments';
import { Decoder } from '../network/decoder';
import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { choiceOf, Sources } from './sources';

/** Turns the decoder's split flows into choices: each item takes the center that gets most of its waste. */
export class Rounding {
  /** `[node]` all that it sends, as of the last `round`. */
  timetable: Doubles;
  private choices: Ints;
  /** `[item]` what it sends to the center at hand, and to its best so far. */
  private sent: Doubles;
  private most: Doubles;

  constructor(
    private decoder: Decoder,
    private sources: Sources,
  ) {
    this.choices = ints(sources.choice.length);
    this.timetable = doubles(sources.choice.length);
    this.sent = doubles(sources.choice.length);
    this.most = doubles(sources.choice.length);
  }

  round(): Ints {
    const network = this.decoder.network;
    const sources = this.sources;
    const load = this.decoder.state.shipments.load;
    const choices = this.choices.fill(NONE);
    this.most.fill(0);
    this.timetable.fill(0);
    for (let c = 0; c < network.C; c++) {
      this.addUp(c, 1);
      this.addUp(c, -1);
    }
    for (let node = choices.length - 1; node >= 0; node--) {
      const t = sources.periodOf[node];
      let c = network.isEnd(t) ? NONE : choices[sources.itemOf(node)];
      // A hospital that waits may as well have the center of its next period, if that runs.
      const next = node + network.H < choices.length && !network.isEnd(t) ? choices[node + network.H] >> 1 : NONE;
      if (
        c == NONE &&
        next != NONE &&
        sources.span == 1 &&
        this.decoder.state.canOverflow &&
        load[t * network.W + next] > 0
      )
        c = next;
      const canSend = this.decoder.state.canStore
        ? sources.arisen[node] > 0 && load[t * network.W + max(0, c)] > 0
        : false;
      choices[node] = c == NONE ? NONE : choiceOf(c, canSend || sources.urgent[node] > 0);
    }
    this.decoder.clock.work += f64(30 * choices.length);
    return choices;
  }

  /** Adds center c's shipments to `sent`, or takes them away again. */
  private addUp(c: i32, sign: f64): void {
    const network = this.decoder.network;
    const shipments = this.decoder.state.shipments;
    for (let t = 0; t < network.T; t++) {
      for (let s = shipments.firstInCell[t * network.W + c]; s != NONE; s = shipments.nextInCell[s]) {
        const node = t * network.H + shipments.hospital[s];
        const item = this.sources.itemOf(node);
        if (sign > 0) this.timetable[node] += shipments.amount[s];
        this.sent[item] += sign * shipments.amount[s];
        if (this.sent[item] <= this.most[item]) continue;
        this.most[item] = this.sent[item];
        this.choices[item] = c;
      }
    }
  }
}
