import * as Plot from '@observablehq/plot';
import { formatNumber } from '../../bindings/model/format.js';
import { indexOfLeast, OBJECTIVES } from '../../bindings/model/result/front.js';
import type { Objectives } from '../../bindings/model/result/types.js';
import { COLOURS, extent, labelMarks, LETTER_PX, plot, tooltip } from './chart.js';
import { el, type Child } from './dom.js';
import { ROLES, type Roles } from './selection.js';
import { OBJECTIVE_TITLES, shortNumbers, withUnit, type Objective } from './words.js';

export interface FrontPicture {
  front: readonly Objectives[];
  /** The indices of the plans that meet the limits. */
  within: readonly number[];
  roles?: Roles;
  limits?: Objectives;
  /** Fits the axes to the plans that meet the limits. */
  zoom?: boolean;
  /** The indices of the chosen plan, then of the one it is compared with. */
  ringed?: readonly number[];
  currency?: string;
  pick?: (index: number) => void;
}

/** Cost runs across both charts; of the other two objectives one runs up, and one is the colour. */
export const FRONT_CHARTS = [
  ['risk', 'co2'],
  ['co2', 'risk'],
] as const;

/** How far from a plan a click still picks it. */
const REACH_PX = 36;

function padded([low, high]: [number, number]): [number, number] {
  const room = high - low > 1e-6 * high ? (high - low) * 0.07 : high * 0.05 || 1;
  return [low - room, high + room];
}

function colourKey(key: Objective, [low, high]: [number, number], colour: (value: number) => string): Child {
  const stops = [0, 0.25, 0.5, 0.75, 1].map((share) => colour(low + share * (high - low)));
  const ramp = el('i', { style: `background:linear-gradient(90deg,${stops.join()})` });
  const range = high > low ? [formatNumber(low), ramp, formatNumber(high)] : `${formatNumber(low)} in every plan`;
  return el('p', { class: 'ramp' }, el('b', {}, withUnit(key)), el('span', {}, range));
}

export function frontChart(picture: FrontPicture, up: Objective, shade: Objective, width: number): Child {
  const { front, within, roles, limits, zoom, ringed = [], currency, pick } = picture;
  const all = front.map((_, i) => i);
  const fitted = zoom && within.length > 0 ? within : all;
  const [xs, ys] = (['cost', up] as const).map((key) => padded(extent(fitted.map((i) => front[i][key]))));
  const shades = extent(fitted.map((i) => front[i][shade]));

  const height = Math.round(Math.min(330, Math.max(240, width * 0.62)));
  const [xFormat, yFormat] = [xs, ys].map(([, high]) => shortNumbers(high));
  const step = 10 ** Math.floor(Math.log10((ys[1] - ys[0]) / 6));
  const marginLeft = 22 + LETTER_PX * yFormat((Math.floor(ys[1] / step / 10) * 10 + 1) * step).length;
  const [right, top, bottom] = [width - 14, 26, height - 42];
  const pixel = (i: number): { x: number; y: number } => ({
    x: marginLeft + ((front[i].cost - xs[0]) / (xs[1] - xs[0])) * (right - marginLeft),
    y: bottom - ((front[i][up] - ys[0]) / (ys[1] - ys[0])) * (bottom - top),
  });

  const at = { x: (i: number) => front[i].cost, y: (i: number) => front[i][up] };
  const named = roles ? [...new Set(Object.values(roles))] : [];
  const names = (i: number): string => ROLES.filter((role) => roles?.[role] === i).join(', ');
  const title = (i: number): string =>
    [`Plan ${i + 1}`, ...OBJECTIVES.map((key) => `${withUnit(key, currency)}: ${formatNumber(front[i][key])}`)].join(
      '\n',
    );
  const met = new Set(within);
  const limit = { stroke: COLOURS.ink, strokeDasharray: '4 3', clip: true };
  const figure = plot(
    `${OBJECTIVE_TITLES[up]} against cost for ${front.length} plans, coloured by ${withUnit(shade)}`,
    {
      width,
      height,
      marginLeft,
      marginRight: width - right,
      marginTop: top,
      marginBottom: height - bottom,
      grid: true,
      x: {
        domain: xs,
        label: withUnit('cost', currency),
        tickFormat: xFormat,
        ticks: Math.max(4, width / 90),
        labelOffset: 36,
      },
      y: { domain: ys, label: withUnit(up), tickFormat: yFormat, ticks: 5 },
      color: { type: 'linear', scheme: 'viridis', domain: shades, range: [0.05, 0.92] },
      marks: [
        Plot.dot(
          all.filter((i) => !met.has(i)),
          { ...at, r: 3, fill: COLOURS.faint, clip: true },
        ),
        limits && Number.isFinite(limits.cost) ? Plot.ruleX([limits.cost], limit) : null,
        limits && Number.isFinite(limits[up]) ? Plot.ruleY([limits[up]], limit) : null,
        Plot.dot(within, { ...at, r: 4, fill: (i) => front[i][shade], stroke: 'white', strokeWidth: 0.6 }),
        Plot.dot(named, { ...at, r: 6, fill: (i) => front[i][shade], stroke: COLOURS.ink, symbol: 'diamond2' }),
        ringed.map((i, side) =>
          Plot.dot([i], { ...at, r: 11, stroke: COLOURS.plans[side], strokeWidth: 2.5, clip: true }),
        ),
        labelMarks(
          named.map((i) => ({ ...pixel(i), text: names(i) })),
          [marginLeft, top - 4, width, bottom],
          15,
          within.map(pixel),
        ),
        pick && tooltip(fitted, { ...at, title }),
      ],
    },
  );
  figure.addEventListener('click', (event) => {
    const { left, top } = figure.getBoundingClientRect();
    const { clientX, clientY } = event as MouseEvent;
    const distance = (i: number): number => Math.hypot(pixel(i).x + left - clientX, pixel(i).y + top - clientY);
    const nearest = fitted[indexOfLeast(fitted, distance)];
    if (distance(nearest) <= REACH_PX) pick?.(nearest);
  });
  return [figure, colourKey(shade, shades, figure.scale('color')!.apply)];
}
