import { linkKm, totalKg } from '../../../bindings/files/report/shipments.js';
import { counted, formatNumber } from '../../../bindings/model/format.js';
import { button, el, note, type Child } from '../dom.js';
import type { PlanView, Selection } from '../selection.js';
import { inline, kilograms, percent } from '../words.js';
import { forceControl, worthSection } from './center.js';
import { siteColour, type Hues } from './colours.js';
import { kindAndId, type Flow, type Flows, type PlaceKey, type Site } from './flows.js';
import { swatch } from './legend.js';

/** Places closer than this cannot be told apart on the map, so each one's card names the others. */
const SAME_SPOT_DEGREES = 3e-4;

export interface CardSetting {
  selection: Selection;
  view: PlanView;
  flows: Flows;
  hues: Hues;
  visit(key: PlaceKey): void;
  close(): void;
}

function siteLink({ hues, visit }: CardSetting, site: Site): Child {
  const name = el('bdi', {}, site.place.name || site.place.id);
  const link = button(name, () => visit(site.key), { class: 'link', title: kindAndId(site) });
  return el('span', { class: 'place-link' }, swatch(site.kind, siteColour(site, hues)), link);
}

/** Not the page's `table`, whose own scrolling would hide rows inside a card that scrolls. */
function siteTable(setting: CardSetting, header: string[], rows: [Site, ...string[]][]): Child {
  const row = ([site, ...cells]: (typeof rows)[number]): Child =>
    el('tr', {}, el('th', { scope: 'row' }, siteLink(setting, site)), ...cells.map((cell) => el('td', {}, cell)));
  const head = el('tr', {}, ...header.map((text) => el('th', { scope: 'col' }, text)));
  return el('table', {}, el('thead', {}, head), el('tbody', {}, rows.map(row)));
}

function flowTable(setting: CardSetting, title: string, flows: Flow[], end: 'from' | 'to'): Child {
  if (flows.length === 0) return undefined;
  const { network } = setting.view;
  const leg = flows[0].from.kind === 'hospital' ? 'collection' : 'disposal';
  const distances = flows.map(({ from, to }) => linkKm(network, leg, from.index, to.index));
  const hasKm = distances.some((km) => km !== undefined);
  const measure = network[leg]?.distanceKm ? 'km by road' : 'km in a straight line';
  const rows = flows.map((flow, i): [Site, ...string[]] => {
    const km = distances[i] === undefined ? '' : formatNumber(Number(distances[i].toFixed(1)), 3);
    return [flow[end], formatNumber(flow.kg, 3), ...(hasKm ? [km] : [])];
  });
  return [siteTable(setting, [title, 'kg', ...(hasKm ? ['km'] : [])], rows), hasKm && el('small', {}, measure)];
}

function facts(rows: (false | [name: string, value: string, tone?: string])[]): Child {
  const fact = ([name, value, tone]: [string, string, string?]): Child =>
    el('div', { class: tone }, el('dt', {}, name), el('dd', {}, value));
  return el('dl', {}, ...rows.map((row) => row && fact(row)));
}

function hospitalBody(setting: CardSetting, { index, kg, backlog, overflow, sends }: Site): Child {
  const { view, flows, selection } = setting;
  const { hospitals } = view.network;
  const { initialBacklog = 0, servedBy } = hospitals[index];
  const t = selection.state.period;
  const before = t === 0 ? initialBacklog : view.score.backlog[(t - 1) * hospitals.length + index];
  const today = servedBy === undefined ? undefined : flows.byKey.get(`centers:${servedBy}`);
  return [
    facts([
      ['New waste', kilograms(kg)],
      before > 1e-3 && ['Waiting from before', kilograms(before)],
      ['Collected', kilograms(totalKg(sends))],
      ['Waits at the end', kilograms(backlog)],
      overflow > 0 && ['Of this, overflow', kilograms(overflow), 'alarm'],
    ]),
    flowTable(setting, 'Sends to', sends, 'to'),
    today && el('p', {}, 'Today it is served by ', siteLink(setting, today)),
  ];
}

function centerBody(setting: CardSetting, site: Site): Child {
  const { selection, view } = setting;
  const { index, kg, active, capacity = 0, receives, sends } = site;
  const { centers, periods } = view.network;
  const center = centers[index];
  const runs = periods.filter((_, t) => view.score.operating[t * centers.length + index]).length;
  const isAbsent = center.kind === 'temporary' && !view.plan.established.includes(center.id);
  const share = capacity > 0 ? kg / capacity : 0;
  return [
    facts([
      active ? ['Load', `${kilograms(kg)} (${percent(share)})`] : ['Load', isAbsent ? 'Not built' : 'Not running'],
      !site.isClosed && ['Capacity', kilograms(capacity)],
      !isAbsent && periods.length > 1 && ['Runs in', `${formatNumber(runs)} of ${counted(periods.length, 'period')}`],
    ]),
    forceControl(selection, view, center),
    !site.isClosed && worthSection(selection, view, center),
    flowTable(setting, `Serves ${counted(receives.length, 'hospital')}`, receives, 'from'),
    flowTable(setting, 'Sends residue to', sends, 'to'),
  ];
}

function landfillBody(setting: CardSetting, { place, kg, receives }: Site): Child {
  const { periods } = setting.view.plan;
  const all = periods
    .flatMap(({ disposal }) => disposal)
    .reduce((sum, [, id, kg]) => sum + (id === place.id ? kg : 0), 0);
  return [
    facts([['Receives', kilograms(kg)], periods.length > 1 && ['In all periods', kilograms(all)]]),
    flowTable(setting, `From ${counted(receives.length, 'center')}`, receives, 'from'),
  ];
}

function sameSpot(setting: CardSetting, { place }: Site): Child {
  const isNear = ({ place: other }: Site): boolean =>
    other !== place && Math.hypot(other.lat! - place.lat!, other.lon! - place.lon!) < SAME_SPOT_DEGREES;
  const others = [...setting.flows.byKey.values()].filter(isNear);
  return (
    others.length > 0 &&
    siteTable(
      setting,
      ['Also at this spot'],
      others.map((site) => [site]),
    )
  );
}

/** What a plan does at one place in the shown period; for several places, a list of them. */
export function placeCard(setting: CardSetting, sites: readonly Site[]): Child {
  const { selection, view, hues, close } = setting;
  const [site] = sites;
  const period = `Period ${inline(view.network.periods[selection.state.period], 24)}`;
  const header = (title: Child, ...about: string[]): Child =>
    el(
      'header',
      {},
      el('div', {}, el('h3', { tabindex: -1 }, title), note(about.map((text) => [el('span', {}, text), ' ']))),
      button('×', close, { 'aria-label': 'Close', title: 'Close', class: 'screen' }),
    );
  if (sites.length > 1) {
    const rows = sites.map((member): [Site, string] => [member, formatNumber(member.kg, 3)]);
    return [header(counted(sites.length, 'place'), period), siteTable(setting, ['Place', 'kg'], rows)];
  }
  const body = site.kind === 'hospital' ? hospitalBody : site.kind === 'landfill' ? landfillBody : centerBody;
  const title = [swatch(site.kind, siteColour(site, hues)), el('bdi', {}, site.place.name || site.place.id)];
  return [header(title, kindAndId(site), period), body(setting, site), sameSpot(setting, site)];
}
