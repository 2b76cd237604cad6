import { InputError, type Problem } from '../../model/errors.js';
import { listed, quoted } from '../../model/format.js';
import { isOneTypoFrom } from '../tables/header.js';
import { keyOf } from '../tables/text.js';
import { HELP_SHEET, SCHEMAS, TABLE_NAMES, type TableName } from './schema.js';

/** A file's name without its folder, its extension and what a download adds: `Plan - waste (1).csv` gives `waste`. */
export function stemOf(fileName: string): string {
  const stem = fileName
    .split(/[\\/]/)
    .at(-1)!
    .replace(/(?:\.(?:csv|tsv|tab|txt|xlsx|geojson))+$/i, '');
  const parts = stem.replace(/ ?\(\d+\)$/, '').split(' - ');
  return /^copy$/i.test(parts.at(-1)!) ? stem : parts.at(-1)!;
}

/** The table that a file's stem or a sheet's name stands for. */
export function tableNamed(label: string): TableName | undefined {
  const key = keyOf(label);
  return TABLE_NAMES.find((name) => [name, ...SCHEMAS[name].sheets].some((known) => keyOf(known) === key));
}

export interface Labelled {
  /** A file's stem or a sheet's name. */
  label: string;
  place: string;
}

/** Which file or sheet is which table. One that is misnamed must not be passed over in silence. */
export function assignTables<Entry extends Labelled>(
  network: string,
  entries: Entry[],
  needed: TableName[],
  warn?: (warning: Problem) => void,
): Map<TableName, Entry> {
  const assigned = new Map<TableName, Entry>();
  const problems: Problem[] = [];
  const unknown = entries.filter(({ label }) => !tableNamed(label) && keyOf(label) !== HELP_SHEET);
  for (const name of TABLE_NAMES) {
    const [first, second] = entries.filter(({ label }) => tableNamed(label) === name);
    const misspelt = unknown.find(({ label }) => isOneTypoFrom(keyOf(label), name));
    if (second) {
      problems.push({ place: second.place, cause: `is a second ${name} table, beside ${first.place}; remove one` });
    } else if (first) {
      assigned.set(name, first);
    } else if (misspelt) {
      problems.push({
        place: misspelt.place,
        cause: `is not a known table; did you mean ${quoted(name)}? If it is something else, rename it`,
      });
    } else if (needed.includes(name)) {
      const others =
        unknown.length > 0
          ? `; not recognised: ${listed(
              unknown.map(({ label }) => quoted(label)),
              8,
            )}`
          : '';
      problems.push({
        place: network,
        cause: `has no ${name} table (a file ${name}.csv or a sheet ${quoted(name)})${others}`,
      });
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  for (const { place } of unknown.filter(({ label }) => !/^read ?me$/i.test(label)))
    warn?.({ place, cause: 'ignored, since no table of a network has this name' });
  return assigned;
}
