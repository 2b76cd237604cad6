import { formatNumber } from '../../model/format.js';
import { weightedValue } from '../../model/result/front.js';
import type { Hedge } from '../explain/types.js';
import { amountOf, kilograms, someOf, weightsText } from './amounts.js';

function byOverflow({ meanPlan, saving, proved }: Hedge): string {
  const { peakOverflowKg } = meanPlan!;
  const peak = peakOverflowKg ? `, and ${kilograms(peakOverflowKg)} at the peak` : '';
  const amount = `${kilograms(Math.abs(saving!))} ${saving! > 0 ? 'more' : 'less'} overflow (mean sum over the periods)`;
  if (saving! < 0) return `In the scenarios that leaves ${amount}, so this plan is not the best. Solve for longer.`;
  return `In the scenarios that leaves ${amount}${peak}.${proved ? '' : ' A longer search might close this difference.'}`;
}

function byObjectives({ meanPlan, saving = 0, weights, proved }: Hedge, currency?: string): string {
  const measure = weightsText(weights);
  if (saving === 0) return `In the scenarios that does as well in ${measure}, so the hedge gains nothing.`;
  const size = amountOf(weights[0] === 1 ? 'cost' : 'risk', Math.abs(saving), currency);
  const value = weightedValue(meanPlan!, weights);
  const amount = `${size}${value > 0 ? ` (${formatNumber((100 * Math.abs(saving)) / value, 2)}%)` : ''} in ${measure}`;
  if (saving < 0)
    return `In the scenarios that does better than this plan, by ${amount}, so no gain from the hedge is shown.`;
  return `In the scenarios this plan saves ${amount} on average.${proved ? '' : ' That is inside the proved gap, so it may be no real gain.'}`;
}

/** What it is worth to plan for all scenarios, and not for their mean waste. */
export function hedgeSentences(hedge: Hedge, currency?: string): string[] {
  const { by, meanPlan, proved } = hedge;
  if (by === 'same') return ['The plan for the mean waste builds the same centers, so the hedge changes nothing.'];
  if (!meanPlan) {
    return [
      `For the mean waste, no plan ${proved ? 'is' : 'was found'} within the limits, so the hedge has no measure.`,
    ];
  }
  const builds = `The plan for the mean waste builds ${someOf(meanPlan.established) || 'nothing'}.`;
  if (by === 'limits') {
    return [builds, `In the scenarios, no plan with those buildings ${proved ? 'is' : 'was found'} within the limits.`];
  }
  return [builds, by === 'overflow' ? byOverflow(hedge) : byObjectives(hedge, currency)];
}
