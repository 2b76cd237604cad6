import { counted, formatNumber } from '../../model/format.js';
import { OBJECTIVES, statusOf } from '../../model/result/front.js';
import { slack } from '../../model/result/score.js';
import type { Objectives } from '../../model/result/types.js';
import { meanOf, peakOverflow } from '../explain/outcome.js';
import type { Today } from '../explain/types.js';
import { kilograms, OBJECTIVE_NAMES, someOf } from './amounts.js';
import { peakText } from './overflow.js';

const UNSERVED: Record<keyof Today['unserved'], string> = {
  noServedBy: 'with no servedBy',
  closedLink: 'whose link to servedBy is closed',
  noLandfill: 'whose servedBy reaches no landfill',
};

function change(name: string, value: number, base: number): string {
  if (Math.abs(value - base) <= slack(base)) return `the same ${name}`;
  const size = base > 0 ? `${formatNumber(100 * Math.abs(value / base - 1), 3)}% ` : '';
  return `${size}${value < base ? 'less' : 'more'} ${name}`;
}

/** A plan against today, and all that makes the comparison uneven. */
export function todaySentences(today: Today, plan: Objectives, subject: string): string[] {
  const { outcomes, unserved, breaks } = today;
  const [cost, risk, co2] = OBJECTIVES.map((key) => change(OBJECTIVE_NAMES[key], plan[key], today[key]));
  const leftKg = meanOf(outcomes, 'leftAtEndKg');
  const sentences = [
    `Against today (servedBy), ${subject} has ${cost}, ${risk} and ${co2}.`,
    peakOverflow(outcomes) > 0 && `Today leaves ${peakText(outcomes)}.`,
    ...Object.entries(UNSERVED).map(([reason, text]) => {
      const ids = unserved[reason as keyof typeof UNSERVED];
      return (
        ids.length > 0 && `Today collects nothing from ${counted(ids.length, 'hospital')} ${text}: ${someOf(ids)}.`
      );
    }),
    statusOf(leftKg) !== 'ok' &&
      `Today's cost leaves out ${kilograms(leftKg)}${outcomes.length > 1 ? ' on average' : ''} that it never treats.`,
    today.buildings.length > 0 &&
      `Today's figures include building ${someOf(today.buildings.map(({ center }) => center))}.`,
    breaks.length > 0 && `Today breaks ${breaks.join(', ')}, which the plans must keep.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}
