import { overlaps } from '../../../bindings/files/basemap/mercator.js';
import { LAYERS, type Layer, type Line, type Tile } from '../../../bindings/files/basemap/tile.js';
import type { Frame } from './camera.js';
import type { Path, Pen, Style } from './pen.js';

const LAND = '#f7f6f1';
const WATER = '#d5e5f0';

/** Lines are at most a pixel wide, which is much quicker to draw. */
const STYLES: Record<Layer, Omit<Style, 'name'>> = {
  land: { fill: LAND },
  lakes: { fill: WATER },
  rivers: { stroke: '#b3d0e5' },
  states: { stroke: '#c9c3bd' },
  borders: { stroke: '#8f8782' },
};

/** Leaves out the points that are within a pixel of the one before. */
function traceLine(path: Path, { points }: Line, { view, scale }: Frame): void {
  let [lastX, lastY] = [Infinity, Infinity];
  for (let i = 0; i < points.length; i++) {
    const x = (points[i][0] - view[0]) * scale;
    const y = (points[i][1] - view[1]) * scale;
    if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1.5 && i < points.length - 1) continue;
    if (i === 0) path.moveTo(x, y);
    else path.lineTo(x, y);
    lastX = x;
    lastY = y;
  }
}

/** Where there is no tile, the ground is plain land. */
export function drawGround(pen: Pen, frame: Frame, tiles: readonly Tile[]): void {
  pen.shape({ name: 'ground', fill: LAND }, (path) => path.rect(0, 0, frame.width, frame.height));
  pen.shape({ name: 'sea', fill: WATER }, (path) => {
    for (const { box } of tiles) {
      const [left, top] = frame.toPixel([box[0], box[1]]);
      path.rect(left, top, (box[2] - box[0]) * frame.scale, (box[3] - box[1]) * frame.scale);
    }
  });
  const shows = ({ box }: Line): boolean =>
    overlaps(box, frame.view) && (box[2] - box[0] + box[3] - box[1]) * frame.scale > 1.5;
  for (const layer of LAYERS) {
    const lines = tiles.flatMap((tile) => tile[layer].filter(shows));
    if (lines.length === 0) continue;
    pen.shape({ name: layer, ...STYLES[layer] }, (path) => lines.forEach((line) => traceLine(path, line, frame)));
  }
}
