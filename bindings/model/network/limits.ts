import type { Problem } from '../errors.js';

export interface NetworkSize {
  hospitals: number;
  centers: number;
  landfills: number;
  periods: number;
}

/** The products that the solver's memory grows with, each with its largest accepted value. */
const LIMITS: [factors: (keyof NetworkSize)[], most: number][] = [
  [['periods'], 5_000],
  [['hospitals', 'centers', 'periods'], 100_000_000],
  [['hospitals', 'centers'], 5_000_000],
  [['hospitals', 'periods'], 1_000_000],
  [['centers', 'centers', 'periods'], 50_000_000],
  [['centers', 'landfills'], 5_000_000],
];

/** Why a network of this size is refused; empty if it is not. Call it before allocating by these sizes. */
export function sizeProblems(network: NetworkSize, scenarios = 1): Problem[] {
  const size = { ...network, scenarios };
  const written = (n: number): string => n.toLocaleString('en-US');
  return LIMITS.flatMap(([own, most]) => {
    // The solver lays the scenarios end to end.
    const factors = scenarios > 1 && own.includes('periods') ? [...own, 'scenarios' as const] : own;
    if (factors.reduce((product, key) => product * size[key], 1) <= most) return [];
    const sizes = factors.map((key) => written(size[key]));
    return {
      place: 'network',
      cause: `${factors.join(' × ')} is ${sizes.join(' × ')}, above the limit of ${written(most)}`,
    };
  });
}
