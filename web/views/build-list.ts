import { counted, formatNumber } from '../../bindings/model/format.js';
import { el, note, panel, table, type Child } from './dom.js';
import type { PlanView, Selection } from './selection.js';
import { inline, placeLabel } from './words.js';

function buildList({ network, plan, score }: PlanView, other?: PlanView): Child {
  const { centers, periods } = network;
  const sites = centers.filter(({ kind }) => kind === 'temporary').length;
  if (plan.established.length === 0)
    return note(
      sites > 0
        ? 'Nothing: this plan uses no temporary center.'
        : 'Nothing: the network has no site for a temporary center.',
    );
  const [built, shared] = [new Set(plan.established), other && new Set(other.plan.established)];
  const rows = centers
    .flatMap((center, c) => {
      if (!built.has(center.id)) return [];
      const runs = periods.flatMap((_, t) => (score.operating[t * centers.length + c] ? [t] : []));
      return [{ center, runs, first: runs[0] ?? periods.length }];
    })
    .sort((a, b) => a.first - b.first)
    .map(({ center, runs, first }) => [
      [placeLabel(center), shared?.has(center.id) === false && [' ', el('span', { class: 'badge' }, 'Only here')]],
      inline(periods[first] ?? 'never', 20),
      formatNumber(runs.length),
      formatNumber((center.establishmentCost ?? 0) + (center.setupCost ?? 0)),
    ]);
  const cost = formatNumber(score.parts.establishment.cost);
  return [
    note(`${formatNumber(built.size)} of ${counted(sites, 'temporary center')}, for ${cost} currency units.`),
    table('Centers to build', ['Center', 'Needed from', 'Periods run', 'Building cost'], rows),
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
