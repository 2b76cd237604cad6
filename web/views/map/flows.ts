import { totalKg } from '../../../bindings/files/report/shipments.js';
import type { ListName } from '../../../bindings/model/network/fields.js';
import type { Network, Place } from '../../../bindings/model/network/types.js';
import { slack } from '../../../bindings/model/result/score.js';
import type { Shipment } from '../../../bindings/model/result/types.js';
import type { PlanView } from '../selection.js';
import { inline, kilograms, percent, placeName } from '../words.js';

export type Kind = 'hospital' | 'existing' | 'temporary' | 'landfill';

/** Names a place in any plan and period. An id alone does not, since a hospital and a center may share one. */
export type PlaceKey = `${ListName}:${string}`;

/** A place in one period of a plan. */
export interface Site {
  key: PlaceKey;
  place: Place;
  /** In the network's list of its kind. */
  index: number;
  kind: Kind;
  /** kg: the waste that arises at a hospital, or what a center or landfill receives. */
  kg: number;
  active: boolean;
  backlog: number;
  overflow: number;
  /** For centers. */
  capacity?: number;
  isClosed?: boolean;
  /** The heaviest first. */
  sends: Flow[];
  receives: Flow[];
}

export interface Flow {
  from: Site;
  to: Site;
  kg: number;
}

export interface Flows extends Record<ListName, Site[]> {
  collection: Flow[];
  disposal: Flow[];
  byKey: Map<PlaceKey, Site>;
}

export const KIND_NAMES: Record<Kind, string> = {
  hospital: 'Hospital',
  existing: 'Existing center',
  temporary: 'Temporary center',
  landfill: 'Landfill',
};

export function placesOf(network: Network, list: ListName): Pick<Site, 'key' | 'place' | 'index' | 'kind'>[] {
  return network[list].map((place, index) => ({
    key: `${list}:${place.id}`,
    place,
    index,
    kind: list === 'centers' ? network.centers[index].kind : list === 'hospitals' ? 'hospital' : 'landfill',
  }));
}

export function flowsOf({ network, plan, score }: PlanView, t: number): Flows {
  const [H, C] = [network.hospitals.length, network.centers.length];
  const real = (kg: number): number => (kg > slack(0) ? kg : 0);
  const sitesOf = (list: ListName, use: (index: number) => Partial<Site>): Site[] =>
    placesOf(network, list).map((named) => {
      const idle = { kg: 0, active: false, backlog: 0, overflow: 0, sends: [], receives: [] };
      return Object.assign(named, idle, use(named.index));
    });
  const hospitals = sitesOf('hospitals', (h) => ({
    kg: network.hospitals[h].waste[t],
    active: true,
    backlog: real(score.backlog[t * H + h]),
    overflow: real(score.overflow[t * H + h]),
  }));
  const centers = sitesOf('centers', (c) => ({
    kg: score.load[t * C + c],
    active: score.operating[t * C + c] === 1,
    capacity: score.capacity[t * C + c],
    isClosed: network.centers[c].force === 'closed',
  }));
  const landfills = sitesOf('landfills', () => ({}));
  const byKey = new Map([hospitals, centers, landfills].flat().map((site) => [site.key, site]));
  const leg = (shipments: Shipment[], origins: ListName, targets: ListName): Flow[] =>
    shipments
      .filter(([, , kg]) => kg > 0)
      .map(([a, b, kg]) => ({ from: byKey.get(`${origins}:${a}`)!, to: byKey.get(`${targets}:${b}`)!, kg }))
      .sort((a, b) => b.kg - a.kg);
  const collection = leg(plan.periods[t].collection, 'hospitals', 'centers');
  const disposal = leg(plan.periods[t].disposal, 'centers', 'landfills');
  for (const flow of [...collection, ...disposal]) {
    flow.from.sends.push(flow);
    flow.to.receives.push(flow);
  }
  for (const site of landfills) Object.assign(site, { kg: totalKg(site.receives), active: site.receives.length > 0 });
  return { hospitals, centers, landfills, collection, disposal, byKey };
}

/** The sites that a site sends to or receives from. */
export function partnersOf({ sends, receives }: Site): Site[] {
  return [...sends.map(({ to }) => to), ...receives.map(({ from }) => from)];
}

export function kindAndId({ kind, place }: Pick<Site, 'kind' | 'place'>): string {
  return `${KIND_NAMES[kind]}${place.name ? ` ${inline(place.id)}` : ''}`;
}

export function siteTitle(site: Site): string {
  const { place, kind, kg, active, backlog, overflow, capacity, isClosed } = site;
  const lines = [placeName(place), kindAndId(site)];
  if (!active) lines.push(isClosed ? 'Forced closed' : 'Not used in this period');
  else if (capacity) lines.push(`Treats ${kilograms(kg)}, ${percent(kg / capacity)} of its capacity`);
  else lines.push(`${kind === 'hospital' ? 'Waste' : 'Receives'}: ${kilograms(kg)}`);
  if (backlog > 0) lines.push(`Backlog: ${kilograms(backlog)}`);
  if (overflow > 0) lines.push(`Overflow: ${kilograms(overflow)}`);
  return lines.join('\n');
}
