import { InputError, type Problem } from '../model/errors.js';
import type { Triple } from '../model/network/arrays.js';
import { OBJECTIVES } from '../model/network/fields.js';
import { checkRules } from '../model/network/rules.js';
import type { Rules } from '../model/network/types.js';
import type { Algorithm, Limits, Objectives, Result } from '../model/result/types.js';
import { didYouMean } from '../model/suggest.js';
import {
  paramProblems,
  rangeProblems,
  withDefaults,
  type FullParams,
  type Params,
  type Range,
} from '../model/params.js';
import { Validator, writtenPath, type Path } from '../model/validator.js';

export const ALGORITHMS: readonly Algorithm[] = ['auto', 'mgotsa', 'goa', 'ts', 'exact'];

export interface Progress {
  /** The share of the work or the time limit that is used, from 0 to 1. */
  fraction: number;
  seconds: number;
  evaluations: number;
  /** The objectives of the best plans so far. */
  front: Objectives[];
  /** With weights: the best bound proved so far. */
  bound?: number;
}

export interface SolveOptions {
  /** Default `auto`. */
  algorithm?: Algorithm;
  /** Asks for one plan, with the least `weights · (cost, risk, co2)`. */
  weights?: readonly number[];
  /** Only plans within these limits: with weights the best one, without them a front. */
  limits?: Limits;
  /** Each takes the place of the network's rule of that name. */
  rules?: Rules;
  /** Establishes exactly these temporary centers, such as an earlier plan's `established`, and plans the rest anew. */
  keep?: readonly string[];
  /** The most plans in a front. Default 100. */
  plans?: number;
  /** Default 1. */
  seed?: number;
  /** Default: all cores, once the job is big enough to gain. */
  threads?: number;
  /** Seconds. Without it the work is fixed, and a seed gives the same plans on any number of threads. */
  timeLimit?: number;
  /** With weights, `auto` and `exact` stop once the proved gap is at most this share. Default 1e-6. */
  gap?: number;
  /** The number of patterns that `goa`, `ts` and `mgotsa` evaluate. */
  evaluations?: number;
  params?: Params;
  /** Ends the run early; it then resolves with the best plans so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Checked options, with their defaults. */
export interface Settings extends SolveOptions {
  algorithm: Algorithm;
  weights?: Triple;
  plans: number;
  seed: number;
  gap: number;
  params: FullParams;
}

/** What an algorithm gives. `plans` is empty only together with `unmet`. */
export type Found = Pick<Result, 'plans' | 'overflowKg' | 'overflowBoundKg' | 'unmet' | 'stopped' | 'evaluations'>;

type Check = (place: string, value: unknown) => Problem[];

function within(range: Range): Check {
  return (place, value) => rangeProblems(place, value, range);
}

function mustBe(what: string, holds: (value: unknown) => boolean): Check {
  return (place, value) => (holds(value) ? [] : [{ place, cause: `must be ${what}` }]);
}

function validated(check: (validator: Validator, path: Path, value: unknown) => void): Check {
  return (place, value) => {
    const validator = new Validator(writtenPath);
    check(validator, [place], value);
    return validator.problems().map((problem) => ({ place: problem.place, cause: problem.cause }));
  };
}

function checkLimits(validator: Validator, path: Path, limits: unknown): void {
  if (!validator.fields(path, limits)) return;
  validator.onlyFields(path, limits, OBJECTIVES);
  for (const key of OBJECTIVES) if (limits[key] !== undefined) validator.amount([...path, key], limits[key], 1e300);
}

const CHECKS: Record<keyof SolveOptions, Check> = {
  algorithm: mustBe(`one of ${ALGORITHMS.join(', ')}`, (value) => ALGORITHMS.includes(value as Algorithm)),
  weights: mustBe(
    'three numbers, for cost, risk and CO2, each 0 or from 1e-15 to 1e15, and not all 0',
    (value) =>
      Array.isArray(value) &&
      value.length === 3 &&
      Array.from(value).every((w) => typeof w === 'number' && (w === 0 || (w >= 1e-15 && w <= 1e15))) &&
      value.some((w) => w > 0),
  ),
  limits: validated(checkLimits),
  rules: validated(checkRules),
  keep: mustBe('a list of ids of centers', (ids) => Array.isArray(ids) && ids.every((id) => typeof id === 'string')),
  plans: within({ least: 1, most: 10_000, whole: true }),
  seed: within({ least: 0, most: 2 ** 32 - 1, whole: true }),
  threads: within({ least: 1, most: 256, whole: true }),
  timeLimit: mustBe('a number of seconds above 0', (value) => Number.isFinite(value) && (value as number) > 0),
  gap: within({ least: 0, most: 1 }),
  evaluations: within({ least: 1, most: 1e12, whole: true }),
  params: (_, value) => paramProblems(value),
  signal: mustBe('an AbortSignal', (value) => typeof (value as AbortSignal | null)?.aborted === 'boolean'),
  onProgress: mustBe('a function', (value) => typeof value === 'function'),
};

/** Throws an InputError that lists every bad option. */
export function toSettings(options: SolveOptions = {}): Settings {
  const problems = Object.entries(options).flatMap(([key, value]) => {
    if (Object.hasOwn(CHECKS, key)) return value === undefined ? [] : CHECKS[key as keyof SolveOptions](key, value);
    return [{ place: key, cause: `is not an option${didYouMean(key, Object.keys(CHECKS))}` }];
  });
  if (problems.length > 0) throw new InputError(problems);
  const { algorithm = 'auto', weights, plans = 100, seed = 1, gap = 1e-6, params = {} } = options;
  const triple = weights && ([...weights] as Triple);
  const limited = OBJECTIVES.filter((key) => options.limits?.[key] !== undefined);
  const limits = limited.length > 0 ? Object.fromEntries(limited.map((key) => [key, options.limits![key]])) : undefined;
  return { ...options, algorithm, limits, weights: triple, plans, seed, gap, params: withDefaults(params) };
}
