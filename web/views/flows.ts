import type { Place } from '../../bindings/model/network/types.js';
import { slack } from '../../bindings/model/result/score.js';
import type { Shipment } from '../../bindings/model/result/types.js';
import { COLOURS, legend, type Swatch } from './chart.js';
import type { Child } from './dom.js';
import type { PlanView } from './selection.js';
import { inline, kilograms, percent, placeName } from './words.js';

export type Kind = 'hospital' | 'existing' | 'temporary' | 'landfill';

/** A place in one period of a plan. */
export interface Site {
  place: Place;
  kind: Kind;
  /** kg: the waste that arises at a hospital, or what a center or landfill receives. */
  kg: number;
  active: boolean;
  backlog: number;
  overflow: number;
  /** For centers. */
  capacity?: number;
}

export interface Flow {
  from: Site;
  to: Site;
  kg: number;
}

export interface Flows {
  hospitals: Site[];
  centers: Site[];
  landfills: Site[];
  collection: Flow[];
  disposal: Flow[];
}

export const SYMBOLS = { hospital: 'circle', existing: 'square', temporary: 'diamond2', landfill: 'triangle' } as const;

const KIND_NAMES: Record<Kind, string> = {
  hospital: 'Hospital',
  existing: 'Existing center',
  temporary: 'Temporary center',
  landfill: 'Landfill',
};

export function flowsOf({ network, plan, score }: PlanView, t: number): Flows {
  const [H, C] = [network.hospitals.length, network.centers.length];
  const real = (kg: number): number => (kg > slack(0) ? kg : 0);
  const idle = { kg: 0, active: false, backlog: 0, overflow: 0 };
  const hospitals = network.hospitals.map((place, h): Site => {
    const [backlog, overflow] = [real(score.backlog[t * H + h]), real(score.overflow[t * H + h])];
    return { place, kind: 'hospital', kg: place.waste[t], active: true, backlog, overflow };
  });
  const centers = network.centers.map((place, c): Site => {
    const i = t * C + c;
    const use = { kg: score.load[i], active: score.operating[i] === 1, capacity: score.capacity[i] };
    return { ...idle, place, kind: place.kind, ...use };
  });
  const landfills = network.landfills.map((place): Site => ({ ...idle, place, kind: 'landfill' }));
  const leg = (shipments: Shipment[], origins: Site[], targets: Site[]): Flow[] => {
    const [from, to] = [origins, targets].map((sites) => new Map(sites.map((site) => [site.place.id, site])));
    return shipments.flatMap(([a, b, kg]) => (kg > 0 ? [{ from: from.get(a)!, to: to.get(b)!, kg }] : []));
  };
  const collection = leg(plan.periods[t].collection, hospitals, centers);
  const disposal = leg(plan.periods[t].disposal, centers, landfills);
  for (const { to, kg } of disposal) Object.assign(to, { kg: to.kg + kg, active: true });
  return { hospitals, centers, landfills, collection, disposal };
}

export function siteColour({ kind, overflow }: Pick<Site, 'kind' | 'overflow'>): string {
  return overflow > 0 ? COLOURS.overflow : COLOURS[kind];
}

export function siteTitle({ place, kind, kg, active, backlog, overflow, capacity }: Site): string {
  const lines = [placeName(place), `${KIND_NAMES[kind]}${place.name ? ` ${inline(place.id)}` : ''}`];
  if (!active) lines.push('Not used in this period');
  else if (capacity) lines.push(`Treats ${kilograms(kg)}, ${percent(kg / capacity)} of its capacity`);
  else lines.push(`${kind === 'hospital' ? 'Waste' : 'Receives'}: ${kilograms(kg)}`);
  if (backlog > 0) lines.push(`Backlog: ${kilograms(backlog)}`);
  if (overflow > 0) lines.push(`Overflow: ${kilograms(overflow)}`);
  return lines.join('\n');
}

export function flowLegend({ hospitals }: Flows, onMap: boolean): Child {
  const shapes: Record<Kind, Swatch> = { ...SYMBOLS, temporary: 'diamond' };
  return legend([
    ...(Object.keys(shapes) as Kind[]).map((kind) => [shapes[kind], COLOURS[kind], KIND_NAMES[kind]] as const),
    onMap && ['hollow', COLOURS.muted, 'Not used'],
    hospitals.some(({ overflow }) => overflow > 0) && ['ring', COLOURS.overflow, 'Hospital with overflow'],
    ['line', COLOURS.hospital, 'Collection'],
    [onMap ? 'dashes' : 'line', COLOURS.landfill, 'Disposal'],
  ]);
}
