import { readFileSync } from 'node:fs';

function linuxThreadSeconds(): number | undefined {
  try {
    // Asking for the process's time brings the thread's count up to date; otherwise it lags by a scheduler tick.
    process.cpuUsage();
    return parseInt(readFileSync('/proc/thread-self/schedstat', 'latin1')) / 1e9 || undefined;
  } catch {
    return undefined;
  }
}

/** The CPU time of this thread alone, where Node (from 22.19) or Linux gives it. */
export function threadCpuSeconds(): number | undefined {
  const usage = (process as { threadCpuUsage?(): NodeJS.CpuUsage }).threadCpuUsage?.();
  return usage ? (usage.user + usage.system) / 1e6 : linuxThreadSeconds();
}
