import { listed, quoted } from '../../model/format.js';
import type { Place } from '../../model/network/types.js';
import { didYouMean } from '../../model/suggest.js';
import type { Table } from '../tables/table.js';
import { folded, keyOf, tidy } from '../tables/text.js';
import type { Unit } from '../tables/units.js';

/** Each keyword with the other words for it. */
export type Keywords<Word extends string> = Record<Word, readonly string[]>;

export function keywordOf<Word extends string>(text: string, keywords: Keywords<Word>): Word | undefined {
  const key = keyOf(text);
  return (Object.keys(keywords) as Word[]).find((known) => known === key || keywords[known].includes(key));
}

/** `"a", "b" or "c"` */
export function choicesOf(keywords: Keywords<string>): string {
  const words = Object.keys(keywords).map(quoted);
  return `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

/** The keyword in a cell, in any case or spacing; undefined after reporting that it is none. */
export function keyword<Word extends string>(
  table: Table,
  r: number,
  c: number,
  keywords: Keywords<Word>,
): Word | undefined {
  const text = table.text(r, c);
  const word = keywordOf(text, keywords);
  if (word) return word;
  const choices = choicesOf(keywords);
  table.report(r, c, () =>
    text === ''
      ? `is blank; it must be ${choices}`
      : `must be ${choices}, not ${quoted(text)}${didYouMean(text, Object.keys(keywords))}`,
  );
  return undefined;
}

/** A cell's number; 0 in place of one that was reported, so that reading can go on to find the other problems. */
export function amount(table: Table, r: number, c: number, unit?: Unit): number | undefined {
  const value = table.number(r, c, unit);
  return Number.isNaN(value) ? 0 : value;
}

export function repeats(table: Table, first: number, what: string): string {
  return `repeats row ${table.rowNumber(first)}: both are for ${what}`;
}

/** What is left of a number after a spreadsheet has formatted it or dropped its leading zeros. */
const bareNumber = (id: string): string =>
  folded(id)
    .replace(/[.,]0$/, '')
    .replace(/[\s,.]|^0+/g, '');

/** Finds the places of a list by what other tables call them. */
export class PlaceIndex {
  private readonly ids: Map<string, number>;
  private alike?: Map<string, number>;

  constructor(
    readonly noun: string,
    readonly places: readonly Place[],
  ) {
    this.ids = new Map(places.map(({ id }, i) => [id, i]));
  }

  byId(text: string): number {
    return this.ids.get(text) ?? -1;
  }

  /** By id; else by the one id that differs only in the script of its digits, or the one place of this name. */
  find(text: string): number {
    const exact = this.ids.get(text);
    if (exact !== undefined) return exact;
    if (!this.alike) {
      const alike = (this.alike = new Map<string, number>());
      this.places.forEach(({ id, name }, i) => {
        for (const key of name ? [id, name] : [id]) {
          const loose = folded(tidy(key));
          alike.set(loose, (alike.get(loose) ?? i) === i ? i : -1);
        }
      });
    }
    return this.alike.get(folded(text)) ?? -1;
  }

  /** The end of a message about a text that was not found. */
  hint(text: string): string {
    const same = this.places.find(({ id }) => bareNumber(id) === bareNumber(text));
    if (same) return `; did you mean ${quoted(same.id)}? Ids are text, so format this column as text`;
    const namesakes = this.places.filter(({ name }) => name === text).map(({ id }) => quoted(id));
    return namesakes.length > 1
      ? `; this is the name of ${listed(namesakes, 3)}, so give the id`
      : didYouMean(text, this.ids.keys());
  }

  /** The place that a cell's text refers to, or −1 after reporting that there is none. */
  read(table: Table, text: string, cell: () => string): number {
    const index = this.find(text);
    if (index >= 0) return index;
    table.problems.add(() => ({
      place: cell(),
      cause:
        text === ''
          ? `is blank; it must be the id of a ${this.noun}`
          : `there is no ${this.noun} ${quoted(text)}${this.hint(text)}`,
    }));
    return -1;
  }
}
