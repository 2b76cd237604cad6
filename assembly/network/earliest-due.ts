import { Pseudoflow } from '../flow/pseudoflow';
import { Doubles, doubles } from '../runtime/arrays';

/**
 * The least overflow if every link were open, in closed form. A unit is due in the first period in which it would
 * overflow, and overflow is then total tardiness, which treating the earliest due first minimises.
 */
export class EarliestDue {
  /** `[node]` units to send. */
  sent: Doubles;
  /** `[t]` the dual price of capacity: the periods of overflow that one unit of it saves. */
  capacityDual: Doubles;

  /** `[h]` what is at a hospital, and how much of that is due; `[node]` its dual. */
  private held: Doubles;
  private due: Doubles;
  private values: Doubles;

  constructor(private flow: Pseudoflow) {
    const network = flow.network;
    this.sent = doubles(network.T * network.H);
    this.capacityDual = doubles(network.T);
    this.held = doubles(network.H);
    this.due = doubles(network.H);
    this.values = doubles((network.T + 1) * network.H);
  }

  /** Sets the backlog of the flow, which must be clear and under a weighting of zeros. */
  solve(): void {
    const network = this.flow.network;
    const held = this.held.fill(0);
    this.sent.fill(0);
    this.capacityDual.fill(0);
    for (let t = 0; t < network.T; t++) {
      if (network.isEnd(t)) held.fill(0);
      else this.allot(t, held, this.due);
    }
    // The least duals that agree with these flows, by raising them until nothing changes.
    const values = this.values.fill(0);
    for (let raised = true; raised;) {
      raised = false;
      for (let t = network.T - 1; t >= 0; t--) if (this.raise(t, values)) raised = true;
      for (let t = 0; t < network.T; t++) if (this.raise(t, values)) raised = true;
    }
  }

  private allot(t: i32, held: Doubles, due: Doubles): void {
    const network = this.flow.network;
    const sent = this.sent;
    const H = network.H;
    let room: f64 = 0;
    let present: f64 = 0;
    for (let h = 0; h < H; h++) {
      held[h] += network.waste[t * H + h];
      present += held[h];
      due[h] = held[h] - network.storage[t * H + h];
    }
    for (let c = 0; c < network.C; c++) room = min(present, room + this.flow.capacity[t * network.W + c]);
    // The end stands for never: what is not due at all goes last, and with room for everything there is no order.
    const end = network.endOf(t);
    for (let by = room == present ? end : t; by <= end && room > 0; by++) {
      for (let h = 0, node = by * H; h < H; h++, node++) {
        if (by > t && by < end) due[h] += network.waste[node] + network.storage[node - H] - network.storage[node];
        const units = min(room, (by < end ? min(held[h], due[h]) : held[h]) - sent[t * H + h]);
        if (units <= 0) continue;
        sent[t * H + h] += units;
        room -= units;
      }
    }
    for (let h = 0; h < H; h++) {
      held[h] -= sent[t * H + h];
      if (held[h] > 0) this.flow.carry(h, t, t + 1, held[h]);
    }
  }

  private raise(t: i32, values: Doubles): bool {
    const flow = this.flow;
    const H = flow.network.H;
    if (flow.network.isEnd(t)) return false;
    let raised = false;
    for (let h = 0, node = t * H; h < H; h++, node++) {
      let value = max(this.sent[node] > 0 ? this.capacityDual[t] : 0, values[node + H] - flow.fetchCost(node, h));
      if (t > flow.network.firstOf[t]) value = max(value, values[node - H] - flow.storeCost(node - H, h));
      if (value <= values[node]) continue;
      values[node] = value;
      this.capacityDual[t] = max(this.capacityDual[t], value);
      raised = true;
    }
    return raised;
  }
}
