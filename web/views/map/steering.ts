import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import type { Box } from '../../../bindings/files/basemap/mercator.js';
import { MOST_SCALE, type Camera, type Frame } from './camera.js';

const PAN_KEYS = new Map([
  ['ArrowLeft', [1, 0]],
  ['ArrowRight', [-1, 0]],
  ['ArrowUp', [0, 1]],
  ['ArrowDown', [0, -1]],
]);
const ZOOM_KEYS = new Map([
  ['+', 2],
  ['=', 2],
  ['-', 0.5],
]);
const PAN_PX = 80;

export interface Steering {
  /** Takes up a frame that was set from elsewhere. */
  follow(frame: Frame, roaming: Box): void;
  zoomBy(factor: number): void;
}

/**
 * Lets a map be dragged, pinched, double-clicked and moved by keys. One finger scrolls the page, and so does the wheel
 * until the map has the focus or Ctrl is held; `hint` is then told how to move the map.
 */
export function steer(canvas: HTMLElement, move: (camera: Camera) => void, hint: (text: string) => void): Steering {
  const target = select(canvas);
  let [width, height] = [0, 0];
  const isForMap = (event: MouseEvent | TouchEvent): boolean => {
    if ('touches' in event) return event.touches.length > 1;
    if (event.type !== 'wheel') return event.button === 0;
    const isMeant = event.ctrlKey || event.metaKey || document.activeElement === canvas;
    if (!isMeant) hint('To zoom with the wheel, click the map first.');
    return isMeant;
  };
  const behaviour = zoom<HTMLElement, unknown>()
    .filter(isForMap)
    .extent(() => [
      [0, 0],
      [width, height],
    ])
    // A pinch on a touchpad comes as small steps of the wheel with Ctrl; a mouse's large ones must not grow with them.
    .wheelDelta(({ deltaY, deltaMode, ctrlKey }: WheelEvent) => {
      const step = -deltaY * (deltaMode ? 0.1 : ctrlKey ? 0.02 : 0.004);
      return Math.max(-0.6, Math.min(0.6, step));
    })
    .clickDistance(4)
    .duration(0)
    .on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) =>
      move({ middle: transform.invert([width / 2, height / 2]), scale: transform.k }),
    );
  target.call(behaviour);
  const remind = ({ touches }: TouchEvent): void => hint(touches.length > 1 ? '' : 'Move the map with two fingers.');
  canvas.addEventListener('touchmove', remind, { passive: true, capture: true });
  canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [pan, factor] = [PAN_KEYS.get(event.key), ZOOM_KEYS.get(event.key)];
    const step = PAN_PX / target.property('__zoom').k;
    if (pan) behaviour.translateBy(target, pan[0] * step, pan[1] * step);
    else if (factor) behaviour.scaleBy(target, factor);
    else return;
    event.preventDefault();
  });
  return {
    follow(frame, [left, top, right, bottom]) {
      ({ width, height } = frame);
      behaviour.scaleExtent([Math.max(width / (right - left), height / (bottom - top)), MOST_SCALE]).translateExtent([
        [left, top],
        [right, bottom],
      ]);
      // Set through the behaviour, it would come back as a move.
      target.property('__zoom', zoomIdentity.scale(frame.scale).translate(-frame.view[0], -frame.view[1]));
    },
    zoomBy: (factor) => behaviour.scaleBy(target, factor),
  };
}
