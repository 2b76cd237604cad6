import type { Frame } from './camera.js';
import { drawGround } from './ground.js';
import { canvasPen } from './pen.js';
import { drawPlaces, type Sheet } from './sheet.js';

/** More marks than this take too long to draw in every frame of a drag or a pinch. */
const MOST_LIVE_MARKS = 400;
/** How far the last drawing may be stretched, and moved as a share of the frame, before it is drawn anew. */
const MOST_DRIFT = { zoom: 2, shift: 0.5 };
/** A third pixel for each point costs more than it shows. */
const MOST_DENSITY = 2;

/** Where an earlier frame's corner lies in a frame, and how much larger it appears. */
function drift(from: Frame, to: Frame): [x: number, y: number, zoom: number] {
  return [...to.toPixel([from.view[0], from.view[1]]), to.scale / from.scale];
}

function isNear(from: Frame, to: Frame): boolean {
  const [x, y] = to.toPixel(from.toWorld([from.width / 2, from.height / 2]));
  const zoom = Math.max(to.scale / from.scale, from.scale / to.scale);
  const shift = Math.max(Math.abs(x / to.width - 0.5), Math.abs(y / to.height - 0.5));
  return from.width === to.width && zoom < MOST_DRIFT.zoom && shift < MOST_DRIFT.shift;
}

function clearedContext(canvas: HTMLCanvasElement, frame: Frame): CanvasRenderingContext2D {
  const density = Math.min(MOST_DENSITY, devicePixelRatio);
  const [width, height] = [frame.width, frame.height].map((pixels) => Math.round(pixels * density));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d')!;
  context.setTransform(density, 0, 0, density, 0, 0);
  context.clearRect(0, 0, frame.width, frame.height);
  return context;
}

/** Paints sheets on a canvas. While a crowded map moves, its places are the last drawing of them, moved along. */
export class Painter {
  private readonly places = document.createElement('canvas');
  private drawn?: { sheet: Sheet; isCrowded: boolean };

  constructor(private readonly surface: HTMLCanvasElement) {}

  /** Returns whether the places were only moved, so that they must be painted again once the map rests. */
  paint(sheet: Sheet, isMoving: boolean): boolean {
    const { frame } = sheet;
    const { fontFamily } = getComputedStyle(document.body);
    const canMove = isMoving && this.canStandIn(sheet);
    if (!canMove) {
      const layout = sheet.layOut(frame);
      drawPlaces(canvasPen(clearedContext(this.places, frame), fontFamily), sheet, layout);
      this.drawn = { sheet, isCrowded: layout.marks.length > MOST_LIVE_MARKS };
    }
    const context = clearedContext(this.surface, frame);
    drawGround(canvasPen(context, fontFamily), frame, sheet.tiles);
    const [x, y, zoom] = drift(this.drawn!.sheet.frame, frame);
    context.drawImage(this.places, x, y, frame.width * zoom, frame.height * zoom);
    return canMove;
  }

  private canStandIn({ frame, flows, picked }: Sheet): boolean {
    if (!this.drawn?.isCrowded) return false;
    const { sheet } = this.drawn;
    return sheet.flows === flows && sheet.picked === picked && isNear(sheet.frame, frame);
  }
}
