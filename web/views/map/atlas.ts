import { boxOf, overlaps, type Box, type Point } from '../../../bindings/files/basemap/mercator.js';
import { GRIDS, tileReader, tilesOver, type Tile, type TileAddress } from '../../../bindings/files/basemap/tile.js';

/** A view of more fine tiles than this takes the coarse ones. */
const MOST_FINE_TILES = 15;
const MOST_KEPT_TILES = 60;

export const fetchTile = tileReader(async (file) => {
  const response = await fetch(`map/${file}`);
  if (!response.ok) throw new Error(`map/${file} could not be loaded: status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
});

/** Where a map gets its ground. */
export interface Atlas {
  /** All that it has, if that is not the world. */
  bounds?: Box;
  /** The tiles at hand for a view. Those that are missing are sent for. */
  tilesFor(view: Box): Tile[];
}

export function regionAtlas(region: readonly Tile[]): Atlas {
  const corners = region.flatMap(({ box }) => [box.slice(0, 2), box.slice(2)] as Point[]);
  return {
    bounds: region.length > 0 ? boxOf(corners) : undefined,
    tilesFor: (view) => region.filter(({ box }) => overlaps(box, view)),
  };
}

/** These outlive a solve, so that its map appears whole. The last used is last. */
const kept = new Map<string, Tile>();

function recall({ box }: TileAddress): Tile[] {
  const tile = kept.get(String(box));
  if (!tile) return [];
  kept.delete(String(box));
  kept.set(String(box), tile);
  return [tile];
}

/** A tile that fails to load is not asked for again by this atlas, and the map is drawn without it. */
export function worldAtlas(onLoad: () => void): Atlas {
  const asked = new Set<string>();
  const send = (address: TileAddress): void => {
    const key = String(address.box);
    if (kept.has(key) || asked.has(key)) return;
    asked.add(key);
    const keep = (tile: Tile): void => {
      asked.delete(key);
      kept.set(key, tile);
      if (kept.size > MOST_KEPT_TILES) kept.delete(kept.keys().next().value!);
      onLoad();
    };
    fetchTile(address).then(keep, () => undefined);
  };
  return {
    tilesFor(view) {
      const [fine, coarse] = [tilesOver(view, GRIDS.fine), tilesOver(view, GRIDS.coarse)];
      const [wanted, other] = fine.length <= MOST_FINE_TILES ? [fine, coarse] : [coarse, fine];
      wanted.forEach(send);
      const tiles = wanted.flatMap(recall);
      if (tiles.length === wanted.length) return tiles;
      const meanwhile = other.flatMap(recall);
      return meanwhile.length === other.length || tiles.length === 0 ? meanwhile : tiles;
    },
  };
}
