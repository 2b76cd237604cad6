import { inflateSync, strFromU8 } from 'fflate';
import { clipPolygon, clipPolyline } from 'lineclip';
import { boxOf, contains, overlaps, padded, WORLD, type Box, type Point } from './mercator.js';

export const AREAS = ['land', 'lakes'] as const;
export const LAYERS = [...AREAS, 'rivers', 'states', 'borders'] as const;
export type Layer = (typeof LAYERS)[number];

/** How many tiles go round the world, for near views and for far ones. */
export const GRIDS = { fine: 32, coarse: 4 } as const;

export interface Line {
  box: Box;
  points: Point[];
}

export interface Town {
  name: string;
  point: Point;
  population: number;
}

/** A part of the base map. Its shapes reach a little beyond its box, so that no seams show. The largest towns are first. */
export type Tile = Record<Layer, Line[]> & { box: Box; towns: Town[] };

/** From the tile's corner: a line as its steps in x and y, and a town as its offset. */
export type StoredTile = Record<Layer, number[][]> & {
  towns: [name: string, x: number, y: number, population: number][];
};

/** A tile's place on the map, and its file. Either side of the date line, two places can share a file. */
export interface TileAddress {
  box: Box;
  file: string;
}

export function byLayer<Value>(make: (layer: Layer) => Value): Record<Layer, Value> {
  return Object.fromEntries(LAYERS.map((layer) => [layer, make(layer)])) as Record<Layer, Value>;
}

export function tilesOver([left, top, right, bottom]: Box, grid: number): TileAddress[] {
  const side = WORLD / grid;
  const addresses: TileAddress[] = [];
  for (let row = Math.max(0, Math.floor(top / side)); row < Math.min(grid, bottom / side); row++) {
    for (let column = Math.floor(left / side); column < right / side; column++) {
      const box: Box = [column * side, row * side, (column + 1) * side, (row + 1) * side];
      addresses.push({ box, file: `${grid}-${((column % grid) + grid) % grid}-${row}.bin` });
    }
  }
  return addresses;
}

const lineOf = (points: Point[]): Line => ({ box: boxOf(points), points });

export function storeTile(tile: Tile): StoredTile {
  const [left, top] = tile.box;
  const steps = ({ points }: Line): number[] =>
    points.flatMap(([x, y], i) => {
      const before = points[i - 1] ?? [left, top];
      return [Math.round(x) - Math.round(before[0]), Math.round(y) - Math.round(before[1])];
    });
  return {
    ...byLayer((layer) => tile[layer].map(steps)),
    towns: tile.towns.map(({ name, point: [x, y], population }) => [
      name,
      Math.round(x - left),
      Math.round(y - top),
      population,
    ]),
  };
}

/** Without `stored`, it is open sea. */
export function openTile(box: Box, stored?: StoredTile): Tile {
  const [left, top] = box;
  const line = (steps: number[]): Line => {
    const points: Point[] = [];
    for (let [i, x, y] = [0, left, top]; i < steps.length; i += 2) points.push([(x += steps[i]), (y += steps[i + 1])]);
    return lineOf(points);
  };
  const towns = stored?.towns.map(([name, x, y, population]): Town => ({
    name,
    point: [left + x, top + y],
    population,
  }));
  return { box, towns: towns ?? [], ...byLayer((layer) => stored?.[layer].map(line) ?? []) };
}

/** Reads tiles from the files of `dist/web/map`. Open sea has no file, so an index lists those that exist. */
export function tileReader(read: (file: string) => Promise<Uint8Array>): (address: TileAddress) => Promise<Tile> {
  const parse = async <Value>(file: string): Promise<Value> => JSON.parse(strFromU8(inflateSync(await read(file))));
  let index: Promise<string[]> | undefined;
  return async ({ box, file }) => {
    const files = await (index ??= parse<string[]>('index.bin')).catch((error) => {
      index = undefined;
      throw error;
    });
    return openTile(box, files.includes(file) ? await parse<StoredTile>(file) : undefined);
  };
}

/** The part of a tile in a box that overlaps it. */
export function cropped(tile: Tile, to: Box): Tile {
  const reach = padded(to, 1);
  const clip = (layer: Layer): Line[] =>
    tile[layer]
      .filter(({ box }) => overlaps(box, reach))
      .flatMap(({ points }) =>
        AREAS.some((area) => area === layer) ? [clipPolygon(points, reach)] : clipPolyline(points, reach),
      )
      .filter((points) => points.length > 1)
      .map(lineOf);
  const box = tile.box.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, to[i])) as Box;
  return { box, towns: tile.towns.filter(({ point }) => contains(to, point)), ...byLayer(clip) };
}

/** The `most` largest towns in a box. */
export function largestTowns(tiles: readonly Tile[], box: Box, most: number): Town[] {
  const largest = ({ towns }: Tile): Town[] => {
    const found: Town[] = [];
    for (const town of towns) if (contains(box, town.point) && found.push(town) === most) break;
    return found;
  };
  return tiles
    .flatMap(largest)
    .sort((a, b) => b.population - a.population)
    .slice(0, most);
}
