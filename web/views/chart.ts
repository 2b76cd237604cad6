import * as Plot from '@observablehq/plot';
import { overlaps, type Box } from '../../bindings/files/basemap/mercator.js';
import { el, fill, LIVE, type Child } from './dom.js';

/** Okabe and Ito's palette and a dark red. Each kind of place also has its own shape. */
export const COLOURS = {
  hospital: '#0072b2',
  existing: '#009e73',
  temporary: '#e69f00',
  landfill: '#4d5661',
  stored: '#56b4e9',
  overflow: '#b2182b',
  ink: '#17212b',
  muted: '#8793a0',
  faint: '#d3d9e0',
  /** The chosen plan, and the one it is compared with. */
  plans: ['#0b5394', '#d97a00'],
} as const;

export const FONT_PX = 12;
/** About the width of a letter at that size. */
export const LETTER_PX = 6.6;
const BOLD_LETTER_PX = 8.2;

export interface Canvas {
  element: HTMLElement;
  redraw(): void;
}

const redraws = new WeakMap<Element, () => void>();

/** A box whose content is drawn for its width. `assumed` is the width where there is no layout to measure. */
export function canvas(assumed: number, draw: (width: number) => Child): Canvas {
  const element = el('div', { class: 'canvas' });
  let drawn = 0;
  const redraw = (): void => {
    drawn = LIVE ? element.clientWidth : assumed;
    if (drawn > 0) fill(element, draw(drawn));
  };
  const fit = (): void => void (element.clientWidth !== drawn && redraw());
  redraws.set(element, fit);
  if (LIVE) {
    // Drawing changes the height, which an observer's own callback must not do.
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(element);
  } else redraw();
  return { element, redraw };
}

/** Draws now, and not at the next frame, each canvas whose width has changed. */
export function fitCanvases(root: Element): void {
  for (const element of root.querySelectorAll('.canvas')) redraws.get(element)?.();
}

export function plot(description: string, options: Plot.PlotOptions): ReturnType<typeof Plot.plot> {
  const style = { fontSize: `${FONT_PX}px`, fontFamily: 'inherit' };
  const figure = Plot.plot({ document, style, ariaLabel: description, ...options });
  figure.setAttribute('role', 'img');
  return figure;
}

/** A tooltip for the nearest of the points. */
export function tooltip<Point>(
  points: readonly Point[],
  options: { x: (point: Point) => number; y: (point: Point) => number; title: (point: Point) => string },
  pointer = Plot.pointer,
): Plot.Markish {
  return LIVE ? Plot.tip(points, pointer({ ...options, maxRadius: 24, lineWidth: 30 })) : null;
}

export type Swatch = 'square' | 'line' | 'dashes';

export function legend(entries: readonly (false | readonly [shape: Swatch, colour: string, label: string])[]): Child {
  const item = ([shape, colour, label]: readonly [Swatch, string, string]): HTMLElement =>
    el('li', {}, el('i', { class: shape, style: `color:${colour}` }), label);
  return el('ul', { class: 'legend' }, ...entries.map((entry) => entry && item(entry)));
}

export interface Label {
  text: string;
  /** The point that it names, in pixels. */
  x: number;
  y: number;
}

/**
 * Sets each label beside its point, on a side where it stays in the frame and covers no earlier label or labelled
 * point, and the fewest points to `avoid`. Where there is no such side, it takes any side in the frame.
 */
export function labelMarks(
  labels: readonly Label[],
  frame: Box,
  gap: number,
  avoid: readonly Omit<Label, 'text'>[],
): Plot.Markish[] {
  const taken = labels.map(({ x, y }): Box => [x - gap + 3, y - gap + 3, x + gap - 3, y + gap - 3]);
  const covered = ([left, top, right, bottom]: Box): number =>
    avoid.filter(({ x, y }) => x > left - 5 && x < right + 5 && y > top - 5 && y < bottom + 5).length;
  const inside = (box: Box): boolean =>
    box[0] >= frame[0] && box[1] >= frame[1] && box[2] <= frame[2] && box[3] <= frame[3];
  const free = (box: Box): boolean => !taken.some((other) => overlaps(box, other));
  return labels.map(({ text, x, y }) => {
    const [width, height] = [text.length * BOLD_LETTER_PX, FONT_PX + 2];
    const middle = Math.min(Math.max(x - width / 2, frame[0]), frame[2] - width);
    const corners = [
      [x + gap, y - height / 2],
      [middle, y - gap - height],
      [middle, y + gap],
      [x - gap - width, y - height / 2],
      ...[x + gap * 0.7, x - gap * 0.7 - width].flatMap((left) => [
        [left, y - gap * 0.7 - height],
        [left, y + gap * 0.7],
      ]),
    ];
    const boxes = corners.map(([left, top]): Box => [left, top, left + width, top + height]).filter(inside);
    const box = boxes.filter(free).sort((a, b) => covered(a) - covered(b))[0] ?? boxes[0];
    if (!box) return null;
    taken.push(box);
    const textAnchor = box[0] > x ? 'start' : box[2] < x ? 'end' : 'middle';
    const left = { start: box[0], middle: box[0] + width / 2, end: box[2] }[textAnchor];
    return Plot.text([text], {
      x: { value: () => left, scale: null },
      y: { value: () => box[1] + height / 2, scale: null },
      textAnchor,
      fill: COLOURS.ink,
      stroke: 'white',
      strokeWidth: 3.5,
      fontWeight: 600,
      pointerEvents: 'none',
    });
  });
}

export function extent(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}
