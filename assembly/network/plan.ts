import { NONE } from '../flow/shipments';
import { Bytes, bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Decoder } from './decoder';

/** A copy of the decoder's plan, whole, so that it can be handed out at any moment. */
export class Plan {
  objectives: Doubles = doubles(3);
  /** The weights that its flows are optimal for. */
  weights: Doubles = doubles(3);
  /** `[cell]` 1 where waste arrives. */
  pattern: Bytes;
  landfill: Ints;
  /** `[i]` for i below `count`, by period and center: the link `(t·H + h)·C + c`, and its units. */
  links: Ints = ints(0);
  units: Doubles = doubles(0);
  count: i32 = 0;

  constructor(private decoder: Decoder) {
    this.pattern = bytes(decoder.pattern.length);
    this.landfill = ints(decoder.network.C);
  }

  /** The decoder must be settled, feasible and scored. */
  take(): void {
    const decoder = this.decoder;
    const network = decoder.network;
    const shipments = decoder.state.shipments;
    copy(this.objectives, decoder.objectives);
    copy(this.weights, decoder.weighting.given);
    copy(this.landfill, decoder.weighting.landfill);
    if (shipments.count > this.links.length) {
      const room = shipments.count + (shipments.count >> 2) + 16;
      this.links = ints(room);
      this.units = doubles(room);
    }
    const links = this.links;
    const units = this.units;
    const C = network.C;
    let count = 0;
    for (let t = 0; t < network.T; t++) {
      for (let c = 0, cell = t * network.W; c < C; c++, cell++) {
        this.pattern[cell] = shipments.load[cell] > 0 ? 1 : 0;
        for (let s = shipments.firstInCell[cell]; s != NONE; s = shipments.nextInCell[s], count++) {
          links[count] = (t * network.H + shipments.hospital[s]) * C + c;
          units[count] = shipments.amount[s];
        }
      }
    }
    this.count = count;
    decoder.clock.work += f64(3 * count);
  }
}
