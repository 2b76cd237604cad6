import { counted } from '../../bindings/model/format.js';
import { steerMaps, zoomButtons } from './camera.js';
import { canvas } from './chart.js';
import { flowDiagram } from './diagram.js';
import { checkbox, el, fill, note, panel, type Child } from './dom.js';
import { flowLegend, flowsOf, type Flows } from './flows.js';
import { flowMap, located, mappable, mapScope } from './map.js';
import type { PlanView, Selection } from './selection.js';
import { inline, kilograms } from './words.js';

function periodSlider(selection: Selection): HTMLElement {
  const { periods } = selection.network;
  const slider: HTMLInputElement = el('input', {
    type: 'range',
    min: 0,
    max: periods.length - 1,
    'aria-label': 'Period',
    class: 'screen',
    input: () => selection.set({ period: slider.valueAsNumber }),
  });
  const label = el('span');
  selection.watch(['period'], () => {
    const t = selection.state.period;
    slider.value = String(t);
    slider.setAttribute('aria-valuetext', periods[t]);
    fill(label, 'Period ', el('b', {}, inline(periods[t], 30)), ' ', el('small', {}, `${t + 1} of ${periods.length}`));
  });
  return el('div', { class: 'period' }, label, periods.length > 1 && slider);
}

function periodSummary({ hospitals, centers, collection }: Flows): Child {
  const sum = (amounts: number[]): number => amounts.reduce((a, b) => a + b, 0);
  const running = centers.filter(({ active }) => active).length;
  const overflowing = hospitals.filter(({ overflow }) => overflow > 0);
  const [treated, left] = [collection.map(({ kg }) => kg), hospitals.map(({ backlog }) => backlog)].map(sum);
  const overflow = kilograms(sum(overflowing.map(({ overflow }) => overflow)));
  return note(
    `${kilograms(treated)} treated at ${counted(running, 'center')}; ${kilograms(left)} left at hospitals. `,
    overflowing.length > 0 &&
      el('b', { class: 'alarm' }, `Overflow of ${overflow} at ${counted(overflowing.length, 'hospital')}.`),
  );
}

/** Where the waste travels in one period: on a map, or in layers where places have no coordinates. */
export function routesView(selection: Selection): HTMLElement {
  const hasMap = mappable(selection.network);
  selection.set({ diagram: !hasMap });
  const picture = (view: PlanView): Child => {
    const { period, diagram, camera } = selection.state;
    const flows = flowsOf(view, period);
    const scope = mapScope(selection.shown());
    const unplaced = diagram ? 0 : view.network.landfills.filter((place) => !located(place)).length;
    return [
      canvas(600, (width) => (diagram ? flowDiagram(flows, width) : flowMap(scope, flows, camera, width))).element,
      flowLegend(flows, !diagram),
      periodSummary(flows),
      unplaced > 0 && note(`Not shown, for want of coordinates: ${counted(unplaced, 'landfill')}.`),
    ];
  };
  const pictures = selection.details(['period', 'diagram', 'camera'], picture);
  const zoom = zoomButtons(selection);
  if (hasMap) {
    pictures.setAttribute('tabindex', '0');
    pictures.setAttribute('role', 'group');
    pictures.setAttribute('aria-label', 'Map. Plus and minus zoom, and the arrow keys move it.');
    steerMaps(selection, pictures);
    selection.watch(['diagram'], () => zoom.toggleAttribute('hidden', selection.state.diagram));
  }
  const controls = hasMap && [zoom, checkbox('As a diagram', (diagram) => selection.set({ diagram }))];
  return panel('routes', 'Where the waste goes', controls, periodSlider(selection), pictures);
}
