import type { NetworkArrays } from '../model/network/arrays.js';
import { INPUTS, type InputName } from '../model/network/fields.js';

/** A network as the core takes it; assembly/network/network.ts describes the arrays. */
export interface CoreInput {
  H: number;
  C: number;
  D: number;
  T: number;
  /** The width of a row of cells. */
  W: number;
  unitsPerKg: number;
  /** Whether the rounding of some amount to whole units would show in a plan. */
  coarse: boolean;
  /** An array of the three objectives comes in three parts. */
  arrays: Record<InputName, Float64Array[]>;
}

/** All waste together stays below this many units, so that sums of them are exact in a double. */
const MOST_UNITS = 2 ** 50;

/** The rounding error of a product below that size, in units. */
const PRODUCT_ERROR = 0.3;

export function toCoreInput(network: NetworkArrays): CoreInput {
  const { H, C, D, T } = network;
  const W = (C + 4) & ~3;
  const totalKg = network.waste.reduce((sum, kg) => sum + kg, 0);
  // A power of ten keeps decimal amounts exact. Others round so that what fitted still fits.
  let unitsPerKg = 1;
  while (unitsPerKg < 1e22 && 10 * unitsPerKg * totalKg <= MOST_UNITS) unitsPerKg *= 10;
  const waste = network.waste.map((kg) => Math.floor(kg * unitsPerKg + PRODUCT_ERROR));
  const total = waste.reduce((sum, units) => sum + units, 0);
  const room = (kg: number): number => Math.max(0, Math.min(total, Math.ceil(kg * unitsPerKg - PRODUCT_ERROR)));

  const capacity = new Float64Array(T * W);
  for (let c = 0; c < C; c++) {
    const reachesLandfill = network.disposal[0].subarray(c * D, (c + 1) * D).some(Number.isFinite);
    for (let t = 0; t < T && reachesLandfill; t++) capacity[t * W + c] = room(network.capacity[t * C + c]);
  }
  const shows = (kg: number): boolean =>
    kg * unitsPerKg < 1e7 && Math.abs(kg * unitsPerKg - Math.round(kg * unitsPerKg)) > 1e-6;
  const coarse = unitsPerKg < 1e7 && [network.waste, network.capacity, network.storage].some((kg) => kg.some(shows));
  const inUnits: Partial<NetworkArrays> = { waste, capacity, storage: network.storage.subarray(0, H).map(room) };
  const arrays = Object.fromEntries(INPUTS.map((name) => [name, [inUnits[name] ?? network[name]].flat()]));
  return { H, C, D, T, W, unitsPerKg, coarse, arrays: arrays as CoreInput['arrays'] };
}
