import { amountsOf, OBJECTIVES } from './fields.js';
import type { FieldInput, ListName, ObjectiveName } from './fields.js';
import { legValues, type Allocate } from './leg-values.js';
import { inScenario, probabilitiesOf } from './scenarios.js';
import { storageLimits } from './storage.js';
import type { Network } from './types.js';

/** One value for each objective: cost, risk, CO2. */
export type Triple<T = number> = [cost: T, risk: T, co2: T];

/** What may differ from one scenario to another. A network without scenarios has one future. */
export interface Future {
  probability: number;
  /** `[t·H + h]` kg; the first period includes the initial backlog. */
  waste: Float64Array;
  /** `[t·H + h]` kg that may stay at the end of the period, under the rules on waiting. */
  storage: Float64Array;
  /** `[t·C + c]` kg; 0 for a center that is forced closed. */
  capacity: Float64Array;
}

/**
 * A valid network as flat arrays, with its defaults and the rules that only change data applied. H hospitals, C centers,
 * D landfills, T periods. Its own waste, storage and capacity are those of the first future.
 */
export interface NetworkArrays extends Omit<Future, 'probability'> {
  H: number;
  C: number;
  D: number;
  T: number;
  futures: Future[];
  severity: Float64Array;
  residueShare: Float64Array;
  operatingCost: Float64Array;
  /** `[c]` paid once for a temporary center that is used; 0 for an existing one. */
  establishment: Triple<Float64Array>;
  /** `[c]` per kg. */
  treatment: Triple<Float64Array>;
  /** `[h·C + c]` per kg; Infinity in all three where the link is closed. */
  collection: Triple<Float64Array>;
  /** `[c·D + d]` per kg of residue, burial included; Infinity in all three where the link is closed. */
  disposal: Triple<Float64Array>;
}

/**
 * The sum of the fields that feed an input, `[t·places + i]`. It has a row for each period if one of them may vary by
 * period; the others then count in the first.
 */
function placeValues(network: Network, list: ListName, input: FieldInput, objective?: ObjectiveName): Float64Array {
  const places = network[list] as unknown as Record<string, number | number[] | undefined>[];
  const amounts = amountsOf(list);
  const terms = amounts.filter(([, field]) => field.input === input && field.objective === objective);
  const T = terms.some(([, { byPeriod }]) => byPeriod) ? network.periods.length : 1;
  const values = new Float64Array(T * places.length);
  for (const [name, field] of terms) {
    const factor = amounts.find(([other]) => other === field.times);
    const periods = field.byPeriod ? T : 1;
    places.forEach((place, i) => {
      const value = place[name] ?? field.default!;
      const times = factor ? ((place[factor[0]] ?? factor[1].default) as number) : 1;
      for (let t = 0; t < periods; t++)
        values[t * places.length + i] += times * (typeof value === 'number' ? value : value[t]);
    });
  }
  return values;
}

function futureOf(network: Network, probability: number): Future {
  const C = network.centers.length;
  const capacity = placeValues(network, 'centers', 'capacity');
  network.centers.forEach(({ force }, c) => {
    for (let cell = c; cell < capacity.length && force === 'closed'; cell += C) capacity[cell] = 0;
  });
  return { probability, waste: placeValues(network, 'hospitals', 'waste'), storage: storageLimits(network), capacity };
}

/** Whether center c has a way to be rid of its residue. */
export function canDispose({ D, disposal, residueShare }: NetworkArrays, c: number): boolean {
  return residueShare[c] === 0 || disposal[0].subarray(c * D, (c + 1) * D).some(Number.isFinite);
}

/** `allocate` makes the arrays of links, if they are large. */
export function toArrays(network: Network, allocate?: Allocate): NetworkArrays {
  const { hospitals, centers, landfills, periods } = network;
  const [H, C, D, T] = [hospitals.length, centers.length, landfills.length, periods.length];
  const byObjective = (list: ListName, input: FieldInput): Triple<Float64Array> =>
    OBJECTIVES.map((objective) => placeValues(network, list, input, objective)) as Triple<Float64Array>;

  const establishment = byObjective('centers', 'establishment');
  for (const values of establishment) for (let c = 0; c < C; c++) if (centers[c].kind === 'existing') values[c] = 0;
  const disposal = legValues(network.disposal ?? {}, centers, landfills);
  byObjective('landfills', 'disposal').forEach((burial, k) => {
    for (let link = 0; link < C * D; link++) disposal[k][link] += burial[link % D];
  });
  const probabilities = probabilitiesOf(network);
  const futures = probabilities.map((probability, s) => futureOf(inScenario(network, s), probability));
  const { waste, storage, capacity } = futures[0];
  // A link that is as long as the limit stays open, however its length was rounded.
  const mostKm = (network.rules?.maxDistanceKm ?? Infinity) * (1 + 1e-9);
  return {
    H,
    C,
    D,
    T,
    futures,
    waste,
    storage,
    capacity,
    severity: placeValues(network, 'hospitals', 'severity'),
    residueShare: placeValues(network, 'centers', 'residueShare'),
    operatingCost: placeValues(network, 'centers', 'operatingCost'),
    establishment,
    treatment: byObjective('centers', 'treatment'),
    collection: legValues(network.collection ?? {}, hospitals, centers, mostKm, allocate),
    disposal,
  };
}
