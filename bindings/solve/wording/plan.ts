import { counted, formatGap } from '../../model/format.js';
import type { Triple } from '../../model/network/arrays.js';
import { statusOf } from '../../model/result/front.js';
import { meanOf } from '../explain/outcome.js';
import type { Proof } from '../explain/proof.js';
import type { Account, CenterWorth, Conditions } from '../explain/types.js';
import { kilograms, someOf, weightsText } from './amounts.js';

export function idleSentence({ buildings }: Account, mostIds?: number): string | undefined {
  const idle = buildings.filter(({ periodsInUse }) => periodsInUse === 0).map(({ center }) => center);
  if (idle.length === 0) return undefined;
  return `${counted(idle.length, 'center is', 'centers are')} built and paid for, but never run: ${someOf(idle, mostIds)}.`;
}

export function untreatedSentence({ outcomes }: Account, { rules }: Pick<Conditions, 'rules'>): string | undefined {
  const kg = meanOf(outcomes, 'leftAtEndKg');
  if (rules.clearAtEnd || statusOf(kg) === 'ok') return undefined;
  const amount = `${kilograms(kg)}${outcomes.length > 1 ? ' on average' : ''}`;
  return `${amount} of waste stays at the hospitals after the last period, and its treatment is not in the cost.`;
}

export function leftAtEndSentence(account: Account, conditions: Pick<Conditions, 'rules'>): string | undefined {
  const untreated = untreatedSentence(account, conditions);
  return untreated && `${untreated} The rule clearAtEnd asks to clear it.`;
}

export function proofSentence(proof: Proof | undefined): string {
  if (!proof) return 'This result carries no bound, so nothing is proved about how good the plan is.';
  const { gap, weights, own } = proof;
  const first = weights.find((weight) => weight > 0)!;
  const measure = weightsText(weights.map((weight) => weight / first) as Triple);
  const claim = gap === 0 ? 'the best possible' : `at most ${formatGap(gap)} above the best possible`;
  return `It is proved to be ${claim} in ${measure}${own ? '' : ', by the bound of another plan'}.`;
}

/** What a reader must know to read these savings. */
export function worthNote(worth: readonly CenterWorth[]): string {
  const notes = [
    worth.some(({ overflowKg }) => overflowKg > 0) && 'Overflow is summed over the periods.',
    worth.some(({ cost, risk, co2 }) => Math.min(cost, risk, co2) < 0) && 'A saving below 0 is an increase.',
    worth.some(({ inUse }) => !inUse) && 'Where a center is not in use, the cost of opening it is not counted.',
  ];
  return notes.filter(Boolean).join(' ');
}
