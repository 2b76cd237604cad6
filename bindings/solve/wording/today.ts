import { counted } from '../../model/format.js';
import { OBJECTIVES, statusOf } from '../../model/result/front.js';
import type { Objectives } from '../../model/result/types.js';
import { meanOf, peakOverflow } from '../explain/outcome.js';
import type { Today } from '../explain/types.js';
import { changes, kilograms, someOf } from './amounts.js';
import { peakText } from './overflow.js';

const UNSERVED: Record<keyof Today['unserved'], string> = {
  noServedBy: 'with no servedBy',
  closedLink: 'whose link to servedBy is closed',
  noLandfill: 'whose servedBy reaches no landfill',
};

/** A plan against today, and all that makes the comparison uneven. */
export function todaySentences(today: Today, plan: Objectives, subject: string, mostIds?: number): string[] {
  const { outcomes, unserved, breaks } = today;
  const leftKg = meanOf(outcomes, 'leftAtEndKg');
  const sentences = [
    `Against today (servedBy), ${subject} has ${changes(OBJECTIVES, plan, today)}.`,
    peakOverflow(outcomes) > 0 && `Today leaves ${peakText(outcomes)}.`,
    ...Object.entries(UNSERVED).map(([reason, text]) => {
      const ids = unserved[reason as keyof typeof UNSERVED];
      return (
        ids.length > 0 &&
        `Today collects nothing from ${counted(ids.length, 'hospital')} ${text}: ${someOf(ids, mostIds)}.`
      );
    }),
    statusOf(leftKg) !== 'ok' &&
      `Today's cost leaves out ${kilograms(leftKg)}${outcomes.length > 1 ? ' on average' : ''} that it never treats.`,
    today.buildings.length > 0 &&
      `Today's figures include building ${someOf(
        today.buildings.map(({ center }) => center),
        mostIds,
      )}.`,
    breaks.length > 0 && `Today breaks ${breaks.join(', ')}, which the plans must keep.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}
