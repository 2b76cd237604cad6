import type { Argv } from 'yargs';
import { describeProblem, InputError, type Problem } from '../bindings/model/errors.js';
import { formatNumber, printable } from '../bindings/model/format.js';
import type { BatchProgress } from '../bindings/research/batch/types.js';
import { checkWorkers, type SessionOptions } from '../bindings/research/batch/session.node.js';
import { rangeProblems, type Range } from '../bindings/model/params.js';
import { namingFlags } from './flags.js';
import { interruptSignal } from './interrupt.js';
import { tell, terminalOf } from './print.js';
import { progressBar } from './progress.js';

export const BATCH_FLAGS = {
  workers: { type: 'number', describe: 'Runs at a time on this machine (default: all cores)' },
  queue: { type: 'string', describe: 'Hand the runs to "medwaste worker" through Redis: redis://host:port' },
} as const;

/** Where there is no terminal, as in a cluster's log, progress is a line this often. */
const LOG_MS = 10_000;

/** Checks the flags that were given against their ranges. */
export function checkRanges(flags: Record<string, [value: number | undefined, range: Range]>): void {
  const problems = Object.entries(flags).flatMap(([name, [value, range]]) =>
    value === undefined ? [] : rangeProblems(`--${name}`, value, range),
  );
  if (problems.length > 0) throw new InputError(problems);
}

/** yargs repeats a stray argument in its message, and a Redis address may hold a password. */
export function withoutPasswords<Flags>(parser: Argv<Flags>): Argv<Flags> {
  return parser.fail((message) => {
    if (/:.*@/.test(message ?? '')) throw new InputError({ place: '', cause: message.replace(/\S*:\S*@/g, '…@') });
  });
}

export function printNotice(notice: Problem): void {
  tell(printable(describeProblem(notice)));
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}

function describeProgress({ done, total, secondsLeft }: BatchProgress): string {
  const left = secondsLeft ? `, about ${duration(secondsLeft)} left` : '';
  return `${formatNumber(done)} of ${formatNumber(total)} runs${left}`;
}

/** Does `work` with the session that the flags stand for, its progress in view and Ctrl-C as its signal. */
export async function inView<Value>(
  { workers, queue }: { workers?: number; queue?: string },
  work: (options: SessionOptions & { signal: AbortSignal }) => Promise<Value>,
): Promise<Value> {
  namingFlags(() => checkWorkers({ workers, queue }));
  const bar = progressBar('Running');
  let loggedAt = performance.now();
  const onProgress = (progress: BatchProgress): void => {
    if (terminalOf('stderr')) return bar.update(progress.done / progress.total, describeProgress(progress));
    if (performance.now() - loggedAt < LOG_MS) return;
    loggedAt = performance.now();
    tell(describeProgress(progress));
  };
  const onNotice = (notice: Problem): void => {
    bar.close();
    printNotice(notice);
  };
  return work({ workers, queue, onProgress, onNotice, signal: interruptSignal() }).finally(bar.close);
}
