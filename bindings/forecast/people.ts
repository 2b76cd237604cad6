import { csvText } from '../files/tables/csv-writer.js';
import type { Person } from './types.js';

export const PEOPLE_HEADER = 'row,hospital,period,count,score,type\n';

/** People as lines of CSV. Only the labels can need quotes or a guard, and each is worked out once. */
export function peopleCsv(people: readonly Person[]): string {
  const cells = new Map<string, string>();
  const cell = (label: string): string => {
    if (!cells.has(label)) cells.set(label, csvText([[label]]).slice(0, -1));
    return cells.get(label)!;
  };
  const line = ({ row, hospital, period, count, score, type }: Person): string =>
    `${row},${cell(hospital)},${cell(period)},${count},${score === null ? '' : Math.round(score * 1e9) / 1e9},${type ?? ''}\n`;
  return people.map(line).join('');
}
