import type { Network, Place } from '../../model/network/types.js';
import { compress, expand } from '../report/pack.js';
import { isLocated } from '../../model/network/great-circle.js';
import { boxOf, middleOf, padded, projectionFor, sizeOf, WORLD, type Box } from './mercator.js';
import {
  cropped,
  GRIDS,
  largestTowns,
  openTile,
  storeTile,
  tilesOver,
  type StoredTile,
  type Tile,
  type TileAddress,
} from './tile.js';

/** A region's side, over the longer side of its places' box: enough for a wide map to be filled. */
const REGION_SIDE = 3;
const MOST_FINE_TILES = 36;
const MOST_TOWNS = { amongPlaces: 1500, around: 300 };

/** A map needs its hospitals and centers; a landfill without coordinates is only left off. */
export function mappable({ hospitals, centers }: Network): boolean {
  return hospitals.every(isLocated) && centers.every(isLocated);
}

export function locatedPlaces({ hospitals, centers, landfills }: Network): Place[] {
  return [hospitals, centers, landfills].flat().filter(isLocated);
}

/** The base map around a network, for a report. It is empty if there is no map, or if the tiles cannot be read. */
export async function regionOf(network: Network, read: (address: TileAddress) => Promise<Tile>): Promise<Tile[]> {
  if (!mappable(network)) return [];
  const places = locatedPlaces(network);
  const core = boxOf(places.map(projectionFor(places)));
  const [middle, span] = [middleOf(core), Math.max(...sizeOf(core))];
  const box = padded([...middle, ...middle], Math.min(WORLD, span * REGION_SIDE) / 2).map(Math.round) as Box;
  const fine = tilesOver(box, GRIDS.fine);
  const addresses = fine.length <= MOST_FINE_TILES ? fine : tilesOver(box, GRIDS.coarse);
  const tiles = (await Promise.all(addresses.map(read)).catch(() => [])).map((tile) => cropped(tile, box));
  const kept = new Set([
    ...largestTowns(tiles, padded(core, span / 10), MOST_TOWNS.amongPlaces),
    ...largestTowns(tiles, box, MOST_TOWNS.around),
  ]);
  return tiles.map((tile) => ({ ...tile, towns: tile.towns.filter((town) => kept.has(town)) }));
}

export function packRegion(region: readonly Tile[]): string {
  return compress(region.map((tile) => [tile.box, storeTile(tile)]));
}

export function unpackRegion(text: string): Tile[] {
  return text ? expand<[Box, StoredTile][]>(text).map(([box, stored]) => openTile(box, stored)) : [];
}
