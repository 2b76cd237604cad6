import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { formatNumber } from '../model/format.js';

/** The address space that Node reserves for itself and for each further thread, with a margin. */
const PROCESS_BYTES = 1.1e9;
const THREAD_BYTES = 3e8;

/** Empty where the file is absent, as on every system but Linux. */
function textOf(...path: string[]): string {
  try {
    return existsSync(join(...path)) ? readFileSync(join(...path), 'latin1') : '';
  } catch {
    return '';
  }
}

/** A cgroup's quota in cores. No quota is written `max` in version 2, and -1 in version 1. */
function quotaOf(folder: string): number {
  const text =
    textOf(folder, 'cpu.max') || `${textOf(folder, 'cpu.cfs_quota_us')} ${textOf(folder, 'cpu.cfs_period_us')}`;
  const [quota, period] = text.trim().split(/\s+/).map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/** The tightest CPU quota of this process's cgroup and those above it, in cores. Node 20 does not look at it. */
function cpuQuota(root: string): number {
  const quotas = textOf(root, 'proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, group] = /^\d+:([^:]*):(.*)/.exec(line) ?? [];
      if (controllers !== '' && !controllers?.split(',').includes('cpu')) return [];
      // A container may see its own group at the top of the mount, so the top is read too.
      const steps = group.split('/').filter(Boolean);
      const mount = join(root, 'sys/fs/cgroup', controllers && 'cpu');
      return Array.from({ length: steps.length + 1 }, (_, depth) => quotaOf(join(mount, ...steps.slice(0, depth))));
    });
  return Math.min(...quotas);
}

/** What `ulimit -v` allows, in bytes. */
export function addressSpace(root = '/'): number {
  return Number(/^Max address space +(\d+)/m.exec(textOf(root, 'proc/self/limits'))?.[1] ?? Infinity);
}

/** Words for an error that `ulimit -v` most likely caused. The core shows a failed allocation only as a trap. */
export function exhaustion(error: unknown, root = '/'): string | undefined {
  const limit = addressSpace(root);
  if (limit === Infinity || !/^RuntimeError: unreachable|^RangeError: .*allocation failed/.test(String(error)))
    return undefined;
  return `Memory most likely ran out (${error}): ulimit -v allows ${formatNumber(limit / 1e9, 2)} GB in all; raise the limit`;
}

/** Node aborts the whole process if it cannot reserve a new thread's address space. */
export function threadsThatFit(root = '/'): number {
  return Math.floor((addressSpace(root) - PROCESS_BYTES) / THREAD_BYTES);
}

/** How many threads can work at once within this process's limits. */
export function usableCores(root = '/'): number {
  return Math.max(1, Math.min(availableParallelism(), Math.ceil(cpuQuota(root)), threadsThatFit(root)));
}
