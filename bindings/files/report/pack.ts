import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import type { Hospital, Network, Place } from '../../model/network/types.js';
import type { Plan, PlanPeriod, Result, Shipment } from '../../model/result/types.js';

/** A result whose plans keep their periods compressed, each on its own, so that one is read without the rest. */
export interface PackedResult extends Omit<Result, 'plans'> {
  plans: (Omit<Plan, 'periods'> & { periods: string })[];
}

/** Shipments as columns, which compress well: the origins' indices, the targets' indices, and the kg. */
type Columns = [from: number[], to: number[], kg: (number | null)[]];
type Backlog = [hospital: number[], kg: (number | null)[]];
/** An amount is null where it is exactly the expected one: a full storage, or all that a hospital has still to send. */
type PackedPeriod = [operating: number[], collection: Columns, disposal: Columns, backlog: Backlog];

/** A JSON value, deflated, in base 64: text that is inert wherever it stands in a page. */
export function compress(value: unknown): string {
  return btoa(strFromU8(deflateSync(strToU8(JSON.stringify(value)), { level: 4 }), true));
}

export function expand<Value>(text: string): Value {
  return JSON.parse(strFromU8(inflateSync(strToU8(atob(text), true))));
}

function indexer(places: readonly Place[]): (id: string) => number {
  const index = new Map(places.map(({ id }, i) => [id, i]));
  return (id) => index.get(id)!;
}

/** Follows the kg that each hospital has still to send. Packing and unpacking take the same steps, and so agree. */
class Unsent {
  readonly kg: Float64Array;
  private readonly kept: Float64Array;

  constructor(private readonly hospitals: readonly Hospital[]) {
    this.kg = new Float64Array(hospitals.length);
    this.kept = Float64Array.from(hospitals, ({ initialBacklog = 0 }) => initialBacklog);
  }

  begin(t: number, holders: number[], backlog: PlanPeriod['backlog']): void {
    this.hospitals.forEach(({ waste }, h) => (this.kg[h] = this.kept[h] + waste[t]));
    this.kept.fill(0);
    holders.forEach((h, i) => (this.kg[h] -= this.kept[h] = backlog[i][1]));
  }
}

function packPeriods(network: Network, indexers: ReturnType<typeof indexer>[], periods: PlanPeriod[]): PackedPeriod[] {
  const [hospital, center, landfill] = indexers;
  const unsent = new Unsent(network.hospitals);
  return periods.map(({ operating, collection, disposal, backlog }, t) => {
    const holders = backlog.map(([id]) => hospital(id));
    const kept = backlog.map(([, kg], i) => (kg === network.hospitals[holders[i]].storage ? null : kg));
    unsent.begin(t, holders, backlog);
    const senders = collection.map(([id]) => hospital(id));
    const sent = collection.map(([, , kg], i) => {
      const expected = unsent.kg[senders[i]];
      unsent.kg[senders[i]] -= kg;
      return kg === expected ? null : kg;
    });
    return [
      operating.map(center),
      [senders, collection.map(([, id]) => center(id)), sent],
      [disposal.map(([id]) => center(id)), disposal.map(([, id]) => landfill(id)), disposal.map(([, , kg]) => kg)],
      [holders, kept],
    ];
  });
}

function unpackPeriods({ hospitals, centers, landfills }: Network, periods: PackedPeriod[]): PlanPeriod[] {
  const unsent = new Unsent(hospitals);
  return periods.map(([operating, [senders, receivers, sent], [from, to, buried], [holders, kept]], t) => {
    const backlog = holders.map((h, i): [string, number] => [hospitals[h].id, kept[i] ?? hospitals[h].storage!]);
    unsent.begin(t, holders, backlog);
    const collection = senders.map((h, i): Shipment => {
      const kg = sent[i] ?? unsent.kg[h];
      unsent.kg[h] -= kg;
      return [hospitals[h].id, centers[receivers[i]].id, kg];
    });
    const disposal = from.map((c, i): Shipment => [centers[c].id, landfills[to[i]].id, buried[i]!]);
    return { operating: operating.map((c) => centers[c].id), collection, disposal, backlog };
  });
}

/** Packs a result whose ids are all in the network, without loss. It reads each plan's `periods` once. */
export function packResult(network: Network, result: Result): PackedResult {
  const indexers = [network.hospitals, network.centers, network.landfills].map(indexer);
  const plans = result.plans.map(({ periods, ...plan }) => ({
    ...plan,
    periods: compress(packPeriods(network, indexers, periods)),
  }));
  return { ...result, plans };
}

/** The result again; each plan's `periods` is a getter that expands them on every access. */
export function unpackResult(network: Network, packed: PackedResult): Result {
  const plans = packed.plans.map(({ periods, ...plan }) => ({
    ...plan,
    get periods() {
      return unpackPeriods(network, expand(periods));
    },
  }));
  return { ...packed, plans };
}
