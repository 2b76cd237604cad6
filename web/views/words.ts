import { formatNumber, printable } from '../../bindings/model/format.js';
import type { Place } from '../../bindings/model/network/types.js';
import type { Objectives } from '../../bindings/model/result/types.js';
import { el } from './dom.js';

export { kilograms } from '../../bindings/solve/wording/amounts.js';

export type Objective = keyof Objectives;

export const OBJECTIVE_TITLES: Record<Objective, string> = { cost: 'Cost', risk: 'Risk', co2: 'CO₂' };

/** Risk has only the scale of its own factors. */
export function unitOf(key: Objective, currency?: string): string {
  return { cost: inline(currency || 'currency units', 20), risk: 'points', co2: 'kg' }[key];
}

export function withUnit(key: Objective, currency?: string): string {
  return `${OBJECTIVE_TITLES[key]} (${unitOf(key, currency)})`;
}

export function percent(share: number): string {
  if (share > 0 && share < 0.005) return '<1%';
  return `${formatNumber(Math.round(share * 100))}%`;
}

/** Writes numbers up to `most` in one short unit, for an axis: 1.25M. */
export function shortNumbers(most: number): (value: number) => string {
  const units = [
    [1e12, 'T'],
    [1e9, 'B'],
    [1e6, 'M'],
  ] as const;
  const [size, suffix] = units.find(([least]) => most >= least) ?? (most >= 1e4 ? [1e3, 'k'] : [1, '']);
  return (value) => (value === 0 ? '0' : formatNumber(value / size, 8) + suffix);
}

/** A user's text for a chart or a sentence: on one line, cut short, and unable to turn the text around it. */
export function inline(text: string, most = 60): string {
  const letters = [...printable(text.replace(/\s+/g, ' '))];
  const short = letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
  return /[\u0590-\u08ff\ufb1d-\ufeff]/.test(short) ? `\u2068${short}\u2069` : short;
}

export function placeName({ id, name }: Place, most?: number): string {
  return inline(name || id, most);
}

/** A place's name in a table, with its id, since names may repeat. */
export function placeLabel({ id, name }: Place): HTMLElement {
  return el('span', { class: 'place' }, el('bdi', {}, name || id), !!name && [' ', el('bdi', { class: 'id' }, id)]);
}

/** Gives the place with an id, which must be among them. */
export function placeFinder(places: readonly Place[]): (id: string) => Place {
  const byId = new Map(places.map((place) => [place.id, place]));
  return (id) => byId.get(id)!;
}
