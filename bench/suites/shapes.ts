// The gap against time over a grid of shapes. A cliff shows as a line far above the others.
import { generateNetwork, type GenerateOptions } from '../../bindings/research/generate/index.js';
import { COST, gapPercent, Runs } from '../runs.js';
import { shapesChart, type Curve } from '../shapes-chart.js';
import { median, type Suite } from '../suite.js';

const BASE: GenerateOptions = { preset: 'state' };
const LIMITS = [0.1, 0.3, 1, 3];

/** Each factor alone, then the corners where several meet. */
const GRID: Record<string, GenerateOptions[]> = {
  periods: [{ periods: 1 }, { periods: 12 }, { periods: 120 }],
  storage: [{ storageRatio: 0 }, { storageRatio: 1 }, { storageRatio: 4 }],
  capacity: [{ capacityRatio: 0.3 }, { capacityRatio: 0.7 }, { capacityRatio: 1.05 }, { capacityRatio: 8 }],
  'closed links': [{ closedShare: 0.5 }, { closedShare: 0.9 }],
  centers: [{ centers: 10 }, { centers: 400 }],
  corners: [
    { periods: 120, storageRatio: 4 },
    { capacityRatio: 0.7, closedShare: 0.9 },
    { capacityRatio: 0.7, storageRatio: 4 },
    { storageRatio: 4, closedShare: 0.9 },
  ],
};

const labelOf = (options: GenerateOptions): string =>
  Object.entries(options)
    .map(([name, value]) => `${name.replace(/Ratio|Share/, '')} ${value}`)
    .join(', ');

const shapes: Suite = async (context) => {
  const runs = new Runs(context);
  const curves: Curve[] = [];
  for (const [panel, shapes] of Object.entries(GRID)) {
    for (const shape of context.quick ? shapes.slice(0, 1) : shapes) {
      const network = generateNetwork({ ...(context.quick ? { preset: 'small' } : BASE), ...shape });
      const points: Curve['points'] = [];
      for (const seconds of LIMITS) {
        const results = await runs.solve(network, seconds, { weights: COST }, 3);
        points.push({ seconds, gap: median(results.map(gapPercent)) });
      }
      curves.push({ panel, label: labelOf(shape), points });
    }
  }
  const rows = curves.map(({ label, points }) => ({
    shape: label,
    ...Object.fromEntries(points.map(({ seconds, gap }) => [`${seconds} s`, gap])),
  }));
  const method =
    'Proved gap in percent, of `generate state` with these changes. Least cost, all cores, median of at most 3 seeds.';
  return [{ title: 'Gap against time', method, rows, picture: shapesChart(curves) }];
};

export default shapes;
