import { conditionsOf } from '../../bindings/solve/explain/conditions.js';
import { conditionRows, unmetSentences } from '../../bindings/solve/wording/conditions.js';
import { el, panel, withAllNames, type Child } from './dom.js';
import type { Selection } from './selection.js';

export function conditionsView({ network, result }: Selection): Child {
  const conditions = conditionsOf(network, result);
  const items = conditionRows(conditions).map(([name], i) =>
    el(
      'li',
      {},
      el('b', {}, `${name}: `),
      withAllNames((most) => conditionRows(conditions, most)[i][1]),
    ),
  );
  return items.length > 0 && panel('conditions', 'Rules and limits in force', undefined, el('ul', {}, items));
}

/** Stands in place of the plans, where none meets the limits. */
export function unmetBanner({ network: { currency }, result: { unmet, limits } }: Selection): HTMLElement {
  const [headline, nearest] = unmetSentences(unmet!, { limits, currency });
  return el('div', { class: 'banner alarm' }, el('h2', { role: 'alert' }, headline), el('p', {}, nearest));
}
