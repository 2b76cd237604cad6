import { InputError, type Problem } from '../../model/errors.js';
import { sizeProblems, type NetworkSize } from '../../model/network/limits.js';
import { rangeProblems, type Range } from '../../model/params.js';

export interface Shape extends NetworkSize {
  /** How many of the centers exist already; the others are temporary. */
  existing: number;
}

export const PRESETS = {
  small: { hospitals: 6, centers: 6, existing: 2, landfills: 2, periods: 3 },
  medium: { hospitals: 30, centers: 20, existing: 6, landfills: 5, periods: 5 },
  large: { hospitals: 200, centers: 60, existing: 15, landfills: 10, periods: 8 },
  tehran: { hospitals: 15, centers: 17, existing: 7, landfills: 8, periods: 5 },
  city: { hospitals: 15, centers: 17, existing: 7, landfills: 8, periods: 5 },
  region: { hospitals: 100, centers: 40, existing: 10, landfills: 8, periods: 6 },
  state: { hospitals: 300, centers: 80, existing: 20, landfills: 12, periods: 12 },
  nation: { hospitals: 1000, centers: 200, existing: 50, landfills: 20, periods: 12 },
} satisfies Record<string, Shape>;

export type Preset = keyof typeof PRESETS;

export interface GenerateOptions extends Partial<Shape> {
  /** Gives the sizes that are left out. Default `small`. */
  preset?: Preset;
  /** Default 1. */
  seed?: number;
  /** The capacity of all centers over the waste of the worst period; below 1, waste piles up. Default 2. */
  capacityRatio?: number;
  /** A hospital's storage over its waste in a calm period. Default 0.25. */
  storageRatio?: number;
  /** The share of links that are closed. Default 0. */
  closedShare?: number;
}

const COUNT: Range = { least: 1, most: 1_000_000, whole: true };

const RANGES: Record<Exclude<keyof GenerateOptions, 'preset'>, Range> = {
  hospitals: COUNT,
  centers: COUNT,
  existing: { ...COUNT, least: 0 },
  landfills: COUNT,
  periods: COUNT,
  seed: { least: 0, most: 2 ** 32 - 1, whole: true },
  capacityRatio: { least: 0, most: 1000 },
  storageRatio: { least: 0, most: 1000 },
  closedShare: { least: 0, most: 1 },
};

/** The options with their defaults; throws an InputError that lists every bad one. */
export function toRecipe({ preset = 'small', ...options }: GenerateOptions): Required<GenerateOptions> {
  const given = Object.entries(options).filter(([key, value]) => Object.hasOwn(RANGES, key) && value !== undefined);
  const problems: Problem[] = given.flatMap(([key, value]) =>
    rangeProblems(key, value, RANGES[key as keyof typeof RANGES]),
  );
  if (!Object.hasOwn(PRESETS, preset)) {
    problems.push({ place: 'preset', cause: `must be one of ${Object.keys(PRESETS).join(', ')}` });
  }
  if (problems.length > 0) throw new InputError(problems);

  const shape = PRESETS[preset];
  const existing = Math.round(((options.centers ?? shape.centers) * shape.existing) / shape.centers);
  const defaults = { ...shape, existing, preset, seed: 1, capacityRatio: 2, storageRatio: 0.25, closedShare: 0 };
  const recipe = { ...defaults, ...Object.fromEntries(given) };
  problems.push(...sizeProblems(recipe));
  if (recipe.existing > recipe.centers) {
    problems.push({ place: 'existing', cause: `must not exceed the number of centers, ${recipe.centers}` });
  }
  if (problems.length > 0) throw new InputError(problems);
  return recipe;
}
