import { membershipOf } from './fuzzy/compile.js';
import { loadCore } from '../wasm/fuzzy.js';
import { engineOn, type EngineOptions, type FuzzyEngine } from './fuzzy/engine.js';
import { landmarks } from './fuzzy/shapes.js';
import type { FuzzySystem } from './fuzzy/types.js';

export interface Classifier extends FuzzyEngine {
  /** The index of the first output's term that a score belongs to most; of two that are equal, the later. */
  typeOf(score: number): number;
}

/** Rounding must not decide between two types, as it would at a score of 2.5. */
const TIE = 1e-9;

/** The model must be valid. */
export async function createClassifier(model: FuzzySystem, options: EngineOptions): Promise<Classifier> {
  const core = await loadCore();
  const { terms } = model.outputs[0];
  const degrees = terms.map((term) => membershipOf(core, term));
  const nearest = (score: number): number => {
    const distances = terms.map((term) => Math.min(...landmarks(term).map((x) => Math.abs(x - score))));
    return distances.lastIndexOf(Math.min(...distances));
  };
  return {
    ...engineOn(core, model, options),
    typeOf(score) {
      let type = -1;
      let most = Number.MIN_VALUE;
      for (let term = 0; term < degrees.length; term++) {
        const degree = degrees[term](score);
        if (degree < most * (1 - TIE)) continue;
        type = term;
        most = degree;
      }
      // A score can fall in a gap between the terms.
      return type < 0 ? nearest(score) : type;
    },
  };
}
