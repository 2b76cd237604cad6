import { isDeepStrictEqual } from 'node:util';
import { PAPER_ALGORITHMS } from '../bindings/research/batch/options.js';
import { formatNumber } from '../bindings/model/format.js';
import { meanOf } from '../bindings/research/metrics/indicators.js';
import { DEFAULT_PARAMS, PLAIN_PARAMS, type Params } from '../bindings/model/params.js';
import { MEASURES, type Measure } from '../bindings/research/study/contest.js';
import { groupBy } from '../bindings/research/study/design.js';
import { anova, relativeDeviations } from '../bindings/research/study/statistics.js';
import type { Row, Study } from '../bindings/research/study/types.js';
import type { Additions } from './study-additions.js';

export interface Studies extends Record<'tune' | 'fronts' | 'guided' | 'cost' | 'time' | 'waste' | 'surface', Study> {
  params: Params;
  additions: Additions;
}

type Cell = Row[string];

function rowsOf(study: Study, name: string): Row[] {
  return study.tables.find((table) => table.name === name)!.rows;
}

function markdown(header: string[], rows: Cell[][]): string {
  const text = (cell: Cell = ''): string => (typeof cell === 'number' ? formatNumber(cell, 3) : cell);
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.map(text).join(' | ')} |`).join('\n');
}

/** The mean of each column for each size of network and each algorithm. */
function bySize(study: Study, columns: Record<string, string>): string {
  const groups = groupBy(rowsOf(study, 'runs'), (row) => `${String(row.network).split('-')[0]} ${row.algorithm}`);
  const rows = [...groups].map(([key, own]) => {
    const cut = own.filter((row) => row.stopped).length;
    const [size, algorithm] = key.split(' ');
    const means = Object.keys(columns).map((column) => meanOf(own.map((row) => row[column] as number)));
    return [size, algorithm === 'exact' && cut > 0 ? `exact (${cut} of ${own.length} cut short)` : algorithm, ...means];
  });
  return `${study.method}\n\n${markdown(['networks', 'algorithm', ...Object.values(columns)], rows)}`;
}

/** Two algorithms on their own RDI, so that a third that is far off cannot hide their difference. */
function duel(study: Study, measure: Measure, pair: string[]): string {
  const groups = pair.map((): number[] => []);
  const runs = rowsOf(study, 'runs').filter((row) => pair.includes(String(row.algorithm)));
  for (const own of groupBy(runs, (row) => String(row.network)).values()) {
    const deviations = relativeDeviations(
      own.map((row) => row[measure] as number),
      MEASURES[measure].better,
    );
    for (const [i, row] of own.entries()) groups[pair.indexOf(String(row.algorithm))].push(deviations[i]);
  }
  const { means, p = 1 } = anova(groups);
  const winner = p < 0.05 ? `**${pair[means[0] < means[1] ? 0 : 1]}**` : 'no difference';
  return `${winner} (p ${p < 0.001 ? '< 0.001' : `= ${formatNumber(p, 2)}`})`;
}

function duels({ fronts, guided, cost, time }: Studies): string {
  const pairs = [
    ['mgotsa', 'goa'],
    ['mgotsa', 'ts'],
    ['goa', 'ts'],
  ];
  const contests: [budget: string, study: Study, measures: Measure[]][] = [
    ['equal evaluations', fronts, ['hypervolume', 'nps', 'mid', 'cpuSeconds']],
    ['equal evaluations, cost alone', cost, ['value']],
    ['equal time', time, ['hypervolume']],
    ['equal evaluations, with the additions', guided, ['hypervolume']],
  ];
  const rows = contests.flatMap(([budget, study, measures]) =>
    measures.map((measure) => [
      budget,
      measure === 'value' ? 'cost' : MEASURES[measure].label,
      ...pairs.map((pair) => duel(study, measure, pair)),
    ]),
  );
  return markdown(['budget', 'measure', ...pairs.map((pair) => pair.join(' or '))], rows);
}

function additions({ additions: { seeds, cost, fronts } }: Studies): string {
  const table = (rows: Row[]): string => {
    const columns = [...new Set(rows.flatMap(Object.keys))];
    return markdown(
      columns,
      rows.map((row) => columns.map((column) => row[column])),
    );
  };
  return [
    `Cost in percent above that of \`auto\` in the same time, on one thread. Seeds: ${seeds}.`,
    table(cost),
    "Hypervolume in percent of `auto`'s, at 300 hospitals in 10 s on all cores.",
    table(fronts),
  ].join('\n\n');
}

function tuning({ tune, params }: Studies): string {
  const same = PAPER_ALGORITHMS.every((name) =>
    isDeepStrictEqual(params[name], { ...DEFAULT_PARAMS[name], ...PLAIN_PARAMS[name] }),
  );
  const defaults = `These ${same ? 'are' : 'differ from'} the defaults in \`bindings/model/params.ts\`.`;
  return [tune.method, tune.findings.map((finding) => `- ${finding}`).join('\n'), defaults].join('\n\n');
}

function waste(studies: Studies): string {
  const plans = groupBy(rowsOf(studies.waste, 'steps'), (row) => String(row.plan));
  const line = (label: string, plan: string, key: string): Cell[] => [
    label,
    ...plans.get(plan)!.map((row) => row[key]),
  ];
  return markdown(line('change in waste (%)', 'cheapest', 'change').map(String), [
    ...[...plans.keys()].map((plan) => line(`centers established, ${plan} plan`, plan, 'established')),
    line('least CO2 (kg)', 'cleanest', 'co2'),
    line('least cost', 'cheapest', 'cost'),
    line('overflow (kg)', 'cheapest', 'overflowKg'),
  ]);
}

function surface(studies: Studies): string {
  const { title, columns, rows } = studies.surface.tables.find(({ name }) => name === 'overview')!;
  const grid = markdown(
    Object.values(columns),
    rows.map((row) => Object.keys(columns).map((key) => row[key])),
  );
  return `The ${title}:\n\n${grid}`;
}

/** The figures of docs/paper-study.md as Markdown, under the names of its markers. */
export function outcomeBlocks(studies: Studies): Record<string, string> {
  const metrics = { hypervolume: 'hypervolume', igdPlus: 'IGD+', nps: 'NPS', mid: 'MID', spacing: 'spacing' };
  const cpu = { cpuSeconds: 'CPU s' };
  return {
    duels: duels(studies),
    fronts: bySize(studies.fronts, { ...metrics, ...cpu }),
    additions: additions(studies),
    cost: bySize(studies.cost, { excess: '% above the best', ...cpu }),
    time: bySize(studies.time, { hypervolume: 'hypervolume', igdPlus: 'IGD+', ...cpu }),
    tuning: tuning(studies),
    waste: waste(studies),
    surface: surface(studies),
  };
}
