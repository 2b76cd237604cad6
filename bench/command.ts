// The command in a process of its own, from its start to its exit.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Network } from '../bindings/model/network/types.js';
import type { Result } from '../bindings/model/result/types.js';
import { PROJECT } from './suite.js';

/** Prints the process's peak memory as it ends. */
const PEAK_HOOK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

interface Usage {
  seconds: number;
  megabytes: number;
}

export interface Run extends Usage {
  result: Result;
}

function measure(args: string[]): Usage {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', PEAK_HOOK, join(PROJECT, 'dist/cli/main.js'), ...args],
    { encoding: 'utf8' },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && status !== 3) throw new Error(stderr);
  return { seconds, megabytes: Number(/peak (\d+)/.exec(stderr)![1]) / 1024 };
}

function withFile<Value>(network: Network, use: (input: string, output: string) => Value): Value {
  const folder = mkdtempSync(join(tmpdir(), 'medwaste-'));
  try {
    writeFileSync(join(folder, 'network.json'), JSON.stringify(network));
    return use(join(folder, 'network.json'), join(folder, 'result.json'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function solveCommand(network: Network, flags: string[]): Run {
  return withFile(network, (input, output) => ({
    ...measure(['solve', input, '--out', output, ...flags]),
    result: JSON.parse(readFileSync(output, 'utf8')),
  }));
}

/** What a solve spends outside its time limit: starting Node, and reading the network. */
export function checkSeconds(network: Network): number {
  return withFile(network, (input) => measure(['check', input]).seconds);
}
