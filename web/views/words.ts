import { formatNumber, printable } from '../../bindings/model/format.js';
import type { Place } from '../../bindings/model/network/types.js';
import type { Objectives } from '../../bindings/model/result/types.js';
import { OBJECTIVE_NAMES } from '../../bindings/solve/wording/amounts.js';
import { el, type Child } from './dom.js';

export { kilograms } from '../../bindings/solve/wording/amounts.js';

export type Objective = keyof Objectives;

export const OBJECTIVE_TITLES: Record<Objective, string> = { cost: 'Cost', risk: 'Risk', co2: 'CO₂' };

/** As it stands in a sentence. */
export const nameOf = (key: Objective): string => typeset(OBJECTIVE_NAMES[key]);

/** Risk has only the scale of its own factors. Money has no unit unless the network names one. */
export function unitOf(key: Objective, currency?: string): string {
  return { cost: inline(currency ?? '', 20), risk: 'points', co2: 'kg' }[key];
}

export function withUnit(key: Objective, currency?: string): string {
  const unit = unitOf(key, currency);
  return unit ? `${OBJECTIVE_TITLES[key]} (${unit})` : OBJECTIVE_TITLES[key];
}

/** A unit in small print, to follow a title. */
export function unitNote(unit: string): Child {
  return unit && [' ', el('small', {}, `(${unit})`)];
}

/** Some of the periods, in order, with each run of three or more as its first and last. */
export function periodSpans(all: readonly string[], some: readonly string[]): string {
  const chosen = new Set(some);
  const runs: string[][] = [];
  all.forEach((period, t) => {
    if (!chosen.has(period)) return;
    if (!chosen.has(all[t - 1])) runs.push([]);
    runs.at(-1)!.push(period);
  });
  const name = (period: string): string => inline(period, 20);
  return runs.flatMap((run) => (run.length > 2 ? `${name(run[0])} to ${name(run.at(-1)!)}` : run.map(name))).join(', ');
}

/** A sentence of the command's, as the page writes it. It must hold none of the user's names. */
export function typeset(sentence: string): string {
  return sentence.replace(/\bCO2\b/g, OBJECTIVE_TITLES.co2);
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
