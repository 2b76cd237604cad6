import { Delaunay } from 'd3-delaunay';
import type { Point } from '../../../bindings/files/basemap/mercator.js';
import type { Place } from '../../../bindings/model/network/types.js';
import { indexOfLeast } from '../../../bindings/model/result/front.js';
import { COLOURS } from '../chart.js';
import type { PlanView } from '../selection.js';
import type { Site } from './flows.js';

/** The first five are Okabe and Ito's. None is red, which is kept for overflow. */
const PALETTE = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#6f45b5', '#8c5a2b', '#a3b518', '#17406b'];

/** By a center's id: its place in the palette. */
export type Hues = Map<string, number>;

/** By a center's id: the centers whose hospitals lie next to its own, and how often they do. */
type Neighbours = Map<string, Map<string, number>>;

function neighboursIn(views: readonly PlanView[], project?: (place: Place) => Point): Neighbours {
  const neighbours: Neighbours = new Map();
  const count = (a: string, b: string): unknown => neighbours.get(a)!.set(b, (neighbours.get(a)!.get(b) ?? 0) + 1);
  const meet = (a?: string, b?: string): void => {
    if (a === undefined || b === undefined || a === b) return;
    count(a, b);
    count(b, a);
  };
  for (const { network, plan } of views) {
    const { hospitals } = network;
    const index = new Map(hospitals.map(({ id }, h) => [id, h]));
    const mesh = project && hospitals.length > 1 ? Delaunay.from(hospitals.map(project)) : undefined;
    const near = hospitals.map((_, h) => [...(mesh?.neighbors(h) ?? [])].filter((other) => other > h));
    for (const { operating, collection } of plan.periods) {
      for (const id of operating) if (!neighbours.has(id)) neighbours.set(id, new Map());
      const centerOf = new Array<string | undefined>(hospitals.length);
      for (const [hospital, center] of collection.toSorted((a, b) => a[2] - b[2])) {
        const h = index.get(hospital)!;
        if (!neighbours.has(center)) continue;
        meet(centerOf[h], center);
        centerOf[h] = center;
      }
      near.forEach((others, h) => others.forEach((other) => meet(centerOf[h], centerOf[other])));
    }
  }
  return neighbours;
}

/**
 * Gives each center that the plans use, in any period, a hue that its neighbours do not have, where there is one.
 * A center keeps its `earlier` hue unless a neighbour has it now; the earlier hues of unused centers stay too.
 */
export function assignHues(views: readonly PlanView[], earlier: Hues, project?: (place: Place) => Point): Hues {
  const neighbours = neighboursIn(views, project);
  const centers = views.flatMap(({ network }) => network.centers);
  const points = new Map(centers.map((center) => [center.id, project?.(center) ?? [0, 0]]));
  const hues: Hues = new Map();
  // While the palette suffices, no two centers share a hue.
  const isFew = neighbours.size <= PALETTE.length;
  const clashes = (id: string): number[] => {
    const counts = PALETTE.map(() => 0);
    for (const [other, count] of neighbours.get(id)!) if (hues.has(other)) counts[hues.get(other)!] += count;
    if (isFew) for (const hue of hues.values()) counts[hue]++;
    return counts;
  };
  // Those with the most neighbours have the least choice, so they choose first.
  const order = [...neighbours.keys()].sort((a, b) => neighbours.get(b)!.size - neighbours.get(a)!.size);
  for (const id of order) if (earlier.has(id) && clashes(id)[earlier.get(id)!] === 0) hues.set(id, earlier.get(id)!);
  for (const id of order.filter((id) => !hues.has(id))) {
    const [x, y] = points.get(id)!;
    const crowding = PALETTE.map(() => 0);
    for (const [other, hue] of hues) {
      const [otherX, otherY] = points.get(other)!;
      crowding[hue] += 1 / (1 + (x - otherX) ** 2 + (y - otherY) ** 2);
    }
    // The second term is below 1, so it only breaks ties.
    const badness = clashes(id).map((count, hue) => count + crowding[hue] / (1 + crowding[hue]));
    hues.set(id, indexOfLeast(badness, Number));
  }
  return new Map([...earlier, ...hues]);
}

/** A center's own colour, and for a hospital that of the center which takes most of its waste. */
export function siteColour(site: Site, hues: Hues): string {
  if (site.kind === 'landfill') return COLOURS.landfill;
  const center = site.kind === 'hospital' ? site.sends[0]?.to : site;
  return center?.active ? PALETTE[hues.get(center.place.id)!] : COLOURS.muted;
}
