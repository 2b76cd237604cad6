// A network may have tables with a value for each link. They follow their places here.

import { LEGS, LISTS, type LegName, type ListName } from '../../../bindings/model/network/fields.js';
import { greatCircleKm, isLocated } from '../../../bindings/model/network/great-circle.js';
import type { LinkMatrix, Network, Place } from '../../../bindings/model/network/types.js';
import { changed, originOf, withOrigin, type Change, type Origin } from './draft.js';

export interface LinkTable {
  leg: LegName;
  field: string;
  from: ListName;
  to: ListName;
  rows: LinkMatrix;
}

/** All of them, or those that have the places of `list` along an edge. */
export function linkTables(network: Network, list?: ListName): LinkTable[] {
  return (Object.keys(LEGS) as LegName[])
    .flatMap((leg) => Object.entries(network[leg] ?? {}).map(([field, rows]) => ({ leg, field, rows, ...LEGS[leg] })))
    .filter(({ rows, from, to }) => Array.isArray(rows) && (!list || list === from || list === to));
}

export function placesWithLinks(network: Network, links: Origin['links']): Place[] {
  return LISTS.flatMap((list): Place[] => network[list]).filter((place) => originOf(place).links === links);
}

export function withLinksMarked(network: Network, before: Origin['links'], links: Origin['links']): Network {
  const marked = (place: Place): Place => (originOf(place).links === before ? withOrigin(place, { links }) : place);
  return changed(
    network,
    LISTS.map((list) => [[list], network[list].map(marked)]),
  );
}

export const hasBlanks = (rows: readonly unknown[][]): boolean => rows.some((row) => row.includes(undefined));

export const rounded = (value: number): number => Number(value.toPrecision(4));

function estimatedRows(network: Network, { field, from, to, rows }: LinkTable, which: 'new' | 'moved'): unknown[][] {
  const [origins, targets] = [network[from], network[to]];
  const km = greatCircleKm(origins, targets);
  const isMoved = (i: number, j: number): boolean =>
    originOf(origins[i]).links === 'moved' || originOf(targets[j]).links === 'moved';
  // A density does not grow with the length of a link; all else does.
  const lengthOf = (i: number, j: number): number =>
    field === 'density' ? 1 : isLocated(origins[i]) && isLocated(targets[j]) ? km[i * targets.length + j] : NaN;
  let [sum, length] = [0, 0];
  rows.forEach((row, i) =>
    row.forEach((value, j) => {
      if (typeof value !== 'number' || !(lengthOf(i, j) > 0) || (field !== 'density' && isMoved(i, j))) return;
      [sum, length] = [sum + value, length + lengthOf(i, j)];
    }),
  );
  return rows.map((row, i) =>
    row.map((value, j) => {
      if (which === 'new' ? value !== undefined : value === null || !isMoved(i, j)) return value;
      const estimate = (lengthOf(i, j) * sum) / length;
      return Number.isFinite(estimate) ? rounded(estimate) : undefined;
    }),
  );
}

export const HOW_ESTIMATED =
  'An estimate is the straight distance times the average for a km on the other links. A density is their average.';

/** Fills the blank links, or replaces the open links of moved places. What cannot be estimated is left blank. */
export function withEstimatedLinks(network: Network, which: 'new' | 'moved'): Network {
  const tables = linkTables(network).map((table): Change => [
    [table.leg, table.field],
    estimatedRows(network, table, which),
  ]);
  return withLinksMarked(changed(network, tables), which, 'estimated');
}
