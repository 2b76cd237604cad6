import { join } from 'node:path';
import type { Grid, RunRecord, RunStatus } from './types.js';
import { counted, formatNumber, listed, printable } from '../../model/format.js';
import { OBJECTIVES, provedGap } from '../../model/result/front.js';
import { csvText, type Row } from '../../files/tables/csv-writer.js';
import { writeWhole } from '../../files/disk.node.js';
import { runGrids, type Run } from './run.node.js';
import { withSession, type SessionOptions } from './session.node.js';
import { resultFile, type Store } from './store.node.js';

export interface BatchReport {
  total: number;
  solved: number;
  reused: number;
  /** Of the runs that are stored. */
  overflowing: number;
  outsideLimits: number;
  failed: Run[];
  /** Left by an interruption. */
  unfinished: number;
}

const FIGURES = [
  'plans',
  'leastCost',
  'leastRisk',
  'leastCo2',
  'gap',
  'overflowKg',
  'evaluations',
  'seconds',
  'cpuSeconds',
  'stopped',
];
const COLUMNS = ['network', 'scenario', 'algorithm', 'seed', 'status', ...FIGURES, 'key', 'result', 'error'];
const ROWS_A_WRITE = 500;

function figuresOf({ plans, overflowKg, evaluations, seconds, cpuSeconds, stopped }: RunRecord): Row {
  const least = OBJECTIVES.map((key) => (plans.length > 0 ? Math.min(...plans.map((plan) => plan[key])) : undefined));
  const gaps = plans.flatMap((plan) => provedGap(plan) ?? []);
  const gap = gaps.length > 0 ? Math.max(...gaps) : undefined;
  return [plans.length, ...least, gap, overflowKg, evaluations, seconds, cpuSeconds, stopped];
}

export function recordOf({ key = '', failure }: Run, { keepResults }: Grid, store: Store): RunRecord | undefined {
  return !failure && store.has(key, keepResults) ? store.get(key) : undefined;
}

export function statusOf({ failure }: Run, record?: RunRecord): RunStatus {
  return record?.status ?? (failure ? 'failed' : 'unfinished');
}

/** Writes `runs.csv`, with a row for each run, and counts the runs on the way. */
export async function writeRunsTable(folder: string, grid: Grid, runs: Run[], store: Store): Promise<BatchReport> {
  const report: BatchReport = {
    total: runs.length,
    solved: 0,
    reused: 0,
    overflowing: 0,
    outsideLimits: 0,
    failed: [],
    unfinished: 0,
  };
  const row = (run: Run): Row => {
    const { network, scenario, algorithm, seed, key, failure } = run;
    const record = recordOf(run, grid, store);
    if (failure) report.failed.push(run);
    else report[!record ? 'unfinished' : run.reused ? 'reused' : 'solved']++;
    if (record?.status === 'overflow') report.overflowing++;
    if (record?.status === 'outside-limits') report.outsideLimits++;
    const figures = record ? figuresOf(record) : FIGURES.map(() => undefined);
    const result = record && grid.keepResults ? resultFile(record.key) : undefined;
    return [network, scenario, algorithm, seed, statusOf(run, record), ...figures, key, result, failure?.error];
  };
  function* chunks(): Generator<string> {
    // Excel needs a byte-order mark to read more than ASCII.
    const plain = runs.every((run) => !/[^\0-~]/.test(run.network + run.scenario + run.algorithm));
    yield (plain ? '' : '\ufeff') + csvText([COLUMNS]);
    for (let i = 0; i < runs.length; i += ROWS_A_WRITE) yield csvText(runs.slice(i, i + ROWS_A_WRITE).map(row));
  }
  await writeWhole(join(folder, 'runs.csv'), chunks());
  return report;
}

export function runToFolder(grid: Grid, options: SessionOptions & { folder: string }): Promise<BatchReport> {
  return withSession(options, async (session) => {
    const [runs] = await runGrids([grid], session);
    return writeRunsTable(options.folder, grid, runs, session.store);
  });
}

/** Each cause once, with the runs that it struck. */
export function describeFailures(failed: readonly Run[]): string {
  const byCause = new Map<string, string[]>();
  for (const { network, scenario, algorithm, seed, failure } of failed) {
    const names = byCause.get(failure!.error) ?? [];
    names.push(`${network} (${scenario}, ${algorithm}, seed ${seed})`);
    byCause.set(failure!.error, names);
  }
  const lines = [...byCause].slice(0, 20).flatMap(([error, names]) => {
    const causes = error.split('\n');
    const more = causes.length > 5 ? [`and ${counted(causes.length - 5, 'more problem')}`] : [];
    const heading = `${counted(names.length, 'run')} failed: ${listed(names, 2)}`;
    return [heading, ...[...causes.slice(0, 5), ...more].map((cause) => `  ${cause}`)];
  });
  if (byCause.size > 20) lines.push(`… and ${counted(byCause.size - 20, 'more cause')}`);
  return lines.map(printable).join('\n');
}

export function describeBatch({
  total,
  solved,
  reused,
  overflowing,
  outsideLimits,
  failed,
  unfinished,
}: BatchReport): string {
  const counts = { 'solved now': solved, 'stored earlier': reused, failed: failed.length, unfinished };
  const parts = Object.entries(counts).flatMap(([what, count]) => (count > 0 ? `${formatNumber(count)} ${what}` : []));
  const overflow = overflowing > 0 ? ` The network overflows in ${counted(overflowing, 'run')}.` : '';
  const unmet = outsideLimits > 0 ? ` No plan is within the limits in ${counted(outsideLimits, 'run')}.` : '';
  return `${counted(total, 'run')}: ${parts.join(', ')}.${overflow}${unmet}`;
}
