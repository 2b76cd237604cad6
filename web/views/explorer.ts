import type { Problem } from '../../bindings/model/errors.js';
import { counted, formatNumber } from '../../bindings/model/format.js';
import { withMeanWaste } from '../../bindings/model/network/scenarios.js';
import type { Network } from '../../bindings/model/network/types.js';
import { todayOf } from '../../bindings/solve/explain/today.js';
import type { Today } from '../../bindings/solve/explain/types.js';
import { stopNotice } from '../../bindings/solve/summary.js';
import { backlogView } from './backlog.js';
import { buildView } from './build-list.js';
import { fitCanvases } from './chart.js';
import { conditionsView, unmetBanner } from './conditions.js';
import { chooser, decisionView, hazardsView } from './decision.js';
import { el, note, type Child } from './dom.js';
import { figuresView } from './figures.js';
import { frontView } from './front.js';
import { loadsView } from './loads.js';
import { partsView } from './parts.js';
import { notableView, outcomesView } from './plan-tables.js';
import { routesView } from './routes.js';
import { scenarioChooser, scenariosView } from './scenarios.js';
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
  const context = [notices, conditionsView(selection)];
  const heading = networkHeading(network);
  if (result.plans.length === 0) {
    const stopped = result.stopped && el('p', { class: 'banner' }, stopNotice(result));
    return el(
      'div',
      { class: 'explorer' },
      heading,
      unmetBanner(selection),
      stopped,
      warningsBanner(warnings),
      context,
    );
  }
  const today = todayOf(selection.scorers);
  const isFront = result.plans.length > 1;
  // Overflow comes before all other details; mere backlog comes after what to build.
  const [backlog, urgent] = [backlogView(selection), result.status === 'overflow'];
  const scenario = scenarioChooser(selection, 'Scenario on the map');
  return el(
    'div',
    { class: 'explorer' },
    el('div', { class: 'top' }, heading, scenario && el('div', { class: 'controls' }, scenario)),
    firstScreen(selection, warnings, today),
    figuresView(selection),
    context,
    urgent && backlog,
    isFront && [buildView(selection), notableView(selection)],
    todayView(selection, today),
    outcomesView(selection, today),
    scenariosView(selection),
    !urgent && backlog,
    loadsView(selection),
    partsView(selection),
    worthView(selection),
    note(
      `Found by the ${result.algorithm} algorithm with seed ${result.seed} in ${formatNumber(result.seconds, 2)} s.`,
    ),
  );
}

/** The sentences, the map and the front. A lone plan has no front, and lists its buildings there. */
function firstScreen(selection: Selection, warnings: readonly Problem[], today?: Today): HTMLElement {
  const { plans, status } = selection.result;
  const choice = chooser(selection, today);
  const [decision, hazards] = [decisionView(selection, choice), hazardsView(selection, choice)];
  const [lead, second] = status === 'overflow' ? [hazards, decision] : [decision, hazards];
  const element = el(
    'div',
    { class: plans.length > 1 ? 'first-screen' : 'first-screen lone' },
    el('div', { class: 'lead' }, lead),
    el('div', { class: 'second' }, second, warningsBanner(warnings)),
    el('div', { class: 'where' }, routesView(selection)),
    el('div', { class: 'which' }, plans.length > 1 ? frontView(selection) : buildView(selection)),
  );
  selection.watch(['other'], () => {
    element.classList.toggle('comparing', selection.state.other !== undefined);
    if (element.isConnected) fitCanvases(element);
  });
  return element;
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
