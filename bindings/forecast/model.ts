// The default model. Its rules are model-written planning defaults and no medical diagnosis.

import type { FuzzyRule, FuzzySystem, FuzzyTerm, FuzzyVariable } from '../fuzzy/types.js';

const LEVELS = ['low', 'mid', 'high'];
const TYPES = ['healthy', 'suspected', 'mild', 'severe', 'critical'];

/**
 * How far a triangle reaches towards its neighbour's peak. Were it all the way, the many weak rules near a peak
 * would let the score dip by 0.12 of a type as a symptom worsens.
 */
const REACH = 0.7;

/** Three triangles, `step` apart and crossing halfway; the outer two stay at 1 from their peak to the range's end. */
function symptom(name: string, [low, high]: FuzzyVariable['range'], firstPeak: number, step: number): FuzzyVariable {
  const terms = LEVELS.map((level, i): FuzzyTerm => {
    const peak = firstPeak + i * step;
    const [left, right] = [-1, 1].map((side) => Number((peak + side * REACH * step).toFixed(6)));
    if (i === 0 && peak > low) return { name: level, shape: 'trapmf', parameters: [low, low, peak, right] };
    if (i === 2 && peak < high) return { name: level, shape: 'trapmf', parameters: [left, peak, high, high] };
    return { name: level, shape: 'trimf', parameters: [Math.max(low, left), peak, Math.min(high, right)] };
  });
  return { name, range: [low, high], terms };
}

/** From type 1, go up one for each step that oxygen is below high, and one for every two steps of the other four. */
function rule(levels: number[]): FuzzyRule {
  const [oxygen, ...others] = levels;
  const type = 1 + (2 - oxygen) + Math.floor(others.reduce((sum, level) => sum + level) / 2);
  return { inputs: levels.map((level) => level + 1), outputs: [Math.min(5, type)], weight: 1, connective: 'and' };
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
