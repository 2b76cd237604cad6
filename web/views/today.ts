import { todayOf } from '../../bindings/solve/explain/today.js';
import { todaySentences } from '../../bindings/solve/wording/today.js';
import { note, panel, type Child } from './dom.js';
import { comparisonTable } from './figures.js';
import type { Selection } from './selection.js';

/** The chosen plan beside the allocation of `servedBy`. */
export function todayView(selection: Selection): Child {
  const today = todayOf(selection.scorers);
  if (!today) return undefined;
  const body = selection.follow([], ([view]) => [
    note(todaySentences(today, view.account, view.title.toLowerCase()).join(' ')),
    comparisonTable([view, { title: 'Today', account: today }], selection.network.currency),
  ]);
  return panel('today', 'Against today', undefined, body);
}
