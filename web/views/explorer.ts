import type { Problem } from '../../bindings/model/errors.js';
import { counted, formatNumber } from '../../bindings/model/format.js';
import { withMeanWaste } from '../../bindings/model/network/scenarios.js';
import type { Network } from '../../bindings/model/network/types.js';
import { stopNotice } from '../../bindings/solve/summary.js';
import { backlogView } from './backlog.js';
import { buildView } from './build-list.js';
import { fitCanvases } from './chart.js';
import { conditionsView, unmetBanner } from './conditions.js';
import { el, note, type Child } from './dom.js';
import { figuresView } from './figures.js';
import { frontView, roleCards } from './front.js';
import { loadsView } from './loads.js';
import { overflowBanner } from './overflow.js';
import { partsView } from './parts.js';
import { routesView } from './routes.js';
import { scenariosView } from './scenarios.js';
import type { Selection } from './selection.js';
import { todayView } from './today.js';
import { warningsBanner } from './warnings.js';
import { kilograms } from './words.js';
import { worthView } from './worth.js';

export function networkHeading(network: Network): HTMLElement {
  const { name, hospitals, centers, landfills, periods } = withMeanWaste(network);
  const { scenarios } = network;
  const kg = hospitals.reduce((sum, { waste }) => waste.reduce((a, b) => a + b, sum), 0);
  const facts = [
    counted(hospitals.length, 'hospital'),
    counted(centers.length, 'treatment center'),
    counted(landfills.length, 'landfill'),
    counted(periods.length, 'period'),
    ...(scenarios ? [counted(scenarios.length, 'scenario')] : []),
    `${kilograms(kg)} of waste${scenarios ? ' on average' : ''}`,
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
  const hasPlans = result.plans.length > 0;
  return el(
    'div',
    { class: 'explorer' },
    networkHeading(network),
    hasPlans ? overflowBanner(selection) : unmetBanner(selection),
    warningsBanner(warnings),
    notices,
    result.stopped && el('p', { class: 'banner' }, stopNotice(result)),
    conditionsView(selection),
    hasPlans && planViews(selection),
  );
}

function planViews(selection: Selection): Child {
  const { result } = selection;
  // Overflow comes before all else about a plan; mere backlog goes beside the map.
  const [backlog, urgent] = [backlogView(selection), result.status === 'overflow'];
  const beside = el('div', { class: 'beside' }, buildView(selection), !urgent && backlog);
  const pair = el('div', { class: 'pair' }, routesView(selection), beside);
  selection.watch(['other'], () => pair.classList.toggle('stacked', selection.state.other !== undefined));
  return [
    result.plans.length > 1 && [roleCards(selection), frontView(selection)],
    figuresView(selection),
    todayView(selection),
    scenariosView(selection),
    urgent && backlog,
    pair,
    partsView(selection),
    loadsView(selection),
    worthView(selection),
    note(
      `Found by the ${result.algorithm} algorithm with seed ${result.seed} in ${formatNumber(result.seconds, 2)} s.`,
    ),
  ];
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
