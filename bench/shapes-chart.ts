import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export interface Curve {
  panel: string;
  label: string;
  points: { seconds: number; gap: number }[];
}

/** In percent; gaps beyond these are drawn at the edge. */
const [LEAST_GAP, MOST_GAP] = [0.01, 100];
const COLUMNS = 3;

/** An SVG with a panel for each factor. */
export function shapesChart(curves: Curve[]): string {
  const panels = [...new Set(curves.map(({ panel }) => panel))];
  const place = (panel: string): object => ({
    column: panels.indexOf(panel) % COLUMNS,
    row: Math.floor(panels.indexOf(panel) / COLUMNS),
  });
  const keys = curves.map((curve) => ({
    ...place(curve.panel),
    label: curve.label,
    order: curves.filter(({ panel }) => panel === curve.panel).indexOf(curve),
  }));
  const points = curves.flatMap(({ points }, i) =>
    points.map(({ seconds, gap }) => ({ ...keys[i], seconds, gap: Math.min(MOST_GAP, Math.max(LEAST_GAP, gap)) })),
  );
  const facets = { fx: 'column', fy: 'row' };
  const last = Math.max(...points.map(({ seconds }) => seconds));
  const chart = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: 900,
    height: 560,
    marginLeft: 50,
    marginBottom: 40,
    style: { background: 'white', color: 'black', fontSize: '12px' },
    fx: { axis: null, padding: 0.12 },
    fy: { axis: null },
    color: { type: 'categorical' },
    x: {
      type: 'log',
      label: 'time limit, s',
      ticks: curves[0].points.map(({ seconds }) => seconds),
      tickFormat: String,
    },
    y: {
      type: 'log',
      label: 'proved gap, %',
      domain: [LEAST_GAP, MOST_GAP],
      ticks: [0.01, 0.1, 1, 10, 100],
      tickFormat: String,
      grid: true,
    },
    marks: [
      Plot.frame({ stroke: '#ccc' }),
      Plot.line(points, { ...facets, x: 'seconds', y: 'gap', z: 'label', stroke: 'order', marker: 'dot' }),
      Plot.text(keys, {
        ...facets,
        x: last,
        y: ({ order }) => 60 / 1.8 ** order,
        text: 'label',
        fill: 'order',
        textAnchor: 'end',
        dx: -6,
      }),
    ],
  });
  chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${chart.outerHTML}\n`;
}
