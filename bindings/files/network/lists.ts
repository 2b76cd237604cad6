// Cells that hold several values: a number for each period, or the ids of places.

import { quoted } from '../../model/format.js';
import { decimalText } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';
import { isPlaceholder, tidy } from '../tables/text.js';
import type { Unit } from '../tables/units.js';
import type { PlaceIndex } from './cells.js';

/** One number, or one for each period; undefined after reporting that the cell holds neither. */
export function readByPeriod(
  table: Table,
  [r, c]: [r: number, c: number],
  periods: number,
  unit: Unit,
  note?: string,
): number | number[] | undefined {
  const text = table.text(r, c);
  const { given, delimiter = ',' } = table.marks;
  if (periods === 2 && /^\d+,\d+$/.test(text) && delimiter === ',' && given !== ',') {
    const [list, number] = ['; ', '.'].map((mark) => quoted(text.replace(',', mark)));
    table.report(r, c, `${quoted(text)} is ambiguous: write ${list} for the two periods, or ${number} for one number`);
    return undefined;
  }
  const value = table.numbers(r, c, unit, note);
  return [value].flat().some(Number.isNaN) ? undefined : value;
}

export function byPeriodCell(value: number | number[]): number | string {
  return Array.isArray(value) ? `${value.map(decimalText).join('; ')}${value.length === 1 ? ';' : ''}` : value;
}

function idsIn(text: string, places: PlaceIndex): string[] {
  const isPlace = (id: string): boolean => places.find(id) >= 0;
  if (/(?:^|[;,\n])\s*"/.test(text)) {
    const items = text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?=[;,\n]|$)|[^;,\n]+/g);
    return [...items].map(([bare, inQuotes]) => inQuotes?.replaceAll('""', '"') ?? tidy(bare));
  }
  if (places.byId(text) >= 0) return [text];
  if (!isPlace(text) && isPlaceholder(text)) return [];
  return text
    .split(/[;\n]/)
    .map(tidy)
    .flatMap((item) => {
      if (isPlace(item)) return item;
      const words = item.split(/\s+/);
      return words.every(isPlace) ? words : item.split(/[,|]/).map(tidy);
    });
}

/** The ids of the places that a cell lists. One that holds a semicolon or a comma may stand in quotes. */
export function readIds(table: Table, r: number, c: number, places: PlaceIndex): string[] {
  return idsIn(table.text(r, c), places)
    .filter(Boolean)
    .flatMap((text) => places.places[places.read(table, text, () => table.place(r, c))]?.id ?? []);
}

/** `known` are all ids, since a list must not spell one of them. */
export function idsCell(ids: readonly string[], known: ReadonlySet<string>): string | undefined {
  const spellsId = ids.length > 1 && known.has(ids.join('; '));
  const written = (id: string): string =>
    spellsId || /[;,"\n]/.test(id) || tidy(id) !== id ? `"${id.replaceAll('"', '""')}"` : id;
  return ids.map(written).join('; ') || undefined;
}
