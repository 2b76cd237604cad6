// Limits on the objectives, as triples in which Infinity leaves an objective free.
import type { Triple } from '../../model/network/arrays.js';
import { OBJECTIVES } from '../../model/result/front.js';
import type { Limits, Objectives } from '../../model/result/types.js';
import { ceiling, type Ceiling } from './program.js';

/** Keeps a plan within limits that were taken from its own values. */
export const LOOSE = 1 + 1e-9;
/** A plan with at most this ratio is within its limits, by the checker's tolerance too. */
export const MOST_RATIO = 1 + 9e-7;
/** Stands in for a limit of 0 in a ratio. */
export const LEAST_LIMIT = 1e-12;

export function toTriple(limits: Limits = {}): Triple | undefined {
  const triple = OBJECTIVES.map((key) => limits[key] ?? Infinity) as Triple;
  return triple.some(Number.isFinite) ? triple : undefined;
}

/** The greatest ratio of an objective to its limit; 0 without limits. */
export function ratioTo(plan: Objectives, limits?: Triple): number {
  return limits ? Math.max(...OBJECTIVES.map((key, k) => plan[key] / (limits[k] || LEAST_LIMIT))) : 0;
}

export function meets(plan: Objectives, limits?: Triple): boolean {
  return ratioTo(plan, limits) <= MOST_RATIO;
}

export function tighter(a?: Triple, b?: Triple): Triple | undefined {
  return a && b ? (a.map((limit, k) => Math.min(limit, b[k])) as Triple) : (a ?? b);
}

export function limitRows(objectives: Triple<number[]>, limits?: Triple): Ceiling[] {
  return limits?.flatMap((limit, k) => (limit < Infinity ? [ceiling(objectives[k], limit)] : [])) ?? [];
}
