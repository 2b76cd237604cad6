import { SiteChoice } from '../bound/site-choice';
import { NONE } from '../flow/shipments';
import { Decoder } from '../network/decoder';
import { Bytes, bytes, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { doubledInts } from '../runtime/grow';
import { Value } from '../runtime/quantities';
import { Dualised } from './ascent';
import { Lots } from './lots';
import { Sources } from './sources';

/**
 * The Lagrangian relaxation where each hospital keeps one center, its *home*, and nothing overflows. A dual λ for each
 * item frees it from having exactly one home, and a price p ≥ 0 for each cell frees that from its capacity:
 *
 *     L = Σ λ + Σ_c min(0, build[c] + Σ_scenario min(0, busy, idle))
 *     busy = Σ_t (operating − p·capacity) + Σ_item min(0, cost(item, c, p) − λ)
 *
 * where `cost` is that of the item's best timetable; see lots.ts. `busy` runs the center in all periods. If it rests in
 * any, only *flexible* items can use it, which have a period with nothing urgent: `idle` is the same sum over those, with
 * each cell free to close, and no larger than their waste.
 */
export class HomeRelaxation extends Dualised {
  /** The duals are λ for each unit of the i-th item, and from here on `[cell]` p. */
  pricesAt: i32;

  private lots: Lots;
  private isFlexible: Bytes;
  /** `[t]` the most that flexible items can send; `[i]` what an item must send in all. */
  private flexibleWaste: Doubles;
  private mustSend: Doubles;
  private choice: SiteChoice;
  private siteCost: Doubles;
  private free: Bytes;
  /** `[cell]` the capacity that the relaxed plan pays for; and pairs of a center and the i-th item that it takes. */
  private provided: Doubles;
  private pairs: Ints = ints(64);
  private pairCount: i32 = 0;

  constructor(
    private decoder: Decoder,
    private sources: Sources,
  ) {
    super(sources.itemCount + decoder.network.capacity.length, decoder.network.C);
    const network = decoder.network;
    this.pricesAt = sources.itemCount;
    this.lots = new Lots(network, sources);
    this.isFlexible = bytes(sources.itemCount);
    this.flexibleWaste = doubles(network.T);
    this.mustSend = doubles(sources.itemCount);
    this.choice = new SiteChoice(decoder.rules.building);
    this.siteCost = doubles(network.C);
    this.free = bytes(network.C);
    this.provided = doubles(network.capacity.length);
  }

  /** Call once. */
  derive(): void {
    const network = this.decoder.network;
    const sources = this.sources;
    const lots = this.lots;
    for (let cell = 0; cell < network.capacity.length; cell++) this.size[this.pricesAt + cell] = network.capacity[cell];
    for (let i = 0, lot = 0; i < sources.itemCount; i++) {
      const item = sources.items[i];
      const first = sources.periodOf[item];
      for (; lot < lots.end[i]; lot++) {
        this.size[i] += lots.units[lot];
        if (!network.isEnd(lots.to[lot])) this.mustSend[i] += lots.units[lot];
      }
      for (let k = 0; k < network.horizon; k++) if (sources.urgent[item + k * network.H] == 0) this.isFlexible[i] = 1;
      for (let k = 0, node = item; k < network.horizon && this.isFlexible[i] != 0; k++, node += network.H) {
        this.flexibleWaste[first + k] += min(
          sources.arisen[node],
          network.waste[node] + (k > 0 ? network.storage[node - network.H] : 0),
        );
      }
    }
  }

  evaluate(): Value {
    const network = this.decoder.network;
    const building = this.decoder.rules.building;
    let value = this.decoder.weighting.sunk;
    this.slope.fill(0);
    this.pairCount = 0;
    for (let i = 0; i < this.pricesAt; i++) {
      // An item that need send nothing may also have no home.
      const homeless = this.mustSend[i] == 0 ? this.cost(i, NONE, 0) : Infinity;
      value += min(homeless, this.duals[i] * this.size[i]);
      this.slope[i] = homeless < this.duals[i] * this.size[i] ? 0 : this.size[i];
    }
    for (let c = 0; c < network.C; c++) this.siteCost[c] = this.priceCenter(c);
    if (building.isLimited) value += this.choice.solve(this.siteCost, this.free);
    for (let c = 0; c < network.C; c++) {
      const cost = this.siteCost[c] + this.choice.charge[c];
      value += min(0, cost);
      this.share[c] = building.limited[c] != 0 ? this.choice.share[c] : f64(i32(cost < 0));
      for (let cell = c; cell < this.provided.length; cell += network.W)
        this.slope[this.pricesAt + cell] -= this.share[c] * this.provided[cell];
    }
    for (let pair = 0; pair < this.pairCount; pair += 2) {
      const c = this.pairs[pair];
      const i = this.pairs[pair + 1];
      if (this.share[c] == 0) continue;
      this.slope[i] -= this.share[c] * this.size[i];
      this.cost(i, c, this.share[c]);
    }
    return value - 1e-12 * abs(value);
  }

  /** Of the i-th item at center c, or at NONE. It adds `share` of its timetable to the cells' slopes. */
  cost(i: i32, c: i32, share: f64): Value {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const lots = this.lots;
    const item = this.sources.items[i];
    const h = item - this.sources.periodOf[item] * network.H;
    const unit = c == NONE ? Infinity : weighting.unit[h * network.W + c];
    let sum: Value = 0;
    for (let lot = i > 0 ? lots.end[i - 1] : 0; lot < lots.end[i]; lot++) {
      let least: f64 = Infinity;
      let best = NONE;
      let held: f64 = 0;
      for (let t = lots.from[lot]; t <= lots.to[lot]; t++, held += weighting.holding[h]) {
        const at = c == NONE || network.isEnd(t) ? NONE : this.pricesAt + t * network.W + c;
        const cost = network.isEnd(t)
          ? held
          : at != NONE && this.size[at] > 0
            ? held + unit + this.duals[at]
            : Infinity;
        if (cost >= least) continue;
        least = cost;
        best = at;
      }
      sum += least * lots.units[lot];
      if (best != NONE) this.slope[best] += share * lots.units[lot];
    }
    this.decoder.clock.work += f64(16 * network.horizon);
    return sum;
  }

  private priceCenter(c: i32): Value {
    const network = this.decoder.network;
    let sum = this.decoder.weighting.build[c];
    let from = 0;
    for (let first = 0; first < network.T; first += network.horizon + 1) {
      let to = from;
      while (to < this.pricesAt && this.sources.periodOf[this.sources.items[to]] == first) to++;
      sum += this.priceScenario(c, first, from, to);
      from = to;
    }
    return sum;
  }

  /** The scenario begins with period `first`, and has the items from `from` to `to`. */
  private priceScenario(c: i32, first: i32, from: i32, to: i32): Value {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const begun = this.pairCount;
    let busy: Value = 0;
    let idle: Value = 0;
    for (let i = from; i < to; i++) {
      const paid = this.duals[i] * this.size[i];
      if (!(weighting.column[(c - first) * network.H + this.sources.items[i]] * this.mustSend[i] < paid)) continue;
      const reduced = this.cost(i, c, 0) - paid;
      if (reduced >= 0) continue;
      busy += reduced;
      if (this.isFlexible[i] != 0) idle += reduced;
      if (this.pairCount == this.pairs.length) this.pairs = doubledInts(this.pairs);
      this.pairs[this.pairCount++] = c;
      this.pairs[this.pairCount++] = i;
    }
    this.decoder.clock.work += f64(4 * (to - from) + 10 * network.horizon);
    for (let t = first, cell = first * network.W + c; t < first + network.horizon; t++, cell += network.W) {
      const capacity = network.capacity[cell];
      const usable = min(capacity, this.flexibleWaste[t]);
      const idleCost = weighting.cellCost[cell] - this.duals[this.pricesAt + cell] * usable;
      if (capacity > 0) busy += weighting.cellCost[cell] - this.duals[this.pricesAt + cell] * capacity;
      idle += min(0, idleCost);
      this.provided[cell] = idleCost < 0 ? usable : 0;
    }
    if (idle <= busy) this.keepFlexible(begun);
    for (let t = first; t < first + network.horizon && busy < idle; t++)
      this.provided[t * network.W + c] = network.capacity[t * network.W + c];
    return min(busy, idle);
  }

  private keepFlexible(begun: i32): void {
    const end = this.pairCount;
    this.pairCount = begun;
    for (let pair = begun; pair < end; pair += 2) {
      if (this.isFlexible[this.pairs[pair + 1]] == 0) continue;
      this.pairs[this.pairCount++] = this.pairs[pair];
      this.pairs[this.pairCount++] = this.pairs[pair + 1];
    }
  }
}
