import type { Place } from '../../model/network/types.js';

/** Web Mercator, from the north-west corner. East of the date line, x may go on beyond the world's width. */
export type Point = [x: number, y: number];
export type Box = [left: number, top: number, right: number, bottom: number];

/** The world's width. One unit is 38 m at the equator. */
export const WORLD = 2 ** 20;

const EQUATOR_KM = 40030;
const MOST_LATITUDE = 85.05;
const RADIANS = Math.PI / 180;
/** About 3 km, so that places at one spot still have surroundings. */
const LEAST_SPAN = 80;

export function project(lat: number, lon: number): Point {
  const clamped = Math.max(-MOST_LATITUDE, Math.min(MOST_LATITUDE, lat));
  return [WORLD * (lon / 360 + 0.5), WORLD * (0.5 - Math.asinh(Math.tan(clamped * RADIANS)) / (2 * Math.PI))];
}

export function unproject([x, y]: Point): { lat: number; lon: number } {
  const turns = x / WORLD;
  return {
    lat: Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / WORLD))) / RADIANS,
    lon: 360 * (turns - Math.floor(turns)) - 180,
  };
}

export function kmPerUnit(point: Point): number {
  return (EQUATOR_KM / WORLD) * Math.cos(unproject(point).lat * RADIANS);
}

/** Projects places so that the map is cut in the widest gap between these, and not always at the date line. */
export function projectionFor(places: readonly Place[]): (place: Place) => Point {
  const lons = places.flatMap(({ lon }) => lon ?? []).sort((a, b) => a - b);
  let [cut, widest] = [-Infinity, lons[0] + 360 - lons.at(-1)!];
  for (let i = 1; i < lons.length; i++) {
    if (lons[i] - lons[i - 1] > widest) [cut, widest] = [(lons[i] + lons[i - 1]) / 2, lons[i] - lons[i - 1]];
  }
  return ({ lat, lon }) => project(lat!, lon! < cut ? lon! + 360 : lon!);
}

export function boxOf(points: readonly Point[]): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

export function middleOf([left, top, right, bottom]: Box): Point {
  return [(left + right) / 2, (top + bottom) / 2];
}

export function sizeOf([left, top, right, bottom]: Box): [width: number, height: number] {
  return [Math.max(LEAST_SPAN, right - left), Math.max(LEAST_SPAN, bottom - top)];
}

export function padded([left, top, right, bottom]: Box, margin: number): Box {
  return [left - margin, top - margin, right + margin, bottom + margin];
}

export function overlaps(a: Box, b: Box): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

export function contains(box: Box, [x, y]: Point): boolean {
  return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];
}
