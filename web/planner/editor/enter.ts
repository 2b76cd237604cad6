import { pointOf } from '../../../bindings/files/tables/degrees.js';
import type { Mark } from '../../../bindings/files/tables/numbers.js';
import { LISTS } from '../../../bindings/model/network/fields.js';
import type { Network, Place } from '../../../bindings/model/network/types.js';
import { isFields } from '../../../bindings/model/validator.js';
import { changed, isAssumed, originOf, ownerOf, valueAt, withOrigin, type Change } from './draft.js';
import type { Edit } from './edits.js';
import { linkTables } from './links.js';
import { referenceChanges } from './rows.js';
import { EntryReader, type Entry } from './values.js';

function changesOf(network: Network, entry: Entry, reader: EntryReader): Change[] {
  const { type, path } = entry.cell;
  const point = (type === 'lat' || type === 'lon') && pointOf(entry.text.trim());
  if (point) return ['lat', 'lon'].map((key, i) => [[...path.slice(0, -1), key], point[i]]);
  const [old, value] = [valueAt(network, path), reader.value(entry)];
  const isSame = JSON.stringify(value) === JSON.stringify(isFields(old) ? undefined : old);
  // To enter an assumed value makes it the user's own.
  return isSame && (value === undefined || !isAssumed(network, path)) ? [] : [[path, value]];
}

function withOwnValues(network: Network, changes: readonly Change[]): Network {
  const owners = new Map<string, Change>();
  for (const [path] of changes.filter(([path]) => isAssumed(network, path))) {
    const [at, field] = ownerOf(path);
    const owner = (owners.get(at.join())?.[1] ?? valueAt(network, at)) as object;
    const assumed = originOf(owner).assumed!.filter((name) => name !== field);
    owners.set(at.join(), [at, withOrigin(owner, { assumed })]);
  }
  return changed(network, [...owners.values()]);
}

/** The places whose links in a table were given for another position. */
function moves(before: Network, after: Network): Change[] {
  const isMoved = (old: Place, place: Place): boolean =>
    originOf(place).links !== 'new' &&
    (['lat', 'lon'] as const).some((key) => typeof old[key] === 'number' && old[key] !== place[key]);
  return LISTS.filter((list) => linkTables(after, list).length > 0).flatMap((list) =>
    after[list].flatMap((place, i): Change[] =>
      isMoved(before[list][i], place) ? [[[list, i], withOrigin(place, { links: 'moved' })]] : [],
    ),
  );
}

/** Only where an id stood for one center before, and the new one does now. Other references are then listed as problems. */
function renames(before: Network, after: Network): Map<string, string> {
  const [old, now] = [before, after].map(({ centers }) => centers.map(({ id }) => id));
  const isUnique = (ids: string[], c: number): boolean =>
    ids[c] !== '' && ids.indexOf(ids[c]) === ids.lastIndexOf(ids[c]);
  return new Map(old.flatMap((id, c) => (id !== now[c] && isUnique(old, c) && isUnique(now, c) ? [[id, now[c]]] : [])));
}

/** The network with text entered in its cells. The tables show a decimal point, so that is the mark of typed numbers. */
export function entered(before: Network, entries: readonly Entry[], mark: Mark = '.'): Edit {
  const reader = new EntryReader(entries, mark);
  const changes = entries.flatMap((entry) => changesOf(before, entry, reader));
  // The two cells of a rate share one field, so a blank in one must not wipe out a number in the other.
  changes.sort(([, a], [, b]) => Number(b === undefined) - Number(a === undefined));
  const after = withOwnValues(changed(before, changes), changes);
  const network = changed(after, [...moves(before, after), ...referenceChanges(after, renames(before, after))]);
  return { network, remarks: [...reader.remarks.values()] };
}
