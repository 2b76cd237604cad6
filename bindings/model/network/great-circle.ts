// Math.sin, cos and asin differ in the last bit between JavaScript engines, and a last bit can change a search.
// These use only +, −, ×, ÷ and the square root, which are exact to the standard, so a seed gives the same plans anywhere.

import type { Place } from './types.js';

const EARTH_RADIUS_KM = 6371;

export const isLocated = ({ lat, lon }: Place): boolean => typeof lat === 'number' && typeof lon === 'number';

/** The sine of an angle of −270° to 270°, by Taylor's series on the same sine's angle within ±90°. */
function sine(degrees: number): number {
  const x = (Math.abs(degrees) > 90 ? Math.sign(degrees) * 180 - degrees : degrees) * (Math.PI / 180);
  let sum = 1;
  for (let n = 24; n >= 2; n -= 2) sum = 1 - (sum * x * x) / (n * (n + 1));
  return x * sum;
}

function unitVector({ lat = 0, lon = 0 }: Place): number[] {
  const ring = sine(90 - lat);
  return [ring * sine(90 - lon), ring * sine(lon), sine(lat)];
}

/** The arcsine of 0 to 1: the angle is halved until its sine is at most 0.1, where eight terms of the series suffice. */
function arcsine(value: number): number {
  let s = value;
  let times = 1;
  for (; s > 0.1; times *= 2) s /= Math.sqrt(2 + 2 * Math.sqrt((1 - s) * (1 + s)));
  const q = s * s;
  const tail = 35 / 1152 + q * (63 / 2816 + q * (231 / 13312 + q * (143 / 10240)));
  return times * s * (1 + q * (1 / 6 + q * (3 / 40 + q * (5 / 112 + q * tail))));
}

/** Whether a pair is no place on Earth as it stands, but is one the other way round. */
export function looksSwapped(lat: number, lon: number): boolean {
  return Math.abs(lat) > 90 && Math.abs(lat) <= 180 && Math.abs(lon) <= 90;
}

/** Returns what fills `km` with the haversine distances from an origin to each target. */
export function greatCirclesTo(targets: Place[]): (origin: Place, km: Float64Array) => void {
  // The haversine is a quarter of the squared chord between two unit vectors.
  const ends = new Float64Array(3 * targets.length);
  targets.forEach((target, j) => ends.set(unitVector(target), 3 * j));
  return (origin, km) => {
    const [x, y, z] = unitVector(origin);
    for (let j = 0; j < km.length; j++) {
      const dx = x - ends[3 * j];
      const dy = y - ends[3 * j + 1];
      const dz = z - ends[3 * j + 2];
      km[j] = 2 * EARTH_RADIUS_KM * arcsine(Math.min(1, Math.sqrt(dx * dx + dy * dy + dz * dz) / 2));
    }
  };
}

/** The distances from each origin to each target, row by row. */
export function greatCircleKm(origins: Place[], targets: Place[]): Float64Array {
  const [fill, width] = [greatCirclesTo(targets), targets.length];
  const km = new Float64Array(origins.length * width);
  origins.forEach((origin, i) => fill(origin, km.subarray(i * width, (i + 1) * width)));
  return km;
}
