import { execFileSync } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { median, PROJECT, type Suite } from '../suite.js';

const COMMAND = join(PROJECT, 'dist/cli/main.js');
const CACHE = join(PROJECT, 'dist/cli/cache');

/** Node reads extra certificates at every start, which would flatter each ratio. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

function milliseconds(args: string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, args, { env: ENVIRONMENT });
  return performance.now() - start;
}

const suite: Suite = async ({ quick }) => {
  const folder = await mkdtemp(join(tmpdir(), 'medwaste-'));
  const network = join(folder, 'network.json');
  await writeFile(network, JSON.stringify(generateNetwork({ hospitals: 5, centers: 4, periods: 3 })));
  const solve = [COMMAND, 'solve', network, '--weights', '1,0,0'];
  const cases: Record<string, string[]> = {
    '`node -e 0`': ['-e', '0'],
    '`solve`, first run, which writes the code cache': solve,
    '`solve`': solve,
    '`solve --threads 1`': [...solve, '--threads', '1'],
    '`--version`': [COMMAND, '--version'],
  };
  const rounds: number[][] = [];
  try {
    while (rounds.length < (quick ? 1 : 31)) {
      await rm(CACHE, { recursive: true, force: true });
      rounds.push(Object.values(cases).map(milliseconds));
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  const rows = Object.keys(cases).map((command, i) => ({
    command,
    ms: median(rounds.map((times) => times[i])),
    'over `node -e 0`': median(rounds.map((times) => times[i] / times[0])),
  }));
  const method =
    'The whole command on a generated network of 5 hospitals, 4 centers and 3 periods, with `--weights 1,0,0`. ' +
    `The commands take turns; each figure is the median of ${rounds.length} rounds, and ratios are taken within a round.`;
  return [{ title: 'Start-up', method, rows }];
};

export default suite;
