import { counted } from '../../model/format.js';
import { statusOf } from '../../model/result/front.js';
import { meanOf } from '../explain/outcome.js';
import type { Account, CenterWorth, Conditions } from '../explain/types.js';
import { kilograms, someOf } from './amounts.js';

export function idleSentence({ buildings }: Account): string | undefined {
  const idle = buildings.filter(({ periodsInUse }) => periodsInUse === 0).map(({ center }) => center);
  if (idle.length === 0) return undefined;
  return `${counted(idle.length, 'center is', 'centers are')} built and paid for, but never run: ${someOf(idle)}.`;
}

export function leftAtEndSentence({ outcomes }: Account, { rules }: Pick<Conditions, 'rules'>): string | undefined {
  const kg = meanOf(outcomes, 'leftAtEndKg');
  if (rules.clearAtEnd || statusOf(kg) === 'ok') return undefined;
  const amount = `${kilograms(kg)}${outcomes.length > 1 ? ' on average' : ''}`;
  return `${amount} of waste stays at the hospitals after the last period, and its treatment is not in the cost. The rule clearAtEnd asks to clear it.`;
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
