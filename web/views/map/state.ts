import type { Network } from '../../../bindings/model/network/types.js';
import { Store } from '../store.js';
import type { Camera } from './camera.js';
import type { Hues } from './colours.js';
import type { PlaceKey } from './flows.js';

interface MapState {
  /** Without one, the map fits the places. */
  camera?: Camera;
  /** The place whose card is open, or the several that the diagram draws as one. */
  picked: readonly PlaceKey[];
  /** The label of the period that the user chose, if any. */
  period?: string;
  diagram: boolean;
  /** Whether a click adds a site. */
  placing: boolean;
  hues: Hues;
}

export type MapStore = Store<MapState>;

let last: { network: Network; store: MapStore } | undefined;

/** An edit keeps most hospitals where they were; other data does not. */
function isSameArea(before: Network, after: Network): boolean {
  const spots = (network: Network): string[] => network.hospitals.map(({ id, lat, lon }) => `${lat} ${lon} ${id}`);
  const known = new Set(spots(before));
  return 2 * spots(after).filter((spot) => known.has(spot)).length > after.hospitals.length;
}

/** The one center that an edit has added. */
function addedCenter(before: Network, after: Network): PlaceKey | undefined {
  const known = new Set(before.centers.map(({ id }) => id));
  const added = after.centers.filter(({ id }) => !known.has(id));
  return added.length === 1 ? `centers:${added[0].id}` : undefined;
}

/**
 * What the user is looking at on the map. After a solve of the same area it goes on from the map before, so that
 * forcing a center shows the effect in the same view and colours; a new site is picked.
 * A still copy takes only the colours.
 */
export function mapStore(network: Network, isStill: boolean): MapStore {
  const before = last && isSameArea(last.network, network) ? last.store.state : undefined;
  const fresh = { picked: [], diagram: false, hues: before?.hues ?? new Map() };
  const store = new Store<MapState>({ ...fresh, ...(!isStill && before), placing: false });
  if (isStill) return store;
  const added = before && addedCenter(last!.network, network);
  if (added) store.set({ picked: [added] });
  last = { network, store };
  return store;
}
