import { clipPolyline } from 'lineclip';
import { padded, type Point } from '../../../bindings/files/basemap/mercator.js';
import { totalKg } from '../../../bindings/files/report/shipments.js';
import { COLOURS } from '../chart.js';
import type { Frame } from './camera.js';
import { siteColour, type Hues } from './colours.js';
import { partnersOf, type Flow, type Flows, type Kind, type Site } from './flows.js';
import type { Layout, Mark } from './marks.js';
import type { Path, Pen, Style } from './pen.js';

const TURN = 2 * Math.PI;
/** The opacity of what has nothing to do with the picked place. */
const FADED = 0.3;
/** A smaller share of a split hospital would not be seen. */
const LEAST_SLICE = 0.15;
const GLOW_PX = 8;

/** As x and y in turn, for a radius of 1. A hospital is a circle. */
const CORNERS: Record<Exclude<Kind, 'hospital'>, number[]> = {
  existing: [-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9],
  temporary: [0, -1.25, 1.25, 0, 0, 1.25, -1.25, 0],
  landfill: [0, -1.2, 1.1, 0.75, -1.1, 0.75],
};

export function outline(kind: Kind, [x, y]: Point, radius: number): (path: Path) => void {
  if (kind === 'hospital') return (path) => path.arc(x, y, radius, 0, TURN);
  const corners = CORNERS[kind];
  return (path) => {
    path.moveTo(x + radius * corners[0], y + radius * corners[1]);
    for (let i = 2; i < corners.length; i += 2) path.lineTo(x + radius * corners[i], y + radius * corners[i + 1]);
    path.closePath();
  };
}

function segment(from: Point, to: Point): (path: Path) => void {
  return (path) => {
    path.moveTo(...from);
    path.lineTo(...to);
  };
}

/** A slice for each of a hospital's centers. */
function drawSlices(pen: Pen, { site, at, radius }: Mark, hues: Hues, opacity: number): void {
  const slices = site.sends.map(({ to, kg }) => ({ to, kg: Math.max(kg, LEAST_SLICE * totalKg(site.sends)) }));
  let angle = -TURN / 4;
  for (const { to, kg } of slices) {
    pen.shape({ name: 'slice', fill: siteColour(to, hues), stroke: 'white', width: 0.7, opacity }, (path) => {
      path.moveTo(...at);
      path.arc(...at, radius, angle, (angle += (TURN * kg) / totalKg(slices)));
      path.closePath();
    });
  }
}

function drawMark(pen: Pen, mark: Mark, hues: Hues, room: number, opacity: number): void {
  const { site, at, radius } = mark;
  const { kind } = site;
  if (site.isClosed) {
    const [[x, y], arm] = [at, radius + 1];
    return pen.shape({ name: 'closed', stroke: COLOURS.ink, width: 1.6, opacity }, (path) => {
      for (const side of [arm, -arm]) segment([x - arm, y - side], [x + arm, y + side])(path);
    });
  }
  if (!site.active) {
    const hollow = { name: 'idle', fill: 'white', stroke: COLOURS.muted, width: 0.8, opacity };
    return pen.shape(hollow, outline(kind, at, radius));
  }
  if (kind === 'hospital' && site.sends.length > 1) return drawSlices(pen, mark, hues, opacity);
  const stroke = kind === 'hospital' || kind === 'landfill' ? 'white' : COLOURS.ink;
  const width = kind === 'hospital' ? room : 1;
  pen.shape({ name: kind, fill: siteColour(site, hues), stroke, width, opacity }, outline(kind, at, radius));
}

/** Draws one period's flows and places. With a picked site, all but it and its partners fade. */
export function drawNetwork(pen: Pen, frame: Frame, flows: Flows, layout: Layout, hues: Hues, picked?: Site): void {
  const { marks, pixels, room, size } = layout;
  const related = picked?.active ? new Set([picked, ...partnersOf(picked)]) : undefined;
  const sight = padded(frame.screen, 8);
  const drawFlow = ({ from, to }: Flow, style: Style & { width: number; opacity: number }): void => {
    if (!pixels.has(to)) return;
    // Zoomed in, a whole line would have millions of dashes.
    const [part] = clipPolyline([pixels.get(from)!, pixels.get(to)!], sight);
    if (from === picked || to === picked) Object.assign(style, { opacity: 0.9, width: Math.max(1.5, style.width) });
    else if (related) style.opacity *= FADED;
    if (part) pen.shape(style, segment(part[0], part[1]));
  };
  const opacityOf = ({ site }: Mark): number => (!related || related.has(site) ? 1 : FADED);
  const drawMarks = (list: Mark[]): void => list.forEach((mark) => drawMark(pen, mark, hues, room, opacityOf(mark)));
  const drawOverflow = (mark: Mark): void => {
    if (mark.site.overflow === 0) return;
    const ring = { name: 'overflow', stroke: COLOURS.overflow, width: 0.5 + 2 * room, opacity: opacityOf(mark) };
    pen.shape(ring, outline('hospital', mark.at, mark.radius + 0.7 + 2 * room));
  };

  // One shape, so that the glow is no darker where many overlap.
  const overflowing = marks.filter(({ site }) => site.overflow > 0);
  const glow = (path: Path): void =>
    overflowing.forEach(({ at: [x, y], radius }) => {
      path.moveTo(x + radius + GLOW_PX, y);
      path.arc(x, y, radius + GLOW_PX, 0, TURN);
    });
  if (overflowing.length > 0) pen.shape({ name: 'glow', fill: COLOURS.overflow, opacity: 0.2 }, glow);
  drawMarks(marks.filter(({ site }) => !site.active));
  for (const flow of flows.disposal) {
    const width = 0.6 + 1.2 * room * size(flow.kg);
    drawFlow(flow, { name: 'disposal', stroke: COLOURS.landfill, width, dash: [5, 4], opacity: 0.45 });
  }
  for (const flow of flows.collection) {
    const width = 0.5 + 4.5 * room * size(flow.kg);
    drawFlow(flow, { name: 'collection', stroke: siteColour(flow.to, hues), width, opacity: 0.6 });
  }
  drawMarks(marks.filter(({ site }) => site.active));
  // Over all else, since a center often stands at a hospital.
  overflowing.forEach(drawOverflow);

  const mark = marks.find(({ site }) => site === picked);
  if (!mark) return;
  const halo = { name: 'picked', fill: '#ffffffb3', stroke: COLOURS.ink, width: 2 };
  pen.shape(halo, outline('hospital', mark.at, 1.25 * mark.radius + 6));
  drawMarks([mark]);
  drawOverflow(mark);
}
