import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import type { Network, Place } from '../network/types.js';
import type { Plan, PlanPeriod, Result, Shipment } from '../result/types.js';

/** A result whose plans keep their periods compressed, each on its own, so that one is read without the rest. */
export interface PackedResult extends Omit<Result, 'plans'> {
  plans: (Omit<Plan, 'periods'> & { periods: string })[];
}

/** Shipments as columns, which compress well: the step from the last origin's index, the target's index, the kg. */
type Columns = [step: number[], target: number[], kg: (number | null)[]];
type PackedPeriod = [operating: number[], collection: Columns, disposal: Columns, backlog: [number[], number[]]];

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

/** Packs a result whose ids are all in the network, without loss. It reads each plan's `periods` once. */
export function packResult(network: Network, result: Result): PackedResult {
  const [hospital, center, landfill] = [network.hospitals, network.centers, network.landfills].map(indexer);
  // Most shipments carry exactly the hospital's waste of the period, which the network holds already: null.
  const columns = (list: Shipment[], from: typeof center, to: typeof center, t?: number): Columns => {
    const origins = list.map(([id]) => from(id));
    return [
      origins.map((origin, i) => origin - (i > 0 ? origins[i - 1] : 0)),
      list.map(([, id]) => to(id)),
      list.map(([, , kg], i) => (t !== undefined && kg === network.hospitals[origins[i]].waste[t] ? null : kg)),
    ];
  };
  const packPeriod = ({ operating, collection, disposal, backlog }: PlanPeriod, t: number): PackedPeriod => [
    operating.map(center),
    columns(collection, hospital, center, t),
    columns(disposal, center, landfill),
    [backlog.map(([id]) => hospital(id)), backlog.map(([, kg]) => kg)],
  ];
  const plans = result.plans.map(({ periods, ...plan }) => ({ ...plan, periods: compress(periods.map(packPeriod)) }));
  return { ...result, plans };
}

/** The result again; each plan's `periods` is a getter that expands them on every access. */
export function unpackResult(network: Network, packed: PackedResult): Result {
  const { hospitals, centers, landfills } = network;
  const shipments = ([steps, targets, kg]: Columns, from: Place[], to: Place[], t: number): Shipment[] => {
    let origin = 0;
    return steps.map((step, i) => {
      origin += step;
      return [from[origin].id, to[targets[i]].id, kg[i] ?? hospitals[origin].waste[t]];
    });
  };
  const unpackPeriod = ([operating, collection, disposal, [holders, kg]]: PackedPeriod, t: number): PlanPeriod => ({
    operating: operating.map((c) => centers[c].id),
    collection: shipments(collection, hospitals, centers, t),
    disposal: shipments(disposal, centers, landfills, t),
    backlog: holders.map((h, i) => [hospitals[h].id, kg[i]]),
  });
  const plans = packed.plans.map(({ periods, ...plan }) => ({
    ...plan,
    get periods() {
      return expand<PackedPeriod[]>(periods).map(unpackPeriod);
    },
  }));
  return { ...packed, plans };
}
