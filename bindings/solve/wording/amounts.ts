import { formatNumber, listed, printable } from '../../model/format.js';
import type { Triple } from '../../model/network/arrays.js';
import { slack } from '../../model/result/score.js';
import type { Objectives } from '../../model/result/types.js';

export const OBJECTIVE_NAMES: Record<keyof Objectives, string> = { cost: 'cost', risk: 'risk', co2: 'CO2' };

export function kilograms(kg: number): string {
  return `${formatNumber(kg, 3)} kg`;
}

/** A probability; only a certainty reads 100%. */
export function chance(probability: number): string {
  const isNearlySure = probability >= 0.9995 && probability < 1 - 1e-9;
  return isNearlySure ? 'over 99.9%' : `${formatNumber(100 * probability, 3)}%`;
}

/** The value of an objective with its unit, where it has one. */
export function amountOf(key: keyof Objectives, value: number, currency?: string, digits = 4): string {
  const unit = { cost: currency && printable(currency), risk: undefined, co2: 'kg' }[key];
  return [formatNumber(value, digits), unit].filter(Boolean).join(' ');
}

export function weightsText(weights: Triple): string {
  const terms = Object.values(OBJECTIVE_NAMES).flatMap((name, k) =>
    weights[k] ? [weights[k] === 1 ? name : `${formatNumber(weights[k])} × ${name}`] : [],
  );
  return terms.join(' + ');
}

/** The first few of a user's ids or names. */
export function someOf(names: readonly string[], most = 5): string {
  return listed(names.map(printable), most);
}

/** `a`, `a and b`, `a, b and c`. */
export function joined(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

function change(name: string, value: number, base: number): string {
  if (Math.abs(value - base) <= slack(base)) return `the same ${name}`;
  if (value < base) return `${chance(1 - value / base)} less ${name}`;
  return `${base > 0 ? `${formatNumber(100 * (value / base - 1), 3)}% ` : ''}more ${name}`;
}

/** How a plan differs from another in these objectives: `3% more cost and 20% less risk`. */
export function changes(keys: readonly (keyof Objectives)[], plan: Objectives, base: Objectives): string {
  return joined(keys.map((key) => change(OBJECTIVE_NAMES[key], plan[key], base[key])));
}
