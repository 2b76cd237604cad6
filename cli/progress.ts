import { printable } from '../bindings/model/format.js';
import { terminalOf } from './print.js';

export interface ProgressBar {
  /** `fraction` runs from 0 to 1; `note` follows the bar. */
  update(fraction: number, note?: string): void;
  /** Wipes the bar. Call it before printing anything else; a later `update` draws it again. */
  close(): void;
}

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

const WIDTH = 24;
const REDRAW_MS = 100;
const WIPE = '\r\x1b[K';

/** A one-line bar on standard error. It is silent unless that is a terminal. */
export function progressBar(label: string, stream: Terminal | undefined = terminalOf('stderr')): ProgressBar {
  const shown = stream?.isTTY && process.env.TERM !== 'dumb';
  let drawnAt = -Infinity;
  return {
    update(fraction, note = '') {
      if (!shown || performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      const share = Math.min(1, Math.max(0, fraction || 0));
      const bar = '█'.repeat(Math.round(share * WIDTH)).padEnd(WIDTH, '░');
      const line = printable(`${label} ${bar} ${String(Math.floor(share * 100)).padStart(3)}%  ${note}`);
      stream.write(WIPE + line.slice(0, (stream.columns || 80) - 1));
    },
    close() {
      if (drawnAt > -Infinity) stream?.write(WIPE);
      drawnAt = -Infinity;
    },
  };
}
