import { formatNumber } from '../../bindings/model/format.js';
import { OBJECTIVES } from '../../bindings/model/result/front.js';
import { worstOf } from '../../bindings/solve/explain/outcome.js';
import { chance } from '../../bindings/solve/wording/amounts.js';
import { el, field, panel, select, showChoice, table, type Child } from './dom.js';
import type { PlanView, Selection } from './selection.js';
import { inline, withUnit } from './words.js';

function outcomeTable({ account: { outcomes }, network }: PlanView): Child {
  const worst = worstOf(outcomes);
  const rows = outcomes.map((outcome, s) => [
    [el('bdi', {}, outcome.scenario), s === worst && [' ', el('span', { class: 'badge' }, 'Worst')]],
    chance(outcome.probability),
    ...OBJECTIVES.map((key) => formatNumber(outcome[key])),
    el('span', { class: outcome.peakOverflowKg > 0 && 'alarm' }, formatNumber(outcome.peakOverflowKg, 3)),
  ]);
  const heads = OBJECTIVES.map((key) => withUnit(key, network.currency));
  return table('Outcome in each scenario', ['Scenario', 'Chance', ...heads, 'Peak overflow (kg)'], rows);
}

/** How the plan fares in each scenario, and the choice of the one that the other views show. */
export function scenariosView(selection: Selection): Child {
  const { scenarios } = selection.network;
  if (!scenarios) return undefined;
  const chooser = select(
    scenarios.map(({ name }, s) => [String(s), inline(name, 40)]),
    (value) => selection.set({ scenario: Number(value) }),
  );
  selection.watch(['scenario'], () => showChoice(chooser, String(selection.state.scenario)));
  return panel('scenarios', 'In each scenario', field('Show below', chooser), selection.columns([], outcomeTable));
}
