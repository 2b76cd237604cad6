import { formatNumber } from '../../bindings/model/format.js';
import { largest } from '../../bindings/solve/explain/outcome.js';
import { withHelp } from '../../bindings/solve/explain/ranking.js';
import { causeText, leastSentence, likelihoodSentence } from '../../bindings/solve/wording/overflow.js';
import { el, note, table, withAllNames, type Child } from './dom.js';
import type { PlanView, Selection } from './selection.js';
import { periodSpans, placeFinder, placeLabel, placeName } from './words.js';
import { worthFor } from './worth.js';

/** Each hospital that overflows in the scenario shown: when, by how much, and why. */
export function overflowTable(selection: Selection, view: PlanView): Child {
  const [hospital, center] = [view.network.hospitals, view.network.centers].map(placeFinder);
  const worth = worthFor(selection, view);
  const account = worth ? withHelp(selection.scorers, view.account, worth) : view.account;
  const wrapped = (text: string): Child => el('span', { class: 'wrap' }, text);
  const rows = account.outcomes[view.scenario].shortages.map(({ hospital: id, periods, missingKg, cause, helpAt }) => {
    const when = periods.map(({ period }) => period);
    return [
      placeLabel(hospital(id)),
      wrapped(periodSpans(view.network.periods, when)),
      el('span', { class: 'alarm' }, formatNumber(largest(periods.map(({ kg }) => kg)), 3)),
      formatNumber(missingKg, 3),
      wrapped(causeText(cause)),
      ...(worth ? [wrapped(helpAt === undefined ? '–' : placeName(center(helpAt), 40))] : []),
    ];
  });
  const header = ['Hospital', 'Periods with overflow', 'Peak overflow (kg)', 'Missing (kg a period)', 'Cause'];
  return [
    table('Hospitals with overflow', [...header, ...(worth ? ['Add capacity at'] : [])], rows),
    note('“Missing” is the least extra removal, the same in each period, that would end a hospital’s overflow.'),
  ];
}

/** How much overflows in all, whether less is possible, and in which scenarios. */
export function overflowNote({ result, network }: Selection, { account }: PlanView): Child {
  const sum = leastSentence(result.overflowKg, result.overflowBoundKg, (network.scenarios?.length ?? 0) > 1);
  const text = (most: number): string =>
    ['Overflow is waste above the hospitals’ storage.', sum, likelihoodSentence(account.outcomes, most)].join(' ');
  return el('div', { class: 'note' }, withAllNames(text));
}
