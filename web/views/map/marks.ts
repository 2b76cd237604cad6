import { contains, padded, type Point } from '../../../bindings/files/basemap/mercator.js';
import { isLocated } from '../../../bindings/model/network/great-circle.js';
import { indexOfLeast } from '../../../bindings/model/result/front.js';
import type { Frame } from './camera.js';
import type { Flows, Site } from './flows.js';
import type { Scope } from './scope.js';

/** A site as it stands on the screen. */
export interface Mark {
  site: Site;
  at: Point;
  radius: number;
}

/** One period's sites in a frame. */
export interface Layout {
  /** Those in sight, from the lowest to the topmost. */
  marks: Mark[];
  /** Of every site with coordinates, in sight or not. */
  pixels: Map<Site, Point>;
  /** From 1 on an empty map down to 0.4: marks shrink as it fills, and grow again on zooming in. */
  room: number;
  /** From 0 to 1, by the square root of the kg. */
  size(kg: number): number;
}

function height({ kind, active, overflow }: Site): number {
  if (!active) return 0;
  return kind === 'landfill' ? 1 : kind !== 'hospital' ? 4 : overflow > 0 ? 3 : 2;
}

/** Projects and stacks the sites once, and gives the function that lays them out for each frame. */
export function layouter({ byKey }: Flows, { project, peakKg }: Scope): (frame: Frame) => Layout {
  const stack = [...byKey.values()]
    .filter(({ place }) => isLocated(place))
    .sort((a, b) => height(a) - height(b) || b.kg - a.kg)
    .map((site) => ({ site, point: project(site.place) }));
  const size = (kg: number): number => Math.min(1, Math.sqrt(kg / peakKg));
  const layOut = (frame: Frame): Layout => {
    const pixels = new Map(stack.map(({ site, point }) => [site, frame.toPixel(point)]));
    const sight = padded(frame.screen, 12);
    const seen = stack.filter(({ site }) => contains(sight, pixels.get(site)!));
    const room = Math.min(1, Math.max(0.4, Math.sqrt((frame.width * frame.height) / (seen.length || 1)) / 48));
    const radius = ({ kind, kg, active }: Site): number => {
      if (!active) return 1 + 2.5 * room;
      if (kind === 'hospital') return 0.6 + room * (3.5 + 5 * size(kg));
      return (kind === 'landfill' ? 1 : 2) + room * (3 + 3 * size(kg));
    };
    return {
      pixels,
      room,
      size,
      marks: seen.map(({ site }) => ({ site, at: pixels.get(site)!, radius: radius(site) })),
    };
  };
  // The pointer asks about the same frame at every move.
  let last: { view: string; layout: Layout } | undefined;
  return (frame) => {
    const view = String([frame.view, frame.width]);
    if (last?.view !== view) last = { view, layout: layOut(frame) };
    return last.layout;
  };
}

/** The topmost mark under a pixel, or else the nearest within reach. */
export function markAt({ marks }: Layout, [x, y]: Point, reach: number): Mark | undefined {
  const gap = ({ at, radius }: Mark): number => Math.max(0, Math.hypot(at[0] - x, at[1] - y) - radius);
  const near = marks.filter((mark) => gap(mark) <= reach).reverse();
  return near.at(indexOfLeast(near, gap));
}
