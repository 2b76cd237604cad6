import { NONE } from '../flow/shipments';
import { Bytes, bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Units } from '../runtime/quantities';
import { Decoder } from './decoder';

/** Under three limits, the best flows of a pattern mix at most four that are each optimal for some weights. */
export const MOST_PARTS: i32 = 4;

/** A plan, whole, so that it can be handed out at any moment. Its flows are a weighted mean of *parts*, usually one. */
export class Plan {
  objectives: Doubles = doubles(3);
  /** The same without building and operating. */
  variable: Doubles = doubles(3);
  overflow: Units = 0;
  /** The weights that its flows are optimal for. */
  weights: Doubles = doubles(3);
  /** `[cell]` 1 where waste arrives. */
  pattern: Bytes;
  parts: i32 = 0;
  /** `[part]` its share, and where its shipments end; `[part·C + c]` the center's landfill. */
  share: Doubles = doubles(MOST_PARTS);
  end: Ints = ints(MOST_PARTS);
  landfill: Ints;
  /** `[i]` for i below `count`, by part, period and center: the link `(t·H + h)·C + c`, and its units. */
  links: Ints = ints(0);
  units: Doubles = doubles(0);
  count: i32 = 0;

  constructor(private decoder: Decoder) {
    this.pattern = bytes(decoder.pattern.length);
    this.landfill = ints(MOST_PARTS * decoder.network.C);
  }

  /** Copies the decoder's plan, which must be settled, feasible and scored. */
  take(): void {
    const decoder = this.decoder;
    const network = decoder.network;
    const shipments = decoder.state.shipments;
    this.begin(shipments.count);
    const links = this.links;
    const units = this.units;
    const C = network.C;
    let count = 0;
    for (let t = 0; t < network.T; t++) {
      for (let c = 0, cell = t * network.W; c < C; c++, cell++) {
        for (let s = shipments.firstInCell[cell]; s != NONE; s = shipments.nextInCell[s], count++) {
          links[count] = (t * network.H + shipments.hospital[s]) * C + c;
          units[count] = shipments.amount[s];
        }
      }
    }
    this.end[0] = this.count = count;
    this.overflow = decoder.state.totalOverflow();
    copy(this.objectives, decoder.objectives);
    copy(this.variable, decoder.variable);
    copy(this.pattern, decoder.used);
    decoder.clock.work += f64(3 * count);
  }

  /** Starts a plan of one part under the present weights, with room for so many shipments. */
  begin(shipments: i32): void {
    this.count = 0;
    this.reserve(shipments);
    this.parts = 1;
    this.share[0] = 1;
    copy(this.weights, this.decoder.weighting.given);
    copy(this.landfill, this.decoder.weighting.landfill);
  }

  become(other: Plan): void {
    this.clear();
    this.add(other, 1);
  }

  /** Starts a mix. */
  clear(): void {
    this.parts = this.count = 0;
    this.overflow = 0;
    this.variable.fill(0);
    this.pattern.fill(0);
  }

  /** Mixes in a share of another plan. The mix pays in full for every cell that one of them uses. */
  add(other: Plan, share: f64): void {
    const C = this.decoder.network.C;
    this.reserve(this.count + other.count);
    for (let part = 0; part < other.parts; part++, this.parts++) {
      this.share[this.parts] = share * other.share[part];
      this.end[this.parts] = this.count + other.end[part];
      for (let c = 0; c < C; c++) this.landfill[this.parts * C + c] = other.landfill[part * C + c];
    }
    for (let i = 0; i < other.count; i++, this.count++) {
      this.links[this.count] = other.links[i];
      this.units[this.count] = other.units[i];
    }
    for (let cell = 0; cell < this.pattern.length; cell++) this.pattern[cell] |= other.pattern[cell];
    for (let k = 0; k < 3; k++) this.variable[k] += share * other.variable[k];
    this.overflow = max(this.overflow, other.overflow);
    copy(this.weights, other.weights);
    this.decoder.network.addFixed(this.objectives, this.variable, this.pattern);
    this.decoder.clock.work += f64(2 * other.count + 2 * this.pattern.length);
  }

  private reserve(shipments: i32): void {
    if (shipments <= this.links.length) return;
    const links = ints(shipments + (shipments >> 2) + 16);
    const units = doubles(links.length);
    copy(links, this.links);
    copy(units, this.units);
    this.links = links;
    this.units = units;
  }
}
