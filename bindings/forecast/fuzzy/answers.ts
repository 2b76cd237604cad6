import type { NumberSpec } from '../../files/tables/marks.js';
import type { FuzzyVariable } from './types.js';

/** "No" is 0 where the range starts there. "Yes" is 1 only on a range of about 0 to 1: it is no number of days. */
export function answersOf({ range: [low, high] }: FuzzyVariable): NumberSpec['answers'] {
  return low > -1 && low <= 0 && high > 0 ? { no: 0, yes: high >= 1 && high < 2 ? 1 : undefined } : undefined;
}
