import { button, el } from './dom.js';
import { mapArea } from './map.js';
import { WHOLE_MAP, type Selection } from './selection.js';

const MOST_ZOOM = 256;

const PAN_KEYS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, 1]],
  ['ArrowDown', [0, -1]],
]);

/** Shifts the view by shares of what it shows, then magnifies it. */
function move(selection: Selection, right: number, up: number, factor = 1): void {
  const { x, y, zoom: before } = selection.state.camera;
  const zoom = Math.min(MOST_ZOOM, Math.max(1, before * factor));
  const clamp = (value: number): number => Math.max(-0.5, Math.min(0.5, value));
  const camera = zoom === 1 ? WHOLE_MAP : { x: clamp(x + right / before), y: clamp(y + up / before), zoom };
  selection.set({ camera });
}

export function zoomButtons(selection: Selection): HTMLElement {
  return el(
    'div',
    { class: 'stepper' },
    button('+', () => move(selection, 0, 0, 2), { 'aria-label': 'Zoom in', title: 'Zoom in' }),
    button('−', () => move(selection, 0, 0, 0.5), { 'aria-label': 'Zoom out', title: 'Zoom out' }),
    button('Fit', () => selection.set({ camera: WHOLE_MAP }), { title: 'Show the whole network' }),
  );
}

/** Lets the maps in `host` be dragged, double-clicked and moved by keys. The wheel is left to scroll the page. */
export function steerMaps(selection: Selection, host: HTMLElement): void {
  const mapAt = (event: MouseEvent): DOMRect | undefined =>
    [...host.querySelectorAll('.canvas')]
      .map((canvas) => canvas.getBoundingClientRect())
      .find(
        ({ left, right, top, bottom }) => event.x >= left && event.x <= right && event.y >= top && event.y <= bottom,
      );
  let drag: { x: number; y: number; area: [number, number] } | undefined;
  const press = (event: PointerEvent): void => {
    const box = mapAt(event);
    if (box && selection.state.camera.zoom > 1) drag = { x: event.x, y: event.y, area: mapArea(box.width) };
  };
  // The tooltip stops this event, so it is taken on its way down.
  host.addEventListener('pointerdown', press, true);
  host.addEventListener('pointermove', ({ x, y, buttons, pointerId }) => {
    if (buttons === 0) drag = undefined;
    if (!drag || Math.hypot(x - drag.x, y - drag.y) < 3) return;
    host.setPointerCapture(pointerId);
    move(selection, (drag.x - x) / drag.area[0], (y - drag.y) / drag.area[1]);
    drag = { ...drag, x, y };
  });
  host.addEventListener('pointerup', () => (drag = undefined));
  host.addEventListener('dblclick', (event) => {
    const box = mapAt(event);
    if (!box || selection.state.diagram) return;
    const [across, down] = mapArea(box.width);
    move(selection, 0.5 - (box.right - event.x) / across, 0.5 - (event.y - box.top) / down, 3);
  });
  host.addEventListener('keydown', (event) => {
    if (selection.state.diagram || event.ctrlKey || event.metaKey || event.altKey) return;
    const pan = PAN_KEYS.get(event.key);
    if (pan && selection.state.camera.zoom > 1) move(selection, pan[0] / 5, pan[1] / 5);
    else if (['+', '=', '-'].includes(event.key)) move(selection, 0, 0, event.key === '-' ? 0.5 : 2);
    else return;
    event.preventDefault();
  });
  selection.watch(['camera', 'diagram'], () => {
    host.classList.toggle('zoomed', selection.state.camera.zoom > 1 && !selection.state.diagram);
  });
}
