import * as Plot from '@observablehq/plot';
import { formatNumber } from '../../model/format.js';
import type { Axis, Datum, Panel } from './types.js';

const INK = '#17212b';
/** Okabe and Ito's colours, which the colour-blind can tell apart; each series also has a symbol and a dash. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', INK];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'star'] as const;
const DASHES = [undefined, '6 3', '2 2', '8 3 2 3', undefined];
const NEUTRAL = '#55616e';
const FEW = 25;

interface Look {
  colour: string;
  symbol: (typeof SYMBOLS)[number];
  dash?: string;
}

function lookOf(index: number): Look {
  if (index < 0) return { colour: NEUTRAL, symbol: 'circle' };
  return { colour: COLOURS[index % 5], symbol: SYMBOLS[index % 5], dash: DASHES[index % 5] };
}

function tick(value: number): string {
  const [unit, suffix] = (
    [
      [1e12, 'T'],
      [1e9, 'G'],
      [1e6, 'M'],
      [1e3, 'k'],
    ] as const
  ).find(([size]) => Math.abs(value) >= size) ?? [1, ''];
  return `${Number((value / unit).toPrecision(7))}${suffix}`.replace('-', '−');
}

function extent(values: number[]): [number, number] {
  const finite = values.filter(Number.isFinite);
  return [finite.reduce((a, b) => Math.min(a, b), Infinity), finite.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** 1, 2 and 5 times each power of ten, from just under the least value to just over the most. */
function logTicks(least: number, most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(least)) - 1, Math.ceil(Math.log10(most))];
  const factors = most / least > 300 ? [1] : [1, 2, 5];
  const all = Array.from({ length: last - first + 1 }, (_, i) => factors.map((f) => f * 10 ** (first + i))).flat();
  return all.slice(
    all.findLastIndex((at) => at < 0.8 * least),
    all.findIndex((at) => at >= most) + 1,
  );
}

function numberScale({ label, log, domain, whole }: Axis, values: number[]): Plot.ScaleOptions {
  const common = { label, grid: true, tickFormat: tick, labelArrow: false };
  const [least, most] = domain ?? extent(log ? values.filter((value) => value > 0) : values);
  if (!(least <= most)) return { ...common, domain: [0, 1] };
  if (log) {
    const ticks = logTicks(least, most);
    return { ...common, type: 'log', ticks, domain: [ticks[0], ticks.at(-1)] };
  }
  const flat = most - least <= 1e-9 * Math.abs(most);
  const span = whole || flat ? [Math.min(0, least), Math.max(1, most)] : [least, most];
  return { ...common, domain: span, nice: 5, ticks: whole ? Math.min(5, span[1]) : 5 };
}

function describe({ x, y, series }: Datum): string {
  return `${series ? `${series}: ` : ''}${typeof x === 'number' ? formatNumber(x) : x}, ${formatNumber(y)}`;
}

function seriesMarks(
  kind: Panel['kind'],
  data: Datum[],
  { colour, symbol, dash }: Look,
  floor: number,
): Plot.Markish[] {
  const xy = { x: 'x', y: 'y' };
  const line = Plot.line(data, { ...xy, stroke: colour, strokeWidth: 1.75, strokeDasharray: dash });
  const dots = Plot.dot(data, { ...xy, fill: colour, symbol, r: 3.5, title: describe });
  if (kind === 'curves') return [line];
  if (kind === 'lines' || kind === 'levels') return [line, dots];
  if (kind === 'dots') {
    // A few points among hundreds would be lost if they were drawn alike.
    const style = data.length <= FEW ? { fill: colour, stroke: INK, r: 3.5 } : { stroke: colour, r: 2.2 };
    return [Plot.dot(data, { ...xy, ...style, symbol, strokeWidth: 1, strokeOpacity: 0.8 })];
  }
  if (kind === 'bars')
    return [Plot.barY(data, { fx: 'x', x: 'series', y1: floor, y2: 'y', fill: colour, title: describe })];
  const ends = { x: 'x', y1: 'low', y2: 'high', stroke: colour, strokeWidth: 2, marker: 'tick' } as const;
  return [
    Plot.ruleX(
      data.filter(({ low }) => low !== undefined),
      ends,
    ),
    dots,
  ];
}

