import type { Network, Place } from '../../model/network/types.js';
import { indexOfLeast, statusOf } from '../../model/result/front.js';
import { overflowOf, type PlanScore } from '../../model/result/score.js';
import type { PlanPeriod } from '../../model/result/types.js';
import type { Cause, Outcome, PeriodOverflow, Shortage } from './types.js';

export const largest = (amounts: readonly number[]): number => amounts.reduce((a, b) => Math.max(a, b), 0);

/**
 * With r kg more removed in each period, the backlog u becomes max(0, u[t] − u[s−1] − r·(t − s + 1) over s ≤ t). So the
 * least r is the greatest (u[t] − storage[t] − u[s−1]) / (t − s + 1). The initial backlog arises in period 0: u[−1] = 0.
 */
function missingKg({ backlog, overflow }: PlanScore, H: number, h: number): number {
  let most = 0;
  for (let t = 0; t * H < backlog.length; t++) {
    const over = overflow[t * H + h];
    for (let s = 0; s <= t && over > 0; s++) {
      most = Math.max(most, (over - (s > 0 ? backlog[(s - 1) * H + h] : 0)) / (t - s + 1));
    }
  }
  return most;
}

export type OverflowFacts = Pick<Outcome, 'peakOverflowKg' | 'periods' | 'shortages'>;

export const noOverflow = (): OverflowFacts => ({ peakOverflowKg: 0, periods: [], shortages: [] });

export function overflowFacts(network: Network, score: PlanScore, causeAt?: (h: number) => Cause): OverflowFacts {
  if (statusOf(score.overflowKg) === 'ok') return noOverflow();
  const { periods } = overflowOf(network, score);
  const times = new Map<Place, PeriodOverflow[]>(network.hospitals.map((hospital) => [hospital, []]));
  for (const { period, hospitals } of periods) {
    for (const { hospital, kg } of hospitals) times.get(hospital)!.push({ period, kg });
  }
  const shortages = [...times].flatMap(([{ id }, periods], h): Shortage[] =>
    periods.length > 0
      ? [{ hospital: id, periods, missingKg: missingKg(score, times.size, h), cause: causeAt?.(h) }]
      : [],
  );
  return {
    peakOverflowKg: largest(periods.map(({ kg }) => kg)),
    periods: periods.map(({ period, kg }) => ({ period, kg })),
    shortages: shortages.sort((a, b) => b.missingKg - a.missingKg),
  };
}

export function backlogFacts(periods: PlanPeriod[]): Pick<Outcome, 'peakBacklogKg' | 'leftAtEndKg'> {
  const totals = periods.map(({ backlog }) => backlog.reduce((sum, [, kg]) => sum + kg, 0));
  return { peakBacklogKg: largest(totals), leftAtEndKg: totals[totals.length - 1] };
}

/** The index of the outcome with the highest peak of overflow or, if none has any, with the highest cost. */
export function worstOf(outcomes: readonly Outcome[]): number {
  const key = outcomes.some(({ peakOverflowKg }) => peakOverflowKg > 0) ? 'peakOverflowKg' : 'cost';
  return indexOfLeast(outcomes, (outcome) => -outcome[key]);
}

export function peakOverflow(outcomes: readonly Outcome[]): number {
  return largest(outcomes.map(({ peakOverflowKg }) => peakOverflowKg));
}

export function meanOf(
  outcomes: readonly Outcome[],
  key: 'cost' | 'risk' | 'co2' | 'overflowKg' | 'leftAtEndKg',
): number {
  return outcomes.reduce((mean, outcome) => mean + outcome.probability * outcome[key], 0);
}

/** A hospital's shortage in the scenario in which it misses most, and how likely it is to overflow at all. */
export type WorstShortage = Shortage & Pick<Outcome, 'scenario' | 'probability'>;

export function worstShortages(outcomes: readonly Outcome[]): WorstShortage[] {
  const worst = new Map<string, WorstShortage>();
  for (const { scenario, probability, shortages } of outcomes) {
    for (const shortage of shortages) {
      const before = worst.get(shortage.hospital);
      const worse = before && before.missingKg >= shortage.missingKg ? before : { ...shortage, scenario };
      worst.set(shortage.hospital, { ...worse, probability: probability + (before?.probability ?? 0) });
    }
  }
  return [...worst.values()].sort((a, b) => b.missingKg - a.missingKg);
}
