import type { Problem } from '../../bindings/model/errors.js';
import { counted, formatNumber } from '../../bindings/model/format.js';
import type { Network } from '../../bindings/model/network/types.js';
import { stopNotice } from '../../bindings/solve/summary.js';
import { backlogView, overflowBanner } from './backlog.js';
import { buildView } from './build-list.js';
import { fitCanvases } from './chart.js';
import { el, note, type Child } from './dom.js';
import { figuresView } from './figures.js';
import { frontView, roleCards } from './front.js';
import { loadsView } from './loads.js';
import { partsView } from './parts.js';
import { routesView } from './routes.js';
import type { Selection } from './selection.js';
import { warningsBanner } from './warnings.js';
import { kilograms } from './words.js';

export function networkHeading({ name, hospitals, centers, landfills, periods }: Network): HTMLElement {
  const kg = hospitals.reduce((sum, { waste }) => waste.reduce((a, b) => a + b, sum), 0);
  const facts = [
    counted(hospitals.length, 'hospital'),
    counted(centers.length, 'treatment center'),
    counted(landfills.length, 'landfill'),
    counted(periods.length, 'period'),
    `${kilograms(kg)} of waste`,
  ];
  return el(
    'div',
    { class: 'heading' },
    el('h1', {}, el('bdi', {}, name || 'Waste plans')),
    note(facts.map((fact) => fact.replaceAll(' ', '\u00a0')).join(' · ')),
  );
}

/** Every view of a result: the same in the planner and in a report. */
export function explorer(selection: Selection, warnings: readonly Problem[], notices?: Child): HTMLElement {
  const { network, result } = selection;
  // Overflow comes before all else about a plan; mere backlog goes beside the map.
  const [backlog, urgent] = [backlogView(selection), result.status === 'overflow'];
  const beside = el('div', { class: 'beside' }, buildView(selection), !urgent && backlog);
  const pair = el('div', { class: 'pair' }, routesView(selection), beside);
  selection.watch(['other'], () => pair.classList.toggle('stacked', selection.state.other !== undefined));
  return el(
    'div',
    { class: 'explorer' },
    networkHeading(network),
    overflowBanner(selection),
    warningsBanner(warnings),
    notices,
    result.stopped && el('p', { class: 'banner' }, stopNotice(result)),
    result.plans.length > 1 && [roleCards(selection), frontView(selection)],
    figuresView(selection),
    urgent && backlog,
    pair,
    partsView(selection),
    loadsView(selection),
    note(
      `Found by the ${result.algorithm} algorithm with seed ${result.seed} in ${formatNumber(result.seconds, 2)} s.`,
    ),
  );
}

/** Printing lays the page out again without telling its scripts, so the charts are drawn for paper beforehand. */
export function prepareForPrinting(): void {
  const lay = (paper: boolean) => () => {
    document.body.classList.toggle('paper', paper);
    fitCanvases(document.body);
  };
  addEventListener('beforeprint', lay(true));
  addEventListener('afterprint', lay(false));
}
