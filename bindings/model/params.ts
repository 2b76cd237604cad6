import type { Problem } from './errors.js';
import { didYouMean } from './suggest.js';

/** What goes beyond the paper, from 0 to 1. With all of these at 0, an algorithm is as the paper describes it. */
interface Additions {
  /** 1 starts from the rounded relaxation, and 0 from random patterns. */
  constructed: number;
  /** 1 lets dual prices reject a pattern before its flows are solved. */
  screening: number;
}

export interface GoaParams extends Additions {
  /** Grasshoppers in the swarm. */
  population: number;
  /** The comfort coefficient c falls linearly from `cMax` to `cMin` over the run. */
  cMax: number;
  cMin: number;
  /** f and l of the social force s(r) = f·e^(−r/l) − e^(−r). */
  attraction: number;
  lengthScale: number;
}

export interface TabuParams extends Additions {
  /** Steps for which a changed decision may not change back. */
  tenure: number;
  /** Neighbours sampled in each step. */
  neighbours: number;
  /** Steps without a new best before the search returns to it. */
  patience: number;
  /** The share of neighbours that exchange two centers, where the others switch one. */
  swapShare: number;
  /** The share of neighbours drawn among doubtful cells that are near one another; the others are drawn blindly. */
  nearShare: number;
}

export interface MgotsaParams extends GoaParams, TabuParams {
  /** Tabu steps after each iteration of the swarm. */
  tabuSteps: number;
}

export interface FullParams {
  goa: GoaParams;
  ts: TabuParams;
  mgotsa: MgotsaParams;
}

/** The parameters of the paper's algorithms; whatever is left out has its default. */
export type Params = { [Name in keyof FullParams]?: Partial<FullParams[Name]> };

export const ADDITIONS = { constructed: 1, screening: 1, nearShare: 0.8 };

/** The paper's plain setting: a random start, blind neighbours, and every pattern solved. */
export const PLAIN_PARAMS = {
  goa: { constructed: 0, screening: 0 },
  ts: { constructed: 0, screening: 0, nearShare: 0 },
  mgotsa: { constructed: 0, screening: 0, nearShare: 0 },
} satisfies Params;

/** These are part of the keys of stored batches, so a change would make those solve everything again. */
export const DEFAULT_PARAMS: FullParams = {
  goa: { population: 30, cMax: 2, cMin: 4e-5, attraction: 1, lengthScale: 2, constructed: 1, screening: 1 },
  ts: { tenure: 3, neighbours: 25, patience: 50, swapShare: 0.6, ...ADDITIONS },
  mgotsa: {
    population: 30,
    cMax: 1,
    cMin: 4e-5,
    attraction: 2,
    lengthScale: 2,
    tenure: 15,
    neighbours: 25,
    patience: 5,
    swapShare: 0.6,
    tabuSteps: 15,
    ...ADDITIONS,
  },
};

export interface Range {
  least: number;
  most: number;
  whole?: boolean;
}

const RANGES: Record<keyof MgotsaParams, Range> = {
  population: { least: 2, most: 1000, whole: true },
  cMax: { least: 0, most: 100 },
  cMin: { least: 0, most: 100 },
  attraction: { least: 0, most: 10 },
  lengthScale: { least: 0.1, most: 100 },
  tenure: { least: 0, most: 10_000, whole: true },
  neighbours: { least: 1, most: 10_000, whole: true },
  patience: { least: 1, most: 1_000_000, whole: true },
  swapShare: { least: 0, most: 1 },
  constructed: { least: 0, most: 1, whole: true },
  screening: { least: 0, most: 1, whole: true },
  nearShare: { least: 0, most: 1 },
  tabuSteps: { least: 1, most: 100_000, whole: true },
};

export function rangeProblems(place: string, value: unknown, { least, most, whole }: Range): Problem[] {
  if (typeof value === 'number' && value >= least && value <= most && (!whole || Number.isInteger(value))) return [];
  const found = typeof value === 'number' ? value : JSON.stringify(value);
  return [{ place, cause: `must be a ${whole ? 'whole ' : ''}number from ${least} to ${most}, not ${found}` }];
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Everything that is wrong with a set of parameters. */
export function paramProblems(params: unknown): Problem[] {
  const entries = (
    place: string,
    given: unknown,
    known: object,
    check: (key: string, value: unknown) => Problem[],
  ): Problem[] => {
    if (!isRecord(given)) return [{ place, cause: `must be an object with any of ${Object.keys(known).join(', ')}` }];
    return Object.entries(given).flatMap(([key, value]) => {
      if (Object.hasOwn(known, key)) return value === undefined ? [] : check(key, value);
      return [{ place: `${place}.${key}`, cause: `is not known${didYouMean(key, Object.keys(known))}` }];
    });
  };
  const problems = entries('params', params, DEFAULT_PARAMS, (name, group) =>
    entries(`params.${name}`, group, DEFAULT_PARAMS[name as keyof FullParams], (key, value) =>
      rangeProblems(`params.${name}.${key}`, value, RANGES[key as keyof MgotsaParams]),
    ),
  );
  if (problems.length > 0) return problems;
  const full = withDefaults(params as Params);
  return (['goa', 'mgotsa'] as const)
    .filter((name) => full[name].cMin > full[name].cMax)
    .map((name) => ({ place: `params.${name}.cMin`, cause: `must not exceed cMax, ${full[name].cMax}` }));
}

export function withDefaults(params: Params): FullParams {
  const fill = <Group extends object>(defaults: Group, given: Partial<Group> = {}): Group => ({
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  });
  const { goa, ts, mgotsa } = DEFAULT_PARAMS;
  return { goa: fill(goa, params.goa), ts: fill(ts, params.ts), mgotsa: fill(mgotsa, params.mgotsa) };
}
