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
export function sizeProblems(size: NetworkSize): Problem[] {
  const written = (n: number): string => n.toLocaleString('en-US');
  return LIMITS.filter(([factors, most]) => factors.reduce((product, key) => product * size[key], 1) > most).map(
    ([factors, most]) => ({
      place: 'network',
      cause: `${factors.join(' × ')} is ${factors.map((key) => written(size[key])).join(' × ')}, above the limit of ${written(most)}`,
    }),
  );
}
