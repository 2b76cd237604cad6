import type { Today } from '../../bindings/solve/explain/types.js';
import { todaySentences } from '../../bindings/solve/wording/today.js';
import { el, panel, withAllNames, type Child } from './dom.js';
import { comparisonTable } from './figures.js';
import type { Selection } from './selection.js';

/** The chosen plan beside the allocation of `servedBy`. */
export function todayView(selection: Selection, today?: Today): Child {
  if (!today) return undefined;
  const body = selection.follow([], ([view]) => [
    el(
      'div',
      { class: 'note' },
      withAllNames((most) => todaySentences(today, view.account, view.title.toLowerCase(), most).join(' ')),
    ),
    comparisonTable([view, { title: 'Today', account: today }], selection.network.currency),
  ]);
  return panel('today', 'Against today', undefined, body);
}
