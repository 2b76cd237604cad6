// The default model. Its rules are model-written planning defaults and no medical diagnosis.

import type { FuzzyRule, FuzzySystem, FuzzyTerm, FuzzyVariable } from './fuzzy/types.js';

const LEVELS = ['low', 'mid', 'high'];
export const TYPES = ['healthy', 'suspected', 'mild', 'severe', 'critical'];

/** The points from which a person is of type 2, 3, 4 and 5. */
const THRESHOLDS = [1, 2, 5, 8];

/** Three triangles, `step` apart and crossing halfway; the outer two stay at 1 from their peak to the range's end. */
function symptom(name: string, [low, high]: FuzzyVariable['range'], firstPeak: number, step: number): FuzzyVariable {
  const terms = LEVELS.map((level, i): FuzzyTerm => {
    const peak = firstPeak + i * step;
    const [left, right] = [peak - step, peak + step];
    if (i === 0 && peak > low) return { name: level, shape: 'trapmf', parameters: [low, low, peak, right] };
    if (i === 2 && peak < high) return { name: level, shape: 'trapmf', parameters: [left, peak, high, high] };
    return { name: level, shape: 'trimf', parameters: [Math.max(low, left), peak, Math.min(high, right)] };
  });
  return { name, range: [low, high], terms };
}

/**
 * Each symptom gives 0, 1 or 2 points. They weigh the same: with oxygen counted twice, the min operator would let
 * the score dip by more than 0.1 of a type as a symptom worsens.
 */
function rule(levels: number[]): FuzzyRule {
  const [oxygen, ...others] = levels;
  const points = others.reduce((sum, level) => sum + level, 2 - oxygen);
  const type = 1 + THRESHOLDS.filter((least) => points >= least).length;
  return { inputs: levels.map((level) => level + 1), outputs: [type], weight: 1, connective: 'and' };
}

/** Five symptoms to a score from 1 (healthy) to 5 (critical), with a rule for each of the 243 sets of terms. */
export function defaultModel(): FuzzySystem {
  return {
    name: 'medwaste',
    and: 'min',
    or: 'max',
    implication: 'min',
    aggregation: 'sum',
    inputs: [
      symptom('oxygen', [50, 100], 87, 5),
      symptom('coughDays', [0, 21], 0, 5),
      symptom('feverDays', [0, 14], 0, 2),
      symptom('acheDays', [0, 14], 0, 3),
      symptom('smellLoss', [0, 10], 0, 5),
    ],
    outputs: [
      {
        name: 'score',
        range: [0, 6],
        terms: TYPES.map((name, i) => ({ name, shape: 'trimf', parameters: [i, i + 1, i + 2] })),
      },
    ],
    rules: Array.from({ length: 3 ** 5 }, (_, index) => rule([...index.toString(3).padStart(5, '0')].map(Number))),
  };
}
