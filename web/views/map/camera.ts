import { middleOf, sizeOf, WORLD, type Box, type Point } from '../../../bindings/files/basemap/mercator.js';

/** Pixels for a unit of the world: about 2 m a pixel. */
export const MOST_SCALE = 16;
const MARGIN_PX = 24;

export interface Camera {
  middle: Point;
  scale: number;
}

/** The camera that shows a box whole. */
export function fitting(box: Box, width: number, height: number): Camera {
  const [across, down] = sizeOf(box);
  const room = (pixels: number): number => Math.max(pixels / 2, pixels - 2 * MARGIN_PX);
  return { middle: middleOf(box), scale: Math.min(MOST_SCALE, room(width) / across, room(height) / down) };
}

/** What a camera shows in so many pixels. */
export class Frame {
  readonly scale: number;
  /** In the world. */
  readonly view: Box;
  /** In pixels. */
  readonly screen: Box;

  constructor(
    { middle: [x, y], scale }: Camera,
    readonly width: number,
    readonly height: number,
  ) {
    const [across, down] = [width / scale / 2, height / scale / 2];
    this.scale = scale;
    this.view = [x - across, y - down, x + across, y + down];
    this.screen = [0, 0, width, height];
  }

  toPixel([x, y]: Point): Point {
    return [(x - this.view[0]) * this.scale, (y - this.view[1]) * this.scale];
  }

  toWorld([x, y]: Point): Point {
    return [this.view[0] + x / this.scale, this.view[1] + y / this.scale];
  }
}

/** Where the camera may go: over the base map at hand, or once round the world, and always as far as `home` shows. */
export function roamingBox(home: Frame, bounds?: Box): Box {
  const [x] = middleOf(home.view);
  const box = bounds ?? [x - WORLD / 2, 0, x + WORLD / 2, WORLD];
  return box.map((edge, i) => (i < 2 ? Math.min : Math.max)(edge, home.view[i])) as Box;
}
