import { greatCircleKm } from './great-circle.js';
import type { CollectionLeg, LinkValue, Network, Place } from './types.js';

/** One value for each objective: cost, risk, CO2. */
export type Triple<T = number> = [cost: T, risk: T, co2: T];

/** A valid network as flat arrays, with its defaults applied. H hospitals, C centers, D landfills, T periods. */
export interface NetworkArrays {
  H: number;
  C: number;
  D: number;
  T: number;
  /** `[t·H + h]` kg; the first period includes the initial backlog. */
  waste: Float64Array;
  storage: Float64Array;
  severity: Float64Array;
  /** `[t·C + c]` kg. */
  capacity: Float64Array;
  operatingCost: Float64Array;
  /** `[c]` paid once for a temporary center that is used; 0 for an existing one. */
  establishment: Triple<Float64Array>;
  /** `[c]` per kg. */
  treatment: Triple<Float64Array>;
  /** `[h·C + c]` per kg; Infinity in all three where the link is closed. */
  collection: Triple<Float64Array>;
  /** `[c·D + d]` per kg, burial included; Infinity in all three where the link is closed. */
  disposal: Triple<Float64Array>;
}

/** A leg's three values per kg on every link. */
function legValues(leg: CollectionLeg, origins: Place[], targets: Place[]): Triple<Float64Array> {
  const width = targets.length;
  let km: Float64Array | undefined;
  // A null becomes NaN, which survives the products below and marks the link as closed.
  const expand = (value: LinkValue): Float64Array => {
    const values = new Float64Array(origins.length * width);
    if (typeof value === 'number') return values.fill(value);
    if (Array.isArray(value)) {
      value.forEach((row, i) => {
        for (let j = 0; j < width; j++) values[i * width + j] = row[j] ?? NaN;
      });
      return values;
    }
    km ??= greatCircleKm(origins, targets);
    for (let link = 0; link < values.length; link++) values[link] = value.perKm * km[link];
    return values;
  };
  if (leg.distanceKm) km = expand(leg.distanceKm);
  const [cost, risk, density, co2] = [leg.cost ?? 0, leg.risk ?? 0, leg.density ?? 1, leg.co2 ?? 0].map(expand);
  for (let link = 0; link < cost.length; link++) {
    risk[link] *= density[link];
    const closed = Number.isNaN(cost[link] + risk[link] + co2[link] + (km ? km[link] : 0));
    if (closed) cost[link] = risk[link] = co2[link] = Infinity;
  }
  return [cost, risk, co2];
}

export function toArrays(network: Network): NetworkArrays {
  const { hospitals, centers, landfills, periods } = network;
  const [H, C, D, T] = [hospitals.length, centers.length, landfills.length, periods.length];
  const column = <Item>(items: Item[], read: (item: Item) => number | undefined): Float64Array =>
    Float64Array.from(items.map((item) => read(item) ?? 0));

  const waste = new Float64Array(T * H);
  hospitals.forEach((hospital, h) => {
    for (let t = 0; t < T; t++) waste[t * H + h] = hospital.waste[t];
    waste[h] += hospital.initialBacklog ?? 0;
  });
  const capacity = new Float64Array(T * C);
  centers.forEach(({ capacity: kg }, c) => {
    for (let t = 0; t < T; t++) capacity[t * C + c] = typeof kg === 'number' ? kg : kg[t];
  });
  const disposal = legValues(network.disposal ?? {}, centers, landfills);
  for (let link = 0; link < C * D; link++) disposal[0][link] += landfills[link % D].burialCost ?? 0;

  return {
    H,
    C,
    D,
    T,
    waste,
    storage: column(hospitals, (h) => h.storage),
    severity: column(hospitals, (h) => h.severity ?? 1),
    capacity,
    operatingCost: column(centers, (c) => c.operatingCost),
    establishment: [
      column(centers, (c) => (c.kind === 'temporary' ? (c.establishmentCost ?? 0) + (c.setupCost ?? 0) : 0)),
      column(centers, (c) => (c.kind === 'temporary' ? (c.density ?? 1) : 0)),
      column(centers, (c) => (c.kind === 'temporary' ? c.establishmentCo2 : 0)),
    ],
    treatment: [
      column(centers, (c) => c.treatmentCost),
      column(centers, (c) => (c.treatmentRisk ?? 0) * (c.density ?? 1)),
      column(centers, (c) => c.treatmentCo2),
    ],
    collection: legValues(network.collection ?? {}, hospitals, centers),
    disposal,
  };
}
