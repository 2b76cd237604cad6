// The options of each study, as the commands and the library take them, with their defaults and checks.
import { InputError, type Problem } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { rangeProblems, type FullParams, type Range } from '../../model/params.js';
import type { Algorithm } from '../../model/result/types.js';
import { isFields } from '../../model/validator.js';
import { ALGORITHMS, toSettings } from '../../solve/options.js';
import { PAPER_ALGORITHMS } from '../batch/options.js';
import { unknownFieldCause } from '../batch/scale.js';
import { seedsFrom, type RunOptions } from '../batch/types.js';
import { EXACT_LIMITS, type Comparison } from './compare.js';
import { parseLevels, type Levels } from './levels.js';
import { changesBetween, type Sweep } from './sensitivity.js';
import type { Tuning } from './tune.js';

interface Repeats {
  /** Runs of each contender on each network. Default 5. */
  seeds?: number;
  /** The first seed. Default 1. */
  seed?: number;
}

export interface CompareOptions extends Repeats, Omit<RunOptions, 'algorithm' | 'limits'> {
  /** Default: `goa`, `ts`, `mgotsa` and `exact`. */
  algorithms?: readonly Algorithm[];
  /** `exact` runs up to this many hospitals × centers × periods. Default 500. */
  exactSize?: number;
  /** The most plans in its front. Default 20. */
  exactPlans?: number;
  /** Its seconds on each network. Default 60. */
  exactTimeLimit?: number;
}

export interface TuneOptions extends Repeats, Omit<RunOptions, 'algorithm' | 'weights' | 'limits'> {
  /** Default: all three. */
  algorithms?: readonly (keyof FullParams)[];
  /** For an algorithm, the parameters to tune and three levels of each, such as `{ ts: { tenure: [5, 10, 20] } }`. */
  levels?: Partial<Levels>;
}

export interface SensitivityOptions extends RunOptions {
  /** The buildings of the kept plan. By default, those of the plan for the unchanged network. */
  keep?: RunOptions['keep'];
  /** What to scale. Default `waste`. */
  field?: string;
  /** The first change, in percent. Default -30. */
  from?: number;
  /** The last change. Default 30. */
  to?: number;
  /** Default 10. */
  step?: number;
  /** Default 1. */
  seed?: number;
}

const RANGES: Record<string, Range> = {
  seeds: { least: 1, most: 10_000, whole: true },
  seed: { least: 0, most: 4e9, whole: true },
  exactSize: { least: 0, most: 500_000 },
  exactPlans: { least: 1, most: 10_000, whole: true },
  exactTimeLimit: { least: 0.001, most: 1e6 },
};

function refuse(problems: Problem[]): void {
  if (problems.length > 0) throw new InputError(problems);
}

function checkRanges(values: Record<string, number>): void {
  refuse(Object.entries(values).flatMap(([name, value]) => rangeProblems(name, value, RANGES[name])));
}

function checkedAlgorithms<Name extends string>(names: readonly Name[], known: readonly Name[]): Name[] {
  const choices = known.join(', ');
  if (!Array.isArray(names) || names.length === 0)
    refuse([{ place: 'algorithms', cause: `must be a list of ${choices}` }]);
  const unknown = names.filter((name) => !known.includes(name));
  refuse(unknown.map((name) => ({ place: 'algorithms', cause: `${quoted(String(name))} is not one of ${choices}` })));
  return [...new Set(names)];
}

/** What is left for the solver. `settled` are its options that the study decides. */
function checkedRest(options: RunOptions, ...settled: string[]): RunOptions {
  const given = ['threads', ...settled].filter((key) => options[key as keyof RunOptions] !== undefined);
  refuse(given.map((place) => ({ place, cause: 'is not an option of this study' })));
  toSettings(options);
  return options;
}

export function toComparison({
  algorithms = [...PAPER_ALGORITHMS, 'exact'],
  seeds = 5,
  seed = 1,
  exactSize = EXACT_LIMITS.size,
  exactPlans = EXACT_LIMITS.plans,
  exactTimeLimit = EXACT_LIMITS.timeLimit,
  ...options
}: CompareOptions): Omit<Comparison, 'networks'> {
  checkRanges({ exactSize, exactPlans, exactTimeLimit, seeds, seed });
  const names = checkedAlgorithms(algorithms, ALGORITHMS);
  if (names.every((name) => name === 'exact')) refuse([{ place: 'algorithms', cause: 'needs one besides exact' }]);
  const exact = { size: exactSize, plans: exactPlans, timeLimit: exactTimeLimit };
  return {
    algorithms: names,
    exact,
    seeds: seedsFrom(seed, seeds),
    options: checkedRest(options, 'algorithm', 'limits'),
  };
}

export function toTuning({
  algorithms = PAPER_ALGORITHMS,
  levels,
  seeds = 5,
  seed = 1,
  ...options
}: TuneOptions): Omit<Tuning, 'networks'> {
  checkRanges({ seeds, seed });
  return {
    algorithms: checkedAlgorithms(algorithms, PAPER_ALGORITHMS),
    levels:
      levels === undefined ? undefined : parseLevels(isFields(levels) ? { version: 1, ...levels } : levels, 'levels'),
    seeds: seedsFrom(seed, seeds),
    options: checkedRest(options, 'algorithm', 'weights', 'limits'),
  };
}

export function toSweep({
  field = 'waste',
  from = -30,
  to = 30,
  step = 10,
  seed = 1,
  ...options
}: SensitivityOptions): Omit<Sweep, 'network'> {
  checkRanges({ seed });
  const cause = unknownFieldCause(String(field));
  if (cause) refuse([{ place: 'field', cause: `${quoted(String(field))} ${cause}` }]);
  return { field, seed, changes: changesBetween(from, to, step), options: checkedRest(options) };
}
