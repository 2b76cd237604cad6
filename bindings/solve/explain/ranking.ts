import type { Triple } from '../../model/network/arrays.js';
import { indexOfLeast, OVERFLOW_TOLERANCE_KG, weightedValue } from '../../model/result/front.js';
import { indexById } from './causes.js';
import type { Scorers } from './scorers.js';
import type { Account, CenterWorth, Outcome } from './types.js';

/** Savings of overflow that differ only by rounding count as equal. */
const relief = ({ overflowKg }: CenterWorth): number => Math.round(overflowKg / (10 * OVERFLOW_TOLERANCE_KG));

/** Overflow comes first. Then come the centers in use, since a tonne elsewhere is not really free. */
export function ranked(worth: readonly CenterWorth[], weights: Triple): CenterWorth[] {
  return [...worth].sort(
    (a, b) =>
      relief(b) - relief(a) ||
      Number(b.inUse) - Number(a.inUse) ||
      weightedValue(b, weights) - weightedValue(a, weights),
  );
}

/** The centers at which more capacity would save anything. */
export function worthwhile(worth: readonly CenterWorth[]): CenterWorth[] {
  return worth.filter(({ cost, risk, co2, overflowKg }) => Math.max(cost, risk, co2, overflowKg) > 0);
}

/** The account with `helpAt` for each hospital that overflows: of the best centers in its reach, the cheapest to send to. */
export function withHelp<Plan extends Account>(scorers: Scorers, account: Plan, worth: readonly CenterWorth[]): Plan {
  const { network } = scorers;
  const [hospitals, centers] = [network.hospitals, network.centers].map(indexById);
  const helpful = worth.filter((center) => relief(center) > 0);
  const helped = (outcome: Outcome, s: number): Outcome => {
    const lost = new Set(network.scenarios?.[s].closed);
    const shortages = outcome.shortages.map((shortage) => {
      const row = hospitals.get(shortage.hospital)! * centers.size;
      const price = ({ center }: CenterWorth): number => scorers.ruled.arrays.collection[0][row + centers.get(center)!];
      const inReach = helpful.filter((other) => price(other) < Infinity && !lost.has(other.center));
      const best = inReach.filter((other) => relief(other) === relief(inReach[0]) && other.inUse === inReach[0].inUse);
      return { ...shortage, helpAt: best.at(indexOfLeast(best, price))?.center };
    });
    return { ...outcome, shortages };
  };
  return { ...account, outcomes: account.outcomes.map(helped) };
}