function surfaceOptions({ x, y, z, data }: Panel): Plot.PlotOptions {
  const [xs, ys] = [extent(data.map((at) => at.x as number)), extent(data.map((at) => at.y))];
  const [dx, dy] = [xs, ys].map(([low, high]) => (high - low) / (Math.sqrt(data.length) - 1) / 2);
  const cell = {
    x1: (at: Datum) => Math.max(xs[0], (at.x as number) - dx),
    x2: (at: Datum) => Math.min(xs[1], (at.x as number) + dx),
    y1: (at: Datum) => Math.max(ys[0], at.y - dy),
    y2: (at: Datum) => Math.min(ys[1], at.y + dy),
  };
  const fired = data.filter((at) => at.z !== undefined);
  const heights = fired.length > 0 ? extent(fired.map((at) => at.z!)) : [0, 1];
  return {
    width: 560,
    height: 480,
    x: { label: x.label, labelArrow: false, domain: xs },
    y: { label: y.label, labelArrow: false, domain: ys },
    color: { type: 'linear', scheme: 'viridis', label: z?.label, domain: heights },
    marks: [Plot.rect(fired, { ...cell, fill: 'z', shapeRendering: 'crispEdges' })],
  };
}

function plotOptions(panel: Panel, series: string[]): Plot.PlotOptions {
  const { kind, data } = panel;
  if (kind === 'surface') return surfaceOptions(panel);
  const y = numberScale(
    panel.y,
    data.flatMap((at) => [at.y, at.low ?? NaN, at.high ?? NaN]),
  );
  const [floor] = y.domain as number[];
  const marks = [undefined, ...series].flatMap((name, i) => {
    const own = data.filter((at) => at.series === name && (!panel.y.log || at.y > 0));
    return own.length > 0 ? seriesMarks(kind, own, lookOf(i - 1), floor) : [];
  });
  // Left to itself, a logarithmic axis labels only some of its ticks.
  if (panel.y.log) marks.push(Plot.axisY(y.ticks as number[], { text: tick, labelArrow: false }));
  const names = { label: null, domain: [...new Set(data.map((at) => at.x))] };
  if (kind === 'bars') {
    const tickFormat = (name: string): string => (name.length > 14 ? `…${name.slice(-13)}` : name);
    const width = Math.max(350, Math.min(1080, 60 + 110 * names.domain.length));
    return {
      width,
      marginBottom: 30,
      y,
      x: { axis: null, domain: series },
      fx: { ...names, axis: 'bottom', tickFormat, padding: 0.2 },
      marks,
    };
  }
  if (kind === 'levels')
    return { width: 205, height: 170, marginBottom: 26, marginRight: 8, y, x: { ...names, type: 'point' }, marks };
  if (kind === 'intervals') return { height: 210, marginBottom: 26, y, x: { ...names, type: 'point' }, marks };
  const x = numberScale(
    panel.x,
    data.map((at) => at.x as number),
  );
  return { y, x: { ...x, labelAnchor: 'center' }, marks };
}

/** A panel as an SVG element of the document, after its colour scale if it has one. */
export function drawPanel(document: Document, panel: Panel, series: string[] = []): Element[] {
  const frame = {
    width: 350,
    height: 260,
    marginLeft: 50,
    marginTop: 28,
    marginBottom: 42,
    style: { fontSize: '12px' },
  };
  const ariaLabel = `${panel.title} ${panel.z?.label ?? panel.y.label}`.trim();
  const options = { document, ...frame, ariaLabel, ...plotOptions(panel, series) };
  const chart = Plot.plot(options);
  chart.setAttribute('role', 'img');
  if (panel.kind !== 'surface') return [chart];
  // Plot's own legend needs a canvas.
  const [low, high] = options.color!.domain as number[];
  const bands = Array.from({ length: 64 }, (_, i) => [i, i + 1].map((at) => low + ((high - low) * at) / 64));
  const key = Plot.plot({
    ...{ document, ...frame, width: 560, height: 58, marginTop: 4, color: options.color },
    x: { label: panel.z?.label, labelArrow: false, labelAnchor: 'center', domain: [low, high] },
    marks: [Plot.barX(bands, { x1: '0', x2: '1', fill: '0', shapeRendering: 'crispEdges' })],
  });
  return [chart, key];
}

/** The mark of the series with this index, to stand before its name. */
export function drawSwatch(document: Document, index: number): Element {
  const { colour, symbol } = lookOf(index);
  return Plot.dot([0], { x: null, y: null, frameAnchor: 'middle', fill: colour, symbol, r: 5 } as Plot.DotOptions).plot(
    {
      ...{ document, width: 18, height: 18, margin: 0 },
    },
  );
}
