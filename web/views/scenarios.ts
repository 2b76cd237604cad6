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

/** The choice of the scenario that the map and the other details show. */
export function scenarioChooser(selection: Selection, label: string): Child {
  const { scenarios } = selection.network;
  if (!scenarios) return undefined;
  const list = select(
    scenarios.map(({ name }, s) => [String(s), inline(name, 40)]),
    (value) => selection.set({ scenario: Number(value) }),
  );
  selection.watch(['scenario'], () => showChoice(list, String(selection.state.scenario)));
  return field(label, list);
}

/** How the chosen plan fares in each scenario. */
export function scenariosView(selection: Selection): Child {
  const chooser = scenarioChooser(selection, 'Show below');
  return chooser && panel('scenarios', 'This plan in each scenario', chooser, selection.columns([], outcomeTable));
}
