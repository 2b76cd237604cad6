import { conditionsOf } from '../../bindings/solve/explain/conditions.js';
import { conditionRows, unmetSentences } from '../../bindings/solve/wording/conditions.js';
import { el, panel, type Child } from './dom.js';
import type { Selection } from './selection.js';
import { problemList } from './warnings.js';

export function conditionsView({ network, result }: Selection): Child {
  const rows = conditionRows(conditionsOf(network, result), 30).map(([place, cause]) => ({ place, cause }));
  return rows.length > 0 && panel('conditions', 'Rules and limits in force', undefined, problemList(rows));
}

/** Stands in place of the plans, where none meets the limits. */
export function unmetBanner({ network: { currency }, result: { unmet, limits } }: Selection): HTMLElement {
  const [headline, nearest] = unmetSentences(unmet!, { limits, currency });
  return el('div', { class: 'banner alarm' }, el('h2', { role: 'alert' }, headline), el('p', {}, nearest));
}
