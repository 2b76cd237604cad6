import { cheapestColumn } from '../flow/kernels.simd';
import { Pseudoflow } from '../flow/pseudoflow';
import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { Node, Units } from '../runtime/quantities';
import { LeastOverflow } from './least-overflow';

const SWEEPS: i32 = 2;

/**
 * When each hospital sends its waste. Given that, the periods are separate transportation problems, which are solved
 * many times faster than the one flow that storage makes of them. A wished-for backlog is adjusted until it keeps to
 * the ranges of the least overflow and, as far as a few sweeps can do it, each period's total fits its open cells.
 */
export class Timetable {
  /** `[node]`. */
  backlog: Doubles;

  /** `[node]` the range of its backlog that leaves the later periods a way to keep theirs. */
  private least: Doubles;
  private most: Doubles;
  private canSend: Bytes;
  /** `[h]` how far the backlog at hand can move. */
  private room: Doubles;

  constructor(
    private flow: Pseudoflow,
    private leastOverflow: LeastOverflow,
  ) {
    const nodes = flow.backlog.length;
    this.backlog = doubles(nodes);
    this.least = doubles(nodes);
    this.most = doubles(nodes);
    this.canSend = bytes(nodes);
    this.room = doubles(flow.network.H);
  }

  /** The flow's prices must tell which cells are open. */
  fit(wish: Doubles): void {
    copy(this.backlog, wish);
    const T = this.flow.network.T;
    this.findRanges();
    for (let sweep = 0; sweep <= SWEEPS; sweep++) {
      for (let t = 0; t < T; t++) {
        this.clamp(t);
        this.shift(t, this.excess(t));
      }
      for (let t = T - 1; t > 0 && sweep < SWEEPS; t--) this.shift(t - 1, -this.excess(t), true);
    }
    this.flow.clock.work += f64(this.backlog.length) * f64(60 + (this.flow.network.W >> 1));
  }

  /** Ships what is due, each node's to its cheapest cell at the present prices. The flow must be empty. */
  ship(): void {
    const flow = this.flow;
    const H = flow.network.H;
    const W = flow.network.W;
    flow.prefersOwnPeriod = true;
    for (let t = 0; t < flow.network.T; t++) {
      if (flow.network.isEnd(t)) continue;
      for (let h = 0, node = t * H; h < H; h++, node++) {
        const units = this.sent(node);
        if (units > 0) flow.ship(h, t, t * W + cheapestColumn(flow.weighting.unit, h * W, flow.price, t * W, W), units);
        if (this.backlog[node] > 0) flow.carry(h, t, t + 1, this.backlog[node]);
      }
      flow.clock.work += f64(H * W);
      flow.clock.checkpoint();
    }
  }

  private sent(node: Node): Units {
    const H = this.flow.network.H;
    return this.flow.network.waste[node] + (node >= H ? this.backlog[node - H] : 0) - this.backlog[node];
  }

  private findRanges(): void {
    const flow = this.flow;
    const network = flow.network;
    const leastOverflow = this.leastOverflow;
    const unit = flow.weighting.unit;
    const H = network.H;
    const W = network.W;
    for (let t = network.T - 1; t >= 0; t--) {
      for (let h = 0, node = t * H; h < H; h++, node++) {
        // A unit may go only where it causes no more overflow than it must.
        const c = cheapestColumn(unit, h * W, flow.price, t * W, W);
        this.canSend[node] = c < network.C && leastOverflow.cellDual[t * W + c] <= leastOverflow.nodeDual[node] ? 1 : 0;
        this.least[node] = leastOverflow.leastBacklog[node];
        this.most[node] = leastOverflow.mostBacklog[node];
        if (t + 1 >= network.endOf(t)) continue;
        const next = node + H;
        this.least[node] = max(this.least[node], this.least[next] - network.waste[next]);
        if (this.canSend[next] == 0) this.most[node] = min(this.most[node], this.most[next] - network.waste[next]);
        this.most[node] = max(this.most[node], this.least[node]);
      }
    }
  }

  private clamp(t: i32): void {
    const H = this.flow.network.H;
    for (let node = t * H; node < (t + 1) * H; node++) {
      const present = this.sent(node) + this.backlog[node];
      const wish = this.canSend[node] != 0 ? floor(this.backlog[node]) : present;
      this.backlog[node] = min(present, max(this.least[node], min(wish, this.most[node])));
    }
  }

  /** What period t sends above its capacity; or, below 0, what is missing in the cells that must be full. */
  excess(t: i32): Units {
    const network = this.flow.network;
    if (network.isEnd(t)) return 0;
    let sent: Units = 0;
    let capacity: Units = 0;
    let required: Units = 0;
    for (let node = t * network.H; node < (t + 1) * network.H; node++) sent += this.sent(node);
    for (let cell = t * network.W; cell < t * network.W + network.C; cell++) {
      if (this.flow.price[cell] == Infinity) continue;
      capacity += network.capacity[cell];
      if (this.leastOverflow.cellDual[cell] > 0) required += network.capacity[cell];
    }
    return sent > capacity ? sent - capacity : min(0, sent - required);
  }

  /** Changes the backlog after period t by up to `units` in all, each hospital in proportion to its room. */
  private shift(t: i32, units: Units, keepsLater: bool = false): void {
    const H = this.flow.network.H;
    const room = this.room;
    if (units == 0 || this.flow.network.isEnd(t)) return;
    let total: Units = 0;
    for (let h = 0, node = t * H; h < H; h++, node++) {
      if (units > 0) room[h] = min(this.most[node] - this.backlog[node], this.sent(node));
      else room[h] = min(this.backlog[node] - this.least[node], keepsLater ? this.sent(node + H) : Infinity);
      if (room[h] < 0 || this.canSend[units > 0 && keepsLater ? node + H : node] == 0) room[h] = 0;
      total += room[h];
    }
    const share = min(1, abs(units) / total);
    let left = abs(units);
    for (let h = 0; h < H && total > 0; h++) {
      const moved = min(left, ceil(share * room[h]));
      this.backlog[t * H + h] += units > 0 ? moved : -moved;
      left -= moved;
    }
  }
}
