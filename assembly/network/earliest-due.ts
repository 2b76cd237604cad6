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

  /** Sets the backlog of `flow`, which must be clear and under a weighting of zeros. */
  constructor(private flow: Pseudoflow) {
    const network = flow.network;
    this.sent = doubles(network.T * network.H);
    this.capacityDual = doubles(network.T);
    const held = doubles(network.H);
    const due = doubles(network.H);
    for (let t = 0; t < network.T; t++) this.allot(t, held, due);
    // The least duals that agree with these flows, by raising them until nothing changes.
    const values = doubles((network.T + 1) * network.H);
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
      due[h] = held[h] - network.storage[h];
    }
    for (let c = 0; c < network.C; c++) room = min(present, room + network.capacity[t * network.W + c]);
    // Period T stands for never: what is not due at all goes last, and with room for everything there is no order.
    for (let by = room == present ? network.T : t; by <= network.T && room > 0; by++) {
      for (let h = 0; h < H; h++) {
        if (by > t && by < network.T) due[h] += network.waste[by * H + h];
        const units = min(room, (by < network.T ? min(held[h], due[h]) : held[h]) - sent[t * H + h]);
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
    let raised = false;
    for (let h = 0, node = t * H; h < H; h++, node++) {
      let value = max(this.sent[node] > 0 ? this.capacityDual[t] : 0, values[node + H] - flow.fetchCost(node, h));
      if (t > 0) value = max(value, values[node - H] - flow.storeCost(node - H, h));
      if (value <= values[node]) continue;
      values[node] = value;
      this.capacityDual[t] = max(this.capacityDual[t], value);
      raised = true;
    }
    return raised;
  }
}
