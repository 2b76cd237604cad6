import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Bench } from 'tinybench';

export interface Table {
  title: string;
  /** How the figures were measured. */
  method: string;
  rows: Record<string, string | number>[];
  /** The rows as an SVG. */
  picture?: string;
}

export interface BenchContext {
  /** Tiny sizes and few repeats: shows that the benchmark works, and measures nothing worth quoting. */
  quick: boolean;
  seeds: number;
}

/** What each file in suites/ exports by default. */
export type Suite = (context: BenchContext) => Promise<Table[]>;

export const PROJECT = fileURLToPath(new URL('../../', import.meta.url));

/** The path of a reference file under MEDWASTE_DATA, or undefined where it is absent. */
export function referenceFile(name: string): string | undefined {
  const path = join(resolve(process.env.MEDWASTE_DATA ?? join(PROJECT, '../shared/data')), name);
  return existsSync(path) ? path : undefined;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The median CPU time of each task in milliseconds, measured side by side after a warm-up. */
export async function cpuTimes<Name extends string>(
  tasks: Record<Name, () => unknown>,
  { quick }: BenchContext,
): Promise<Record<Name, number>> {
  const effort = quick
    ? { time: 0, iterations: 1, warmup: false }
    : { time: 1000, iterations: 5, warmupTime: 500, warmupIterations: 2 };
  const bench = new Bench({ ...effort, now: cpuMilliseconds, throws: true });
  for (const [name, task] of Object.entries<() => unknown>(tasks)) bench.add(name, task);
  await bench.run();
  const medians = bench.tasks.map(({ name, result }) => [name, 'latency' in result ? result.latency.p50 : NaN]);
  return Object.fromEntries(medians);
}
