import { kmPerUnit, middleOf, type Box } from '../../../bindings/files/basemap/mercator.js';
import { cropped, type Tile } from '../../../bindings/files/basemap/tile.js';
import { formatNumber } from '../../../bindings/model/format.js';
import type { Frame } from './camera.js';
import type { Hues } from './colours.js';
import type { Flows, Site } from './flows.js';
import { drawGround } from './ground.js';
import { drawLabels } from './labels.js';
import type { Layout } from './marks.js';
import { svgElement, svgPen, type Pen } from './pen.js';
import { drawNetwork } from './symbols.js';

export const MAP_DESCRIPTION = 'Map of hospitals, treatment centers, landfills and the flows between them';

const MOST_BAR_PX = 90;

/** All that one drawing of the map shows. */
export interface Sheet {
  frame: Frame;
  tiles: readonly Tile[];
  flows: Flows;
  layOut(frame: Frame): Layout;
  hues: Hues;
  picked?: Site;
}

/** A round distance, and its length in the middle of the frame. */
export function scaleBar({ view, scale }: Frame): { text: string; pixels: number } {
  const kmPerPixel = kmPerUnit(middleOf(view)) / scale;
  const power = 10 ** Math.floor(Math.log10(MOST_BAR_PX * kmPerPixel));
  const km = power * ([5, 2].find((digit) => digit * power <= MOST_BAR_PX * kmPerPixel) ?? 1);
  return { text: `${formatNumber(km)} km`, pixels: km / kmPerPixel };
}

/** All that lies on the ground: the flows, the places and the names. */
export function drawPlaces(pen: Pen, { frame, tiles, flows, hues, picked }: Sheet, layout: Layout): void {
  const { width, height } = frame;
  const [buttons, bar, credit]: Box[] = [
    [0, 0, 46, 110],
    [0, height - 28, MOST_BAR_PX + 14, height],
    [width - 250, height - 16, width, height],
  ];
  drawNetwork(pen, frame, flows, layout, hues, picked);
  drawLabels(pen, frame, layout, tiles, [buttons, bar, credit], picked);
}

/** For paper and for still copies. */
export function sheetAsSvg(sheet: Sheet): SVGElement {
  const { frame } = sheet;
  const { width, height } = frame;
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const svg = svgElement('svg', { ...size, role: 'img', 'aria-label': MAP_DESCRIPTION });
  const [pen, tiles] = [svgPen(svg), sheet.tiles.map((tile) => cropped(tile, frame.view))];
  drawGround(pen, frame, tiles);
  drawPlaces(pen, sheet, sheet.layOut(frame));
  return svg;
}
