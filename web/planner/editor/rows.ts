// Adds and removes places, periods and scenarios, together with all that has an entry for each of them.

import { following } from '../../../bindings/forecast/timeline.js';
import { counted, quoted } from '../../../bindings/model/format.js';
import type { ListName } from '../../../bindings/model/network/fields.js';
import type { Network } from '../../../bindings/model/network/types.js';
import type { Path } from '../../../bindings/model/validator.js';
import { changed, valueAt, type Change } from './draft.js';
import type { Edit } from './edits.js';
import { linkTables } from './links.js';
import { freeNames, newPlaces } from './starting.js';

export type Listing = ListName | 'periods' | 'scenarios';

/** A list that runs beside another. If its entries are rows, `width` is their length. */
type Follower = [path: Path, width?: number];

function followersOf(network: Network, list: Listing): Follower[] {
  const { periods, hospitals, centers, scenarios = [] } = network;
  const each = (items: readonly unknown[], path: (i: number) => Path, width?: number): Follower[] =>
    items.map((_, i) => [path(i), width]);
  if (list === 'scenarios') return [];
  if (list === 'periods') {
    return [
      [['periodDays']],
      ...each(hospitals, (h) => ['hospitals', h, 'waste']),
      ...each(centers, (c) => ['centers', c, 'capacity']),
      ...each(scenarios, (s) => ['scenarios', s, 'wasteFactor']),
      ...scenarios.flatMap(({ waste = [] }, s) => each(waste, (h) => ['scenarios', s, 'waste', h])),
    ];
  }
  const links = linkTables(network, list).flatMap(({ leg, field, from, to, rows }): Follower[] =>
    from === list ? [[[leg, field], network[to].length]] : each(rows, (i) => [leg, field, i]),
  );
  return list === 'hospitals'
    ? [...links, ...each(scenarios, (s) => ['scenarios', s, 'waste'], periods.length)]
    : links;
}

const blanks = (length: number, width?: number): unknown[] =>
  Array.from({ length }, () => (width === undefined ? undefined : blanks(width)));

/** The new entries of the followers are blank, and so must be filled in before a solve. */
function spliced(network: Network, list: Listing, start: number, removed: number, items: readonly unknown[]): Network {
  const splice = (old: unknown[], added: readonly unknown[]): unknown[] => [
    ...old.slice(0, start),
    ...added,
    ...old.slice(start + removed),
  ];
  const followers = followersOf(network, list).flatMap(([path, width]): Change[] => {
    const old = valueAt(network, path);
    return Array.isArray(old) ? [[path, splice(old, blanks(items.length, width))]] : [];
  });
  const rows = splice(network[list] ?? [], items);
  return changed(network, [...followers, [[list], list === 'scenarios' && rows.length === 0 ? undefined : rows]]);
}

export function withRows(network: Network, list: Listing, items: readonly unknown[]): Network {
  return spliced(network, list, network[list]?.length ?? 0, 0, items);
}

export function withNewRows(network: Network, list: Listing, count: number): Network {
  if (list === 'periods') {
    const labels = network.periods.length > 0 ? following(network.periods, count) : undefined;
    return withRows(network, list, labels ?? new Array<string>(count).fill(''));
  }
  if (list !== 'scenarios') return withRows(network, list, newPlaces(network, list, count));
  const names = freeNames('scenario ', network.scenarios?.map(({ name }) => name) ?? [], count);
  return withRows(
    network,
    list,
    names.map((name) => ({ name })),
  );
}

/** Has `servedBy` and the scenarios follow centers to their new ids. `undefined` stands for a removed center. */
export function referenceChanges(network: Network, ids: ReadonlyMap<string, string | undefined>): Change[] {
  const served = network.hospitals.flatMap(({ servedBy = '' }, h): Change[] =>
    ids.has(servedBy) ? [[['hospitals', h, 'servedBy'], ids.get(servedBy)]] : [],
  );
  const closing = (network.scenarios ?? []).flatMap(({ closed = [] }, s): Change[] => {
    const now = closed.flatMap((id) => (ids.has(id) ? (ids.get(id) ?? []) : id));
    return closed.some((id) => ids.has(id)) ? [[['scenarios', s, 'closed'], now.length > 0 ? now : undefined]] : [];
  });
  return [...served, ...closing];
}

export function withoutRow(before: Network, list: Listing, row: number, name: string): Edit {
  const network = spliced(before, list, row, 1, []);
  const isGone = list === 'centers' && !network.centers.some(({ id }) => id === name);
  const references = isGone ? referenceChanges(network, new Map([[name, undefined]])) : [];
  const remarks = [`Removed ${quoted(name)}.`];
  for (const [users, verb] of [
    ['hospitals', 'as the center that serves'],
    ['scenarios', 'as a closed center from'],
  ]) {
    const count = references.filter(([path]) => path[0] === users).length;
    if (count > 0) remarks.push(`It is also taken out ${verb} ${counted(count, users.slice(0, -1))}.`);
  }
  return { network: changed(network, references), remarks };
}
