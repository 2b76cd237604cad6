import { MEASURES, OBJECTIVES, type Measure } from './fields.js';
import { greatCircleKm } from './great-circle.js';
import type { CollectionLeg, LinkValue, Place } from './types.js';

/** `[origin · targets + target]` per kg. */
type LegValues = [cost: Float64Array, risk: Float64Array, co2: Float64Array];

/** A larger leg is worked out in blocks of about so many links, so that only its result takes much memory. */
const BLOCK_LINKS = 1 << 16;

/** The values from some origins, of which the first has the matrices' row `first`. */
function blockValues(leg: CollectionLeg, first: number, origins: Place[], targets: Place[], mostKm: number): LegValues {
  const width = targets.length;
  let km: Float64Array | undefined;
  // A null becomes NaN, which survives the products below and marks the link as closed.
  const expand = (value: LinkValue): Float64Array => {
    const values = new Float64Array(origins.length * width);
    if (typeof value === 'number') return values.fill(value);
    if (Array.isArray(value)) {
      value.slice(first, first + origins.length).forEach((row, i) => {
        for (let j = 0; j < width; j++) values[i * width + j] = row[j] ?? NaN;
      });
      return values;
    }
    km ??= greatCircleKm(origins, targets);
    for (let link = 0; link < values.length; link++) values[link] = value.perKm * km[link];
    return values;
  };
  if (leg.distanceKm) km = expand(leg.distanceKm);
  else if (mostKm < Infinity) km = greatCircleKm(origins, targets);
  const measures = Object.entries(MEASURES).map(([name, field]) => {
    return { name, ...field, values: expand(leg[name as Measure] ?? field.default!) };
  });
  const [cost, risk, co2] = OBJECTIVES.map((objective) => {
    const terms = measures.filter((measure) => measure.objective === objective);
    const sum = terms[0].values;
    for (const { values, times } of terms) {
      const factors = measures.find(({ name }) => name === times)?.values;
      if (factors) for (let link = 0; link < sum.length; link++) values[link] *= factors[link];
      if (values !== sum) for (let link = 0; link < sum.length; link++) sum[link] += values[link];
    }
    return sum;
  });
  for (let link = 0; link < cost.length; link++) {
    const closed = Number.isNaN(cost[link] + risk[link] + co2[link] + (km ? km[link] : 0)) || (km && km[link] > mostKm);
    if (closed) cost[link] = risk[link] = co2[link] = Infinity;
  }
  return [cost, risk, co2];
}

export type Allocate = (length: number) => Float64Array;

/** A leg's three values per kg on every link; Infinity where it is closed, or longer than `mostKm`. */
export function legValues(
  leg: CollectionLeg,
  origins: Place[],
  targets: Place[],
  mostKm = Infinity,
  allocate: Allocate = (length) => new Float64Array(length),
): LegValues {
  const rows = Math.ceil(BLOCK_LINKS / targets.length);
  if (origins.length <= rows) return blockValues(leg, 0, origins, targets, mostKm);
  const values = OBJECTIVES.map(() => allocate(origins.length * targets.length)) as LegValues;
  for (let first = 0; first < origins.length; first += rows) {
    const block = blockValues(leg, first, origins.slice(first, first + rows), targets, mostKm);
    block.forEach((part, k) => values[k].set(part, first * targets.length));
  }
  return values;
}
