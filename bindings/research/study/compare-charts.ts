import type { RunRecord } from '../batch/types.js';
import { meanOf } from '../metrics/indicators.js';
import { OBJECTIVES } from '../../model/result/front.js';
import type { Contest } from './contest.js';
import { groupBy, type Design } from './design.js';
import type { Figure, Panel, Row, Table } from './types.js';

/** More would make a page that nobody reads; the tables have them all. */
const MOST_CHARTED = 12;

export const OBJECTIVE_LABELS = { cost: 'cost', risk: 'risk', co2: 'CO2 (kg)' };

export interface Exhibit {
  table: Table;
  figure: Figure;
}

function byNetwork(rows: Row[]): { charted: [string, Row[]][]; note: string } {
  const groups = [...groupBy(rows, ({ network }) => String(network))];
  const note = groups.length > MOST_CHARTED ? ` The first ${MOST_CHARTED} of ${groups.length} networks are drawn.` : '';
  return { charted: groups.slice(0, MOST_CHARTED), note };
}

function panelData(rows: Row[], x: string, y: string): Panel['data'] {
  return rows.map((row) => ({ x: row[x]!, y: row[y] as number, series: String(row.algorithm) }));
}

export function cpuFigure({ rows }: Table, series: string[]): Figure {
  const { charted, note } = byNetwork(rows);
  const data = panelData(
    charted.flatMap(([, own]) => own),
    'network',
    'cpuSeconds',
  );
  const panel: Panel = { title: '', kind: 'bars', x: { label: '' }, y: { label: 'CPU seconds', log: true }, data };
  return { title: 'CPU time', note: `The mean of a run, on a logarithmic scale.${note}`, series, panels: [panel] };
}

/** Each algorithm's quality along its budget: at each step, the mean over the traced runs of their latest fronts. */
export function convergence(contests: Contest[], traced: RunRecord[], { options }: Design, series: string[]): Exhibit {
  const clock = options.evaluations ? 'evaluations' : 'seconds';
  const quality = options.weights ? 'excess' : 'hypervolume';
  const label = options.weights ? '% above the best' : 'hypervolume';
  const tracesOn = groupBy(traced, ({ network }) => network);
  const rows = contests.flatMap((contest) =>
    [...groupBy(tracesOn.get(contest.network) ?? [], ({ algorithm }) => algorithm)].flatMap(([algorithm, records]) => {
      const curves = records.map(({ trace = [] }) => trace.map((at) => [at[clock], contest.quality(at.front) ?? NaN]));
      const start = Math.max(...curves.map((curve) => curve[0][0]));
      const steps = [...new Set(curves.flat().map(([x]) => x))].filter((x) => x >= start).sort((a, b) => a - b);
      const meanAt = (step: number): number => meanOf(curves.map((curve) => curve.findLast(([x]) => x <= step)![1]));
      return steps.map((step) => ({ network: contest.network, algorithm, [clock]: step, [quality]: meanAt(step) }));
    }),
  );
  const columns = { network: 'network', algorithm: 'algorithm', [clock]: clock, [quality]: label };
  const { charted, note } = byNetwork(rows);
  const panels = charted.map(([title, own]): Panel => ({
    title,
    kind: 'curves',
    x: { label: clock },
    y: { label },
    data: panelData(own, clock, quality),
  }));
  const source = 'The mean of the first seeds, run again with tracing so that it costs the measured runs no time.';
  return {
    table: { name: 'convergence', title: 'Convergence', columns, rows, shown: 'nowhere' },
    figure: { title: 'Convergence', note: source + note, series, panels },
  };
}

/** For each algorithm, the front of its run with the median hypervolume. */
export function overlaidFronts(contests: Contest[], series: string[]): Exhibit {
  const rows = contests.flatMap(({ network, runs }) =>
    [...groupBy(runs, ({ record }) => record.algorithm).values()].flatMap((own) => {
      const { record } = own.toSorted((a, b) => a.scores.hypervolume! - b.scores.hypervolume!)[(own.length - 1) >> 1];
      const { algorithm, seed } = record;
      return record.plans.map(({ cost, risk, co2 }) => ({ network, algorithm, seed, cost, risk, co2 }));
    }),
  );
  const { charted, note } = byNetwork(rows);
  const pairs = OBJECTIVES.flatMap((x, k) => OBJECTIVES.slice(k + 1).map((y) => [x, y] as const));
  const panels = charted.flatMap(([title, own]) =>
    pairs.map(([x, y]): Panel => {
      const axes = { x: { label: OBJECTIVE_LABELS[x] }, y: { label: OBJECTIVE_LABELS[y] } };
      return { title, kind: 'dots', ...axes, data: panelData(own, x, y) };
    }),
  );
  const columns = { network: 'network', algorithm: 'algorithm', seed: 'seed', ...OBJECTIVE_LABELS };
  const source =
    "Each algorithm's run with the median hypervolume, seen along each pair of objectives. Lower left is better.";
  return {
    table: { name: 'fronts', title: 'Fronts', columns, rows, shown: 'nowhere' },
    figure: { title: 'Pareto fronts', note: source + note, series, panels },
  };
}
