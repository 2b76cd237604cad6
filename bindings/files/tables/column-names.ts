// A header cell holds a column's name, and may add a note on its unit.

import { keyOf } from './text.js';
import { looksLikeUnit } from './unit-words.js';
import { nameOfUnit } from './units.js';

/** The ways to read a header cell as a name and a note: `Capacity (kg)`, `capacity_kg`, `capacity kg/day`. */
export function splits(text: string): [key: string, note: string][] {
  const ways: [string, string][] = [[keyOf(text), '']];
  const bracket = /^([^([]+)[([](.*)[)\]]\W*$/s.exec(text);
  if (bracket) ways.push([keyOf(bracket[1]), bracket[2]]);
  const words = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').split(/[\s_,.-]+|(?=\/)/);
  for (let n = Math.min(words.length - 1, 4); n > 0; n--) {
    const note = words.slice(n).join(' ').replaceAll(' /', '/');
    const unit = note
      .replace(/^(?:in |per |an? |\/ ?)?(?:(?:metric|short|long|us|sq|square|100+) )?/i, '')
      .split(/[ /]/)[0];
    // `waste week 1` is a period.
    if (looksLikeUnit(unit) && !/^(?:date|text|number|count|units?)$/i.test(unit) && !/ \d+$/.test(note)) {
      ways.push([keyOf(words.slice(0, n).join('')), note]);
    }
  }
  const time = /^(?:daily|weekly|monthly|annual|yearly)[\s_-]*/i.exec(text)?.[0];
  if (time)
    for (const [key, note] of splits(text.slice(time.length))) ways.push([key, `${note} ${keyOf(time)}`.trim()]);
  const name = nameOfUnit(text);
  return name && name !== ways[0][0] ? [...ways, [name, text]] : ways;
}

/** What a header says of its column's unit. */
export function noteOf(header: string): string {
  const ways = splits(header.slice(0, 200));
  return ways
    .reduce((longest, [, note]) => (note.length > longest.length ? note : longest), '')
    .replace(/^[([]([^([]*)[)\]]$/, '$1');
}

/** The column that a user calls by this name, or −1. */
export function columnCalled(names: readonly string[], called: string): number {
  const key = keyOf(called);
  const tests = [
    (name: string): boolean => name === called.trim(),
    (name: string): boolean => key !== '' && keyOf(name) === key,
    (name: string): boolean => key !== '' && splits(name.slice(0, 200)).some(([other]) => other === key),
  ];
  return tests.reduce((found, test) => (found >= 0 ? found : names.findIndex(test)), -1);
}

/** `A+B` is two columns, unless one has that very name. */
export function partsOf(from: string, names: readonly string[]): string[] {
  const isWhole = names.some((name) => name.toLowerCase() === from.trim().toLowerCase());
  return isWhole ? [from] : from.split(/\+(?=.)(?!\+)/);
}
