import { formatNumber, listed } from '../../bindings/model/format.js';
import { largest, peakOverflow, worstOf } from '../../bindings/solve/explain/outcome.js';
import { withHelp } from '../../bindings/solve/explain/ranking.js';
import { causesSentence, causeText, leastSentence, likelihoodSentence } from '../../bindings/solve/wording/overflow.js';
import { el, note, table, type Child } from './dom.js';
import type { PlanView, Selection } from './selection.js';
import { inline, kilograms, placeFinder, placeLabel, placeName } from './words.js';
import { worthFor } from './worth.js';

/** Each hospital that overflows in the scenario shown: when, by how much, and why. */
export function overflowTable(selection: Selection, view: PlanView): Child {
  const [hospital, center] = [view.network.hospitals, view.network.centers].map(placeFinder);
  const worth = worthFor(selection, view);
  const account = worth ? withHelp(selection.scorers, view.account, worth) : view.account;
  const wrapped = (text: string): Child => el('span', { class: 'wrap' }, text);
  const rows = account.outcomes[view.scenario].shortages.map(({ hospital: id, periods, missingKg, cause, helpAt }) => {
    const when = periods.map(({ period }) => inline(period, 16));
    return [
      placeLabel(hospital(id)),
      wrapped(listed(when, 6)),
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

/** The warning at the top of the page, where the plans overflow. */
export function overflowBanner(selection: Selection): Child {
  const { status, overflowKg, overflowBoundKg } = selection.result;
  if (status !== 'overflow') return undefined;
  const verdict = overflowBoundKg === undefined ? 'The network cannot cope' : 'No plan was found that copes';
  const headline = el('h2', { role: 'alert' });
  const hospital = placeFinder(selection.network.hospitals);
  const where = selection.follow([], ([{ account, title }]) => {
    const { outcomes } = account;
    const { periods, shortages, scenario } = outcomes[worstOf(outcomes)];
    const names = shortages.map((shortage) => placeName(hospital(shortage.hospital)));
    const when = periods.map(({ period, kg }) => `${inline(period, 20)} (${kilograms(kg)})`);
    const text = `${verdict}: ${kilograms(peakOverflow(outcomes))} of overflow at the peak`;
    if (headline.textContent !== text) headline.textContent = text;
    const subject = scenario === undefined ? title : `In scenario ${inline(scenario)}, ${title.toLowerCase()}`;
    return [
      likelihoodSentence(outcomes),
      `${subject} overflows in ${listed(when, 4)}, at ${listed(names, 4)}.`,
      causesSentence(outcomes),
    ].map((sentence) => sentence && el('p', {}, sentence));
  });
  const sum = leastSentence(overflowKg, overflowBoundKg, (selection.network.scenarios?.length ?? 0) > 1);
  return el(
    'div',
    { class: 'banner alarm' },
    headline,
    el('p', {}, `That is waste above the hospitals’ storage. ${sum}`),
    where,
    el('a', { href: '#backlog', class: 'screen' }, 'See every hospital affected'),
  );
}
