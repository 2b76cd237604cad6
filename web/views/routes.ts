import { projectionFor } from '../../bindings/files/basemap/mercator.js';
import { locatedPlaces, mappable } from '../../bindings/files/basemap/region.js';
import { button, el, fill, panel, type Child } from './dom.js';
import { regionAtlas, worldAtlas } from './map/atlas.js';
import { assignHues } from './map/colours.js';
import { Column } from './map/column.js';
import { flowDiagram } from './map/diagram.js';
import type { Flows } from './map/flows.js';
import { FlowMap } from './map/map.js';
import type { Picture } from './map/picture.js';
import { scopeOf, type Scope } from './map/scope.js';
import { placeSearch } from './map/search.js';
import { mapStore, type MapStore } from './map/state.js';
import type { Selection } from './selection.js';
import { inline } from './words.js';

function periodSlider(selection: Selection, store: MapStore): HTMLElement {
  const { periods } = selection.network;
  const slider: HTMLInputElement = el('input', {
    type: 'range',
    min: 0,
    max: periods.length - 1,
    'aria-label': 'Period',
    class: 'screen',
    input: () => {
      store.set({ period: periods[slider.valueAsNumber] });
      selection.set({ period: slider.valueAsNumber });
    },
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

/** A button that stays down while its mode is on. */
function modeButton(store: MapStore, mode: 'placing' | 'diagram', label: string, toggle: (on: boolean) => void): Child {
  const control = button(label, () => toggle(!store.state[mode]));
  store.watch([mode], () => control.setAttribute('aria-pressed', String(store.state[mode])));
  return control;
}

/** Escape closes the card from within the panel. It ends the adding of a site wherever the focus is. */
function answerEscape(store: MapStore, view: HTMLElement): void {
  const leave = ({ key }: KeyboardEvent): void => void (key === 'Escape' && store.set({ placing: false }));
  store.watch(['placing'], () => {
    if (store.state.placing) addEventListener('keydown', leave);
    else removeEventListener('keydown', leave);
  });
  view.addEventListener('keydown', ({ key }) => key === 'Escape' && store.set({ picked: [] }));
}

/** Where the waste travels in one period: on a map, or in layers where places have no coordinates. */
export function routesView(selection: Selection): HTMLElement {
  const { network, planning, region, isStill } = selection;
  const store = mapStore(network, isStill);
  const project = mappable(network) ? projectionFor(locatedPlaces(network)) : undefined;
  let columns: Column[] = [];
  let scope: Scope | undefined;
  const period = network.periods.findIndex((label) => label === store.state.period);
  if (period >= 0) selection.set({ period });
  const draw = (): void => columns.forEach((column) => column.isMap && column.draw());
  const atlas = region ? regionAtlas(region) : worldAtlas(draw);
  selection.watch(['period'], () => columns.forEach((column) => column.showPeriod()));
  selection.watch(['worths'], () => columns.forEach((column) => column.fillCard()));
  store.watch(['diagram'], () => columns.forEach((column) => column.changePicture()));
  store.watch(['camera', 'placing'], draw);
  store.watch(['picked'], () => {
    columns.forEach((column) => column.showPicked());
    if (columns.length === 1) columns[0].scrollToCard();
  });

  // This watcher comes before that of `details`, which then makes the new columns.
  selection.watch(['chosen', 'other', 'scenario'], () => {
    const views = selection.shown();
    // The plan of the solve before may be of data without coordinates.
    scope = project && views.every((view) => mappable(view.network)) ? scopeOf(views, project) : undefined;
    store.set({ hues: assignHues(views, store.state.hues, scope?.project) });
    columns = [];
  });
  const picture = (flows: Flows): Picture =>
    scope && !store.state.diagram
      ? new FlowMap({ store, scope, atlas, planning, isStill }, flows)
      : flowDiagram(store, flows);
  const pictures = selection.details([], (view) => {
    columns.push(new Column(selection, store, view, picture));
    return columns.at(-1)!.element;
  });

  const place = (placing: boolean): void => store.set({ placing, ...(placing && { diagram: false, picked: [] }) });
  const controls = [
    placeSearch(network, (key) => columns[0].visit(key)),
    project && planning.addSite && modeButton(store, 'placing', 'Add a site', place),
    project && modeButton(store, 'diagram', 'Diagram', (diagram) => store.set({ diagram, placing: false })),
  ];
  const view = panel('routes', 'Where the waste goes', controls, periodSlider(selection, store), pictures);
  if (isStill) return view;
  answerEscape(store, view);
  // A solve that was started from the card took the focus away with the old card.
  if (store.state.picked.length > 0) {
    requestAnimationFrame(() => document.activeElement === document.body && columns[0].focusCard());
  }
  return view;
}
