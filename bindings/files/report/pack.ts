import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { inScenario } from '../../model/network/scenarios.js';
import { storageLimits } from '../../model/network/storage.js';
import type { Hospital, Network, Place } from '../../model/network/types.js';
import type { Plan, PlanPeriod, PlanScenario, Result, Shipment } from '../../model/result/types.js';

/** `periods` is compressed, or absent where it was left out. */
type Packed<Part> = Omit<Part, 'periods' | 'scenarios'> & { periods?: string };

/** A result whose plans and scenarios keep their periods each on its own, so that one is read without the rest. */
export interface PackedResult extends Omit<Result, 'plans'> {
  plans: (Packed<Plan> & { scenarios?: Packed<PlanScenario>[] })[];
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

/** A network in one of its scenarios, with `[t·H + h]` its storage under the rules. */
interface Setting {
  network: Network;
  storage: Float64Array;
}

function settingsOf(network: Network): (scenario: number) => Setting {
  const settings: Setting[] = [];
  const settingIn = (future: Network): Setting => ({ network: future, storage: storageLimits(future) });
  return (s) => (settings[s] ??= settingIn(inScenario(network, s)));
}

function packPeriods(
  { network, storage }: Setting,
  indexers: ReturnType<typeof indexer>[],
  periods: PlanPeriod[],
): PackedPeriod[] {
  const [hospital, center, landfill] = indexers;
  const unsent = new Unsent(network.hospitals);
  return periods.map(({ operating, collection, disposal, backlog }, t) => {
    const holders = backlog.map(([id]) => hospital(id));
    const kept = backlog.map(([, kg], i) => (kg === storage[t * network.hospitals.length + holders[i]] ? null : kg));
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

function unpackPeriods({ network, storage }: Setting, periods: PackedPeriod[]): PlanPeriod[] {
  const { hospitals, centers, landfills } = network;
  const unsent = new Unsent(hospitals);
  return periods.map(([operating, [senders, receivers, sent], [from, to, buried], [holders, kept]], t) => {
    const backlog = holders.map((h, i): [string, number] => [
      hospitals[h].id,
      kept[i] ?? storage[t * hospitals.length + h],
    ]);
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

/** Everything but `periods`, whose getter is not called. */
function withoutPeriods<Part extends Plan | PlanScenario>(part: Part): Omit<Part, 'periods'> {
  const keys = Object.keys(part).filter((key) => key !== 'periods') as (keyof Part)[];
  return Object.fromEntries(keys.map((key) => [key, part[key]])) as Omit<Part, 'periods'>;
}

/**
 * Packs a result whose ids are all in the network, and reads each `periods` once. It loses nothing but the periods of the
 * scenarios that `holds` turns down. `network` is under the result's rules, as it must be for unpacking.
 */
export function packResult(
  network: Network,
  result: Result,
  holds: (plan: number, scenario: number) => boolean = () => true,
): PackedResult {
  const indexers = [network.hospitals, network.centers, network.landfills].map(indexer);
  const settingIn = settingsOf(network);
  const pack = ({ periods }: Plan | PlanScenario, s: number): string =>
    compress(packPeriods(settingIn(s), indexers, periods));
  const plans = result.plans.map((plan, i) => ({
    ...withoutPeriods(plan),
    periods: plan.scenarios ? undefined : pack(plan, 0),
    scenarios: plan.scenarios?.map((scenario, s) => ({
      ...withoutPeriods(scenario),
      periods: holds(i, s) ? pack(scenario, s) : undefined,
    })),
  }));
  return { ...result, plans };
}

/** The result again; each `periods` is a getter that expands them on every access. Those left out must not be read. */
export function unpackResult(network: Network, packed: PackedResult): Result {
  const settingIn = settingsOf(network);
  const withPeriods = <Part>(part: Part, text: string | undefined, s: number): Part & Pick<Plan, 'periods'> => ({
    ...part,
    get periods() {
      return unpackPeriods(settingIn(s), expand(text!));
    },
  });
  const plans = packed.plans.map(({ periods, scenarios, ...plan }) => {
    const futures = scenarios?.map(({ periods, ...scenario }, s) => withPeriods(scenario, periods, s));
    return withPeriods({ ...plan, ...(futures && { scenarios: futures }) }, periods ?? scenarios![0].periods, 0);
  });
  return { ...packed, plans };
}
