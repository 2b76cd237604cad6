import { Core } from '../wasm/core.js';
import type { CoreInput } from '../wasm/input.js';
import type { Port } from '../platform/types.js';
import { prepare, runTask, type Outcome, type Report, type Task } from './task.js';

export type Order =
  | { kind: 'load'; module: WebAssembly.Module; input: CoreInput; archiveSize: number }
  | { kind: 'run'; task: Task; reports: boolean }
  | { kind: 'stop' };

export type Answer =
  { kind: 'ready' } | { kind: 'report'; report: Report } | { kind: 'done'; outcome: Outcome } | { kind: 'failed' };

/** The loop of a solver thread: it loads one network, then runs one task at a time. */
export function serve(port: Port<Answer, Order>): void {
  let core: Core;
  let stopped = false;
  const obey = async (order: Order): Promise<void> => {
    if (order.kind === 'stop') stopped = true;
    else if (order.kind === 'load') {
      core = await Core.of(order.module);
      core.load(order.input, order.archiveSize);
      await prepare(core);
      port.post({ kind: 'ready' });
    } else {
      const report = order.reports ? (report: Report): void => port.post({ kind: 'report', report }) : undefined;
      port.post({ kind: 'done', outcome: await runTask(core, order.task, { stopped: () => stopped, report }) });
    }
  };
  port.listen((order) => obey(order).catch(() => port.post({ kind: 'failed' })));
}
