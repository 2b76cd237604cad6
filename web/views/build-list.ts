import { counted, formatNumber } from '../../bindings/model/format.js';
import { buildingCost } from '../../bindings/model/network/rules.js';
import { amountOf } from '../../bindings/solve/wording/amounts.js';
import { idleSentence } from '../../bindings/solve/wording/plan.js';
import { el, note, panel, table, type Child } from './dom.js';
import type { PlanView, Selection } from './selection.js';
import { inline, placeLabel } from './words.js';

function buildList({ network, plan, score, account }: PlanView, other?: PlanView): Child {
  const { centers, currency } = network;
  const sites = centers.filter(({ kind }) => kind === 'temporary').length;
  if (plan.established.length === 0)
    return note(
      sites > 0
        ? 'Nothing: this plan uses no temporary center.'
        : 'Nothing: the network has no site for a temporary center.',
    );
  const shared = other && new Set(other.plan.established);
  const byId = new Map(centers.map((center) => [center.id, center]));
  const rows = account.buildings.map(({ center: id, neededFrom, periodsInUse }) => [
    [placeLabel(byId.get(id)!), shared?.has(id) === false && [' ', el('span', { class: 'badge' }, 'Only here')]],
    inline(neededFrom ?? 'never', 20),
    formatNumber(periodsInUse),
    formatNumber(buildingCost(byId.get(id)!)),
  ]);
  const cost = amountOf('cost', score.parts.establishment.cost, currency);
  const runs = account.outcomes.length > 1 ? 'Most periods run' : 'Periods run';
  return [
    note(
      `${formatNumber(rows.length)} of ${counted(sites, 'temporary center')}, at a cost of ${cost}. `,
      idleSentence(account, Infinity),
    ),
    table('Centers to build', ['Center', 'Needed from', runs, 'Building cost'], rows),
  ];
}

export function buildView(selection: Selection): HTMLElement {
  const rival = (view: PlanView): PlanView | undefined => selection.shown().find((other) => other !== view);
  return panel(
    'build',
    'What to build',
    undefined,
    selection.columns([], (view) => buildList(view, rival(view))),
  );
}
