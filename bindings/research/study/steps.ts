import { statusOf } from '../../model/result/front.js';
import type { PlanSummary, RunRecord } from '../batch/types.js';

/** One run of a sensitivity study, at a change in percent. */
export interface Step {
  change: number;
  record: RunRecord;
}

/** The recommended plan; undefined if none is within the limits. */
export const planOf = ({ record }: Step): PlanSummary | undefined => record.plans[record.recommended];

export const hasPlan = (step: Step): boolean => planOf(step) !== undefined;

export const overflows = ({ record }: Step): boolean => statusOf(record.overflowKg) === 'overflow';

export function percent(change: number): string {
  return `${change > 0 ? '+' : ''}${change}%`;
}

export function describeSteps(steps: Step[]): string {
  const changes = steps.map(({ change }) => percent(change));
  return changes.length > 3 ? `${changes.length} steps, from ${changes[0]} to ${changes.at(-1)}` : changes.join(', ');
}
