import { canDispose, toArrays, type Future, type NetworkArrays, type Triple } from '../model/network/arrays.js';
import { INPUTS, OBJECTIVES } from '../model/network/fields.js';
import { isForcedBuilt } from '../model/network/rules.js';
import type { Network } from '../model/network/types.js';
import type { Limits } from '../model/result/types.js';
import { toBuilding } from './building.js';

/** The arrays that assembly/index.ts exports by these names. */
const CORE_INPUTS = [...INPUTS, 'probability', 'sunk', 'limited', 'buildingPrice', 'site', 'limits'] as const;
export type CoreInputName = (typeof CORE_INPUTS)[number];

/** A network as the core takes it; assembly/network/network.ts describes the arrays. */
export interface CoreInput {
  H: number;
  C: number;
  D: number;
  /** The periods of one scenario, and those of all with the ends between them. */
  horizon: number;
  T: number;
  /** The width of a row of cells. */
  W: number;
  /** Of a mean over the scenarios, and `[s]` within each. */
  unitsPerKg: number;
  scenarioUnitsPerKg: number[];
  /** Whether the rounding of some amount to whole units would show in a plan. */
  coarse: boolean;
  /** The periods in which a hospital keeps one center; 0 if it may split its waste. */
  span: number;
  /** What the forced centers leave of the limits on building. */
  mostBuilt: number;
  budget: number;
  /** An array of the three objectives comes in three parts. */
  arrays: Record<CoreInputName, Float64Array[]>;
}

/** All waste together stays below this many units, so that sums of them are exact in a double. */
const MOST_UNITS = 2 ** 50;

/** The rounding error of a product below that size, in units. */
const PRODUCT_ERROR = 0.3;
const MOST_DENOMINATOR = 1000;

const sumOf = (amounts: Float64Array): number => amounts.reduce((sum, amount) => sum + amount, 0);

/** A power of ten keeps decimal amounts exact. With scenarios, it is multiplied by their probabilities' denominator. */
function unitsFor(futures: Future[]): Pick<CoreInput, 'unitsPerKg' | 'scenarioUnitsPerKg'> {
  const meanKg = futures.reduce((sum, { probability, waste }) => sum + probability * sumOf(waste), 0);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-12 * value;
  const divides = (n: number): boolean => futures.every(({ probability }) => isWhole(probability * n));
  let denominator = 1;
  while (denominator <= MOST_DENOMINATOR && !divides(denominator)) denominator++;
  const isExact = denominator <= MOST_DENOMINATOR && denominator * meanKg <= MOST_UNITS;
  if (!isExact) denominator = 1;
  let power = 1;
  while (power < 1e22 && 10 * power * denominator * meanKg <= MOST_UNITS) power *= 10;
  const scenarioUnitsPerKg = futures.map(
    ({ probability }) => power * (isExact ? Math.round(probability * denominator) : probability),
  );
  return { unitsPerKg: power * denominator, scenarioUnitsPerKg };
}

/** What every plan pays for the forced centers. It takes that out of their prices. */
function sinkForced({ centers }: Network, { C, futures, establishment, operatingCost }: NetworkArrays): Float64Array {
  const sunk = new Float64Array(3);
  centers.forEach((center, c) => {
    for (let k = 0; k < 3 && isForcedBuilt(center); k++)
      [sunk[k], establishment[k][c]] = [sunk[k] + establishment[k][c], 0];
    if (center.force !== 'operating') return;
    for (const { probability, capacity } of futures) {
      for (let cell = c; cell < capacity.length; cell += C)
        if (capacity[cell] > 0) sunk[0] += probability * operatingCost[c];
    }
    operatingCost[c] = 0;
  });
  return sunk;
}

/** Per kg treated. Without residue, any landfill will do. */
function disposalOf({ D, disposal, residueShare }: NetworkArrays): Triple<Float64Array> {
  if (residueShare.every((share) => share === 1)) return disposal;
  const perKgTreated = (perKg: number, link: number): number => {
    const share = residueShare[Math.floor(link / D)];
    return share > 0 ? share * perKg : 0;
  };
  return disposal.map((values) => values.map(perKgTreated)) as Triple<Float64Array>;
}

export function toCoreInput(network: Network, limits: Limits = {}, given = toArrays(network)): CoreInput {
  const arrays = {
    ...given,
    operatingCost: given.operatingCost.slice(),
    establishment: given.establishment.map((values) => values.slice()) as Triple<Float64Array>,
  };
  const { H, C, D, T: horizon, futures } = arrays;
  const [W, T] = [(C + 4) & ~3, futures.length * (horizon + 1) - 1];
  const { unitsPerKg, scenarioUnitsPerKg } = unitsFor(futures);
  const { mostBuilt, budget, isRuledOut, ...building } = toBuilding(network);
  const isUsable = isRuledOut.map((ruledOut, c) => !ruledOut && canDispose(arrays, c));
  const [waste, storage, capacity, probability] = [T * H, T * H, T * W, T].map((length) => new Float64Array(length));
  let coarse = false;
  futures.forEach((future, s) => {
    // Amounts that are not whole units are rounded so that what fitted still fits.
    const [first, scale] = [s * (horizon + 1), scenarioUnitsPerKg[s]];
    const units = future.waste.map((kg) => Math.floor(kg * scale + PRODUCT_ERROR));
    const total = sumOf(units);
    const room = (kg: number): number => Math.max(0, Math.min(total, Math.ceil(kg * scale - PRODUCT_ERROR)));
    waste.set(units, first * H);
    storage.set(future.storage.map(room), first * H);
    probability.fill(future.probability, first, first + horizon);
    for (let c = 0; c < C; c++) {
      for (let t = 0; t < horizon && isUsable[c]; t++) capacity[(first + t) * W + c] = room(future.capacity[t * C + c]);
    }
    const shows = (kg: number): boolean => kg * scale < 1e7 && Math.abs(kg * scale - Math.round(kg * scale)) > 1e-6;
    coarse ||= scale < 1e7 && [future.waste, future.capacity, future.storage].some((kg) => kg.some(shows));
  });
  const inputs = {
    ...arrays,
    ...building,
    waste,
    storage,
    capacity,
    probability,
    disposal: disposalOf(arrays),
    sunk: sinkForced(network, arrays),
    limits: Float64Array.from(OBJECTIVES, (key) => limits[key] ?? Infinity),
  };
  const singleSource = network.rules?.singleSource;
  return {
    ...{ H, C, D, horizon, T, W, unitsPerKg, scenarioUnitsPerKg, coarse, mostBuilt, budget },
    span: singleSource === 'always' ? horizon : singleSource ? 1 : 0,
    arrays: Object.fromEntries(CORE_INPUTS.map((name) => [name, [inputs[name]].flat()])) as CoreInput['arrays'],
  };
}
