import { constants } from 'node:os';

/** npm and npx pass a terminal's Ctrl-C on to their child, which therefore gets it twice at once. */
const ECHO_MS = 500;

/** Aborts on the first Ctrl-C or SIGTERM, so that the command can save its work. A later one ends the process. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.on(name, () => {
      if (performance.now() - firstAt > ECHO_MS) process.exit(128 + constants.signals[name]);
      firstAt = Math.min(firstAt, performance.now());
      controller.abort();
    });
  }
  return controller.signal;
}
