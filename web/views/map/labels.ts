import { boxOf, contains, overlaps, padded, type Box, type Point } from '../../../bindings/files/basemap/mercator.js';
import { largestTowns, type Tile, type Town } from '../../../bindings/files/basemap/tile.js';
import { COLOURS } from '../chart.js';
import { placeName } from '../words.js';
import type { Frame } from './camera.js';
import { partnersOf, type Site } from './flows.js';
import type { Layout, Mark } from './marks.js';
import type { Lettering, Pen } from './pen.js';
import { outline } from './symbols.js';

const PLACE: Lettering = { colour: COLOURS.ink, size: 11, weight: 400, slant: 'normal' };
const PICKED: Lettering = { ...PLACE, size: 12, weight: 600 };
const OVERFLOWING: Lettering = { ...PLACE, colour: COLOURS.overflow, weight: 600 };
const TOWN: Lettering = { colour: '#6b645d', size: 11, weight: 400, slant: 'italic' };

/** A letter's width over its size, on the wide side. A still copy is drawn where text cannot be measured. */
const LETTER_SHAPE = 0.58;
const PIXELS_FOR_A_TOWN = 12_000;
/** So many of the largest towns among the places are named before them, since they tell where the map is. */
const LANDMARKS = 5;
const MOST_TRIED = 60;

interface Label {
  text: string;
  at: Point;
  gap: number;
  lettering: Lettering;
  /** The most marks that it may lie on. */
  mayCover: number;
}

/** Sets labels one by one beside their points, clear of each other and of as many marks as can be. */
function typesetter(
  pen: Pen,
  frame: Frame,
  marks: readonly Mark[],
  reserved: readonly Box[],
): (label: Label) => boolean {
  const taken = [...reserved];
  const covered = (box: Box): number => {
    const reach = padded(box, 3);
    let count = 0;
    // To hide a center is worse than to hide a hospital.
    for (const { site, at } of marks) if (contains(reach, at)) count += site.kind === 'hospital' ? 1 : 5;
    return count;
  };
  const fits = (box: Box): boolean =>
    contains(frame.screen, [box[0], box[1]]) &&
    contains(frame.screen, [box[2], box[3]]) &&
    !taken.some((other) => overlaps(box, other));
  return ({ text, at: [x, y], gap, lettering, mayCover }) => {
    const [across, down] = [(text.length * lettering.size * LETTER_SHAPE) / 2 + 1.5, lettering.size / 2 + 1];
    const middles: Point[] = [
      [x, y - gap - down],
      [x + gap + across, y],
      [x, y + gap + down],
      [x - gap - across, y],
    ];
    const [best] = middles
      .map((middle) => ({
        middle,
        box: [middle[0] - across, middle[1] - down, middle[0] + across, middle[1] + down] as Box,
      }))
      .filter(({ box }) => fits(box))
      .map((side) => ({ ...side, count: covered(side.box) }))
      .sort((a, b) => a.count - b.count);
    if (!best || best.count > mayCover) return false;
    taken.push(padded(best.box, 2));
    pen.text(text, best.middle, lettering);
    return true;
  };
}

/** Names as many places and towns as there is room for, outside the `reserved` boxes of the map's own controls. */
export function drawLabels(
  pen: Pen,
  frame: Frame,
  { marks, room }: Layout,
  tiles: readonly Tile[],
  reserved: readonly Box[],
  picked?: Site,
): void {
  const active = marks.filter(({ site }) => site.active || site === picked).sort((a, b) => b.site.kg - a.site.kg);
  const set = typesetter(pen, frame, active, reserved);
  const tried = new Set<Site>();
  const namePlaces = (list: Mark[], most: number, lettering: Lettering, mayCover: number): void => {
    let count = 0;
    for (const { site, at, radius } of list.filter(({ site }) => !tried.has(site)).slice(0, MOST_TRIED)) {
      if (count === most) return;
      tried.add(site);
      const gap = 1.2 * radius + (site === picked ? 8 : site.overflow > 0 ? 5 : 2);
      count += Number(set({ text: placeName(site.place, 24), at, gap, lettering, mayCover }));
    }
  };
  const named = new Set<Town>();
  const nameTowns = (towns: Town[], gaps: number[], mayCover: number): void => {
    for (const town of towns) {
      if (named.has(town) || named.size * PIXELS_FOR_A_TOWN > frame.width * frame.height) continue;
      const at = frame.toPixel(town.point);
      if (!gaps.some((gap) => set({ text: town.name, at, gap, lettering: TOWN, mayCover }))) continue;
      pen.shape({ name: 'town', fill: TOWN.colour }, outline('hospital', at, 1.3));
      named.add(town);
    }
  };

  const only = (wanted: (site: Site) => boolean): Mark[] => active.filter(({ site }) => wanted(site));
  const partners = new Set(picked && partnersOf(picked));
  const [chosen, served] = [only((site) => site === picked), only((site) => partners.has(site))];
  const plants = served.filter(({ site }) => site.kind !== 'hospital');
  const overflowing = only(({ overflow }) => overflow > 0).sort((a, b) => b.site.overflow - a.site.overflow);
  const centers = only(({ capacity }) => capacity !== undefined);
  const landmarks = largestTowns(tiles, boxOf(active.map(({ at }) => frame.toWorld(at))), LANDMARKS);
  const isSparse = room > 0.7;
  namePlaces(chosen, 1, PICKED, Infinity);
  namePlaces(plants, 8, PLACE, Infinity);
  namePlaces(overflowing.slice(0, isSparse ? 20 : 3), Infinity, OVERFLOWING, 2);
  nameTowns(landmarks, [4, 10], isSparse ? 0 : 14);
  if (partners.size > 0) namePlaces(served, 20, PLACE, 0);
  else if (!isSparse) namePlaces(centers, 6, PLACE, 0);
  else {
    namePlaces(centers, Infinity, PLACE, 1);
    namePlaces(active, Infinity, PLACE, 0);
  }
  nameTowns(largestTowns(tiles, frame.view, MOST_TRIED), [4], 0);
}
