import { MEASURES, OBJECTIVES, type Measure } from './fields.js';
import { greatCirclesTo } from './great-circle.js';
import type { CollectionLeg, LinkValue, Place } from './types.js';

/** `[origin · targets + target]` per kg. */
type LegValues = [cost: Float64Array, risk: Float64Array, co2: Float64Array];

export type Allocate = (length: number) => Float64Array;

/** A leg with more links than this is large. */
const FEW_LINKS = 1 << 16;

/** Fills `row` with the values from origin i. A null becomes NaN, which survives all products and marks a closed link. */
function fillRow(row: Float64Array, value: LinkValue, i: number, km: Float64Array): void {
  if (typeof value === 'number') row.fill(value);
  else if (Array.isArray(value)) for (let j = 0; j < row.length; j++) row[j] = value[i][j] ?? NaN;
  else for (let j = 0; j < row.length; j++) row[j] = value.perKm * km[j];
}

function addRow(sum: Float64Array, row: Float64Array, factors?: Float64Array): void {
  for (let j = 0; j < row.length; j++) sum[j] += factors ? row[j] * factors[j] : row[j];
}

function closeLinks([cost, risk, co2]: LegValues, km: Float64Array, mostKm: number): void {
  for (let j = 0; j < km.length; j++) {
    if (!(km[j] <= mostKm) || Number.isNaN(cost[j] + risk[j] + co2[j])) cost[j] = risk[j] = co2[j] = Infinity;
  }
}

/**
 * A leg's three values per kg on every link; Infinity where it is closed, or longer than `mostKm`. It is worked out one
 * origin at a time, so that only the result takes much memory. `allocate` makes the arrays of a large leg.
 */
export function legValues(
  leg: CollectionLeg,
  origins: Place[],
  targets: Place[],
  mostKm = Infinity,
  allocate?: Allocate,
): LegValues {
  const [width, links] = [targets.length, origins.length * targets.length];
  const values = OBJECTIVES.map(() =>
    allocate && links > FEW_LINKS ? allocate(links) : new Float64Array(links),
  ) as LegValues;
  const measures = Object.entries(MEASURES).map(([name, field]) => {
    return { name, ...field, value: leg[name as Measure] ?? field.default!, row: new Float64Array(width) };
  });
  const sums = OBJECTIVES.map(() => new Float64Array(width)) as LegValues;
  const terms = measures.flatMap(({ objective, row, times }) => {
    const factors = measures.find(({ name }) => name === times)?.row;
    return objective ? { sum: sums[OBJECTIVES.indexOf(objective)], row, factors } : [];
  });
  const needsKm = mostKm < Infinity || measures.some(({ value }) => typeof value === 'object' && !Array.isArray(value));
  const fillKm = needsKm && !leg.distanceKm ? greatCirclesTo(targets) : undefined;
  const km = new Float64Array(width);
  origins.forEach((origin, i) => {
    if (leg.distanceKm) fillRow(km, leg.distanceKm, i, km);
    else fillKm?.(origin, km);
    for (const { row, value } of measures) fillRow(row, value, i, km);
    for (const { sum, row, factors } of terms) addRow(sum, row, factors);
    closeLinks(sums, km, mostKm);
    sums.forEach((sum, k) => {
      values[k].set(sum, i * width);
      sum.fill(0);
    });
  });
  return values;
}
