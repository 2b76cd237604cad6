import type { CoreInput } from '../wasm/input.js';
import type { Network } from '../model/network/types.js';
import type { Plan, PlanPeriod, Shipment } from '../model/result/types.js';
import type { Blend } from './blend.js';
import type { Choice } from './pool.js';

/** Turns the core's numbered plans into plans by id. Each `periods` is built when it is read, and not kept. */
export class Expander {
  private readonly hospitals: string[];
  private readonly centers: string[];
  private readonly landfills: string[];
  private readonly temporary: boolean[];

  constructor(
    network: Network,
    private readonly input: CoreInput,
  ) {
    const ids = (places: { id: string }[]): string[] => places.map(({ id }) => id);
    this.hospitals = ids(network.hospitals);
    this.centers = ids(network.centers);
    this.landfills = ids(network.landfills);
    this.temporary = network.centers.map(({ kind }) => kind === 'temporary');
  }

  plan({ parts, ...figures }: Choice): Plan {
    const { T, W } = this.input;
    const { pattern } = parts[0].plan;
    const isUsed = (c: number): boolean => {
      for (let t = 0; t < T; t++) if (pattern[t * W + c]) return true;
      return false;
    };
    const periods = (): PlanPeriod[] => this.periods(parts);
    return {
      ...figures,
      established: this.centers.filter((_, c) => this.temporary[c] && isUsed(c)),
      get periods() {
        return periods();
      },
    };
  }

  private periods(parts: Blend['parts']): PlanPeriod[] {
    const { H, C, T, unitsPerKg } = this.input;
    const [waste] = this.input.arrays.waste;
    // Each part is followed in whole units, so that a backlog that is nil comes out as exactly 0.
    const readers = parts.map(({ plan, share }) => ({ plan, share, next: 0, held: new Float64Array(H) }));
    /** `[h]` its row among the shipments to the center at hand. */
    const rowOf = new Int32Array(H).fill(-1);
    const periods: PlanPeriod[] = [];
    for (let t = 0; t < T; t++) {
      const period: PlanPeriod = { operating: [], collection: [], disposal: [], backlog: [] };
      const { collection } = period;
      for (let c = 0; c < C; c++) {
        const firstRow = collection.length;
        let disposal: Shipment | undefined;
        for (const reader of readers) {
          const { links, units, landfills } = reader.plan;
          let treated = 0;
          for (; reader.next < links.length && links[reader.next] % C === c; reader.next++) {
            const h = (links[reader.next] - c) / C - t * H;
            if (h >= H) break;
            const kg = (reader.share * units[reader.next]) / unitsPerKg;
            if (rowOf[h] >= firstRow) collection[rowOf[h]][2] += kg;
            else rowOf[h] = collection.push([this.hospitals[h], this.centers[c], kg]) - 1;
            reader.held[h] -= units[reader.next];
            treated += units[reader.next];
          }
          if (treated === 0) continue;
          const landfill = this.landfills[landfills[c]];
          if (disposal?.[1] !== landfill) period.disposal.push((disposal = [this.centers[c], landfill, 0]));
          disposal[2] += (reader.share * treated) / unitsPerKg;
        }
        if (disposal) period.operating.push(this.centers[c]);
      }
      rowOf.fill(-1);
      for (let h = 0; h < H; h++) {
        let units = 0;
        for (const { held, share } of readers) units += share * (held[h] += waste[t * H + h]);
        if (units > 0) period.backlog.push([this.hospitals[h], units / unitsPerKg]);
      }
      periods.push(period);
    }
    return periods;
  }
}
