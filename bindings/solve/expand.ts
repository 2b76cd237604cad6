import type { Part } from '../wasm/core.js';
import type { CoreInput } from '../wasm/input.js';
import type { NetworkArrays } from '../model/network/arrays.js';
import { isForcedBuilt } from '../model/network/rules.js';
import type { Network } from '../model/network/types.js';
import type { PlanPeriod, Shipment } from '../model/result/types.js';

/** Follows a part in whole units, so that a backlog that is nil comes out as exactly 0. */
interface Reader {
  part: Part;
  next: number;
  held: Float64Array;
}

/** The index of the first link that is not below `link`. */
function firstFrom(links: Int32Array, link: number): number {
  let [low, high] = [0, links.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (links[middle] < link) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Turns the core's numbered decisions into decisions by id. Its loops avoid iterators, which are slow until optimised. */
export class Expander {
  /** `[h]` its row among the period's shipments. */
  private readonly rowOf: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly arrays: NetworkArrays,
    private readonly input: CoreInput,
  ) {
    this.rowOf = new Int32Array(input.H);
  }

  established(pattern: Uint8Array): string[] {
    const isUsed = (c: number): boolean => {
      for (let cell = c; cell < pattern.length; cell += this.input.W) if (pattern[cell]) return true;
      return false;
    };
    const built = this.network.centers.filter(
      (center, c) => center.kind === 'temporary' && (isForcedBuilt(center) || isUsed(c)),
    );
    return built.map(({ id }) => id);
  }

  /** Those of scenario s. */
  periods(parts: Part[], s: number): PlanPeriod[] {
    const { H, C, horizon } = this.input;
    const first = s * (horizon + 1);
    const readers = parts.map((part) => ({
      part,
      next: firstFrom(part.links, first * H * C),
      held: new Float64Array(H),
    }));
    return Array.from({ length: horizon }, (_, t) => {
      const period: PlanPeriod = { operating: [], collection: [], disposal: [], backlog: [] };
      this.rowOf.fill(-1);
      for (let c = 0; c < C; c++) this.readCell(readers, s, t, c, period);
      this.readBacklog(readers, s, t, period);
      return period;
    });
  }

  private readCell(readers: Reader[], s: number, t: number, c: number, period: PlanPeriod): void {
    const { H, C, horizon, scenarioUnitsPerKg } = this.input;
    const { hospitals, centers, landfills } = this.network;
    const { rowOf } = this;
    const { collection } = period;
    const { id, force } = centers[c];
    const firstRow = collection.length;
    const firstNode = (s * (horizon + 1) + t) * H;
    const unitsPerKg = scenarioUnitsPerKg[s];
    const residueShare = this.arrays.residueShare[c];
    let disposal: Shipment | undefined;
    for (let i = 0; i < readers.length; i++) {
      const reader = readers[i];
      const { held, part } = reader;
      const { links, units, share } = part;
      let treated = 0;
      for (; reader.next < links.length && links[reader.next] % C === c; reader.next++) {
        const h = (links[reader.next] - c) / C - firstNode;
        if (h >= H) break;
        const kg = (share * units[reader.next]) / unitsPerKg;
        if (rowOf[h] >= firstRow) collection[rowOf[h]][2] += kg;
        else rowOf[h] = collection.push([hospitals[h].id, id, kg]) - 1;
        held[h] -= units[reader.next];
        treated += units[reader.next];
      }
      if (treated === 0 || residueShare === 0) continue;
      const landfill = landfills[part.landfills[c]].id;
      if (disposal?.[1] !== landfill) period.disposal.push((disposal = [id, landfill, 0]));
      disposal[2] += (residueShare * share * treated) / unitsPerKg;
    }
    const mustOperate = force === 'operating' && this.arrays.futures[s].capacity[t * C + c] > 0;
    if (collection.length > firstRow || mustOperate) period.operating.push(id);
  }

  private readBacklog(readers: Reader[], s: number, t: number, period: PlanPeriod): void {
    const { H, horizon, scenarioUnitsPerKg } = this.input;
    const waste = this.input.arrays.waste[0];
    const storage = this.input.arrays.storage[0];
    const storageKg = this.arrays.futures[s].storage;
    for (let h = 0, node = (s * (horizon + 1) + t) * H; h < H; h++, node++) {
      let units = 0;
      let fits = true;
      for (let i = 0; i < readers.length; i++) {
        const { held, part } = readers[i];
        units += part.share * (held[h] += waste[node]);
        fits &&= held[h] <= storage[node];
      }
      // Storage was rounded up to whole units, which must not show as overflow.
      const kg = Math.min(units / scenarioUnitsPerKg[s], fits && !this.input.coarse ? storageKg[t * H + h] : Infinity);
      if (kg > 0) period.backlog.push([this.network.hospitals[h].id, kg]);
    }
  }
}
