// The default model. Its rules are model-written planning defaults and no medical diagnosis.

import type { FuzzyRule, FuzzySystem, FuzzyTerm, FuzzyVariable } from './fuzzy/types.js';

const LEVELS = ['low', 'mid', 'high'];
export const TYPES = ['healthy', 'suspected', 'mild', 'severe', 'critical'];

/** The points from which a person is of type 2, 3, 4 and 5. */
const THRESHOLDS = [1, 2, 5, 8];

/** Oxygen below this percentage is severe by the WHO's definition, whatever else a person has. */
const LOW_OXYGEN = 90;
const SEVERE = TYPES.indexOf('severe') + 1;

/** Three triangles that fall to 0 at each other's peaks; the outer two stay at 1 from their peak to the range's end. */
function symptom(name: string, [low, high]: FuzzyVariable['range'], peaks: number[]): FuzzyVariable {
  const terms = LEVELS.map((level, i): FuzzyTerm => {
    const [left, peak, right] = [peaks[i - 1] ?? low, peaks[i], peaks[i + 1] ?? high];
    if (i === 0 && peak > low) return { name: level, shape: 'trapmf', parameters: [low, low, peak, right] };
    if (i === 2 && peak < high) return { name: level, shape: 'trapmf', parameters: [left, peak, high, high] };
    return { name: level, shape: 'trimf', parameters: [left, peak, right] };
  });
  return { name, range: [low, high], terms };
}

/**
 * Each symptom gives 0, 1 or 2 points. Up to LOW_OXYGEN only the rules for low oxygen fire, so their floor is a floor of
 * the centroid. They are raised no further, since steeper steps between rules let min make larger dips.
 */
function rule(levels: number[]): FuzzyRule {
  const [oxygen, ...others] = levels;
  const points = others.reduce((sum, level) => sum + level, 2 - oxygen);
  const type = Math.max(1 + THRESHOLDS.filter((least) => points >= least).length, oxygen === 0 ? SEVERE : 1);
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
      symptom('oxygen', [50, 100], [LOW_OXYGEN, 92, 97]),
      symptom('coughDays', [0, 21], [0, 5, 10]),
      symptom('feverDays', [0, 14], [0, 2, 4]),
      symptom('acheDays', [0, 14], [0, 3, 6]),
      symptom('smellLoss', [0, 10], [0, 5, 10]),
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
