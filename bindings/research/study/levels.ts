import { PAPER_ALGORITHMS } from '../batch/options.js';
import { InputError } from '../../model/errors.js';
import { DEFAULT_PARAMS, paramProblems, type FullParams } from '../../model/params.js';
import { Validator, writtenPath, type Fields } from '../../model/validator.js';

/** Three levels for each parameter that is tuned. */
export type Factors = Record<string, readonly number[]>;

export type Levels = Record<keyof FullParams, Factors>;

/** Saremi et al.'s values (30, 1, 4e-5, 0.5 and 1.5) are among the swarm's levels. */
const SWARM: Factors = {
  population: [10, 30, 60],
  cMax: [1, 2, 4],
  attraction: [0.5, 1, 2],
  lengthScale: [1.5, 2, 3],
};

const TABU: Factors = {
  tenure: [3, 7, 15],
  neighbours: [10, 25, 60],
  patience: [5, 15, 50],
  swapShare: [0.2, 0.4, 0.6],
};

/** Four factors fill an L9; MGOTSA's ten take an L27. */
export const DEFAULT_LEVELS: Levels = {
  goa: SWARM,
  ts: TABU,
  mgotsa: { ...SWARM, population: [4, 10, 30], cMin: [4e-5, 0.1, 0.5], ...TABU, tabuSteps: [5, 15, 40] },
};

function checkFactors(validator: Validator, algorithm: keyof FullParams, factors: Fields): void {
  const known = Object.keys(DEFAULT_PARAMS[algorithm]);
  if (Object.keys(factors).length === 0) validator.report([algorithm], 'names no parameter');
  for (const [factor, levels] of Object.entries(factors)) {
    const path = [algorithm, factor];
    if (!known.includes(factor)) validator.unknownField([algorithm], factor, known);
    else if (!Array.isArray(levels) || levels.length !== 3 || new Set(levels).size < 3) {
      validator.expected(path, 'three different numbers', levels);
    } else {
      // Whether cMin fits cMax depends on the trial, and is checked with it.
      const open = algorithm === 'ts' ? {} : { cMin: 0, cMax: 100 };
      for (const [i, level] of levels.entries()) {
        const problems = paramProblems({ [algorithm]: { ...open, [factor]: level } });
        for (const { cause } of problems) validator.report([...path, i], cause);
      }
    }
  }
}

/** Reads `{ "version": 1, "ts": { "tenure": [3, 7, 15], … }, … }`. An algorithm that is left out keeps its levels. */
export function parseLevels(json: unknown, file: string): Levels {
  const validator = new Validator((path) => (path.length > 0 ? `${file}, ${writtenPath(path)}` : file));
  const levels = { ...DEFAULT_LEVELS };
  if (validator.fields([], json) && validator.readableVersion(json)) {
    validator.onlyFields([], json, ['version', ...PAPER_ALGORITHMS]);
    for (const algorithm of PAPER_ALGORITHMS) {
      const factors = json[algorithm];
      if (factors === undefined || !validator.fields([algorithm], factors)) continue;
      checkFactors(validator, algorithm, factors);
      levels[algorithm] = factors as Factors;
    }
  }
  if (validator.problems().length > 0) throw new InputError(validator.problems());
  return levels;
}
