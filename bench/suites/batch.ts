import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seedsFrom, type Grid } from '../../bindings/research/batch/types.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { platform } from '../../bindings/platform/platform.node.js';
import { runToFolder } from '../../bindings/research/batch/report.node.js';
import { solveLazily } from '../../bindings/solve/solve.js';
import { median, type Suite } from '../suite.js';

/** Short solves, which leave the batch's own costs the least room to hide. */
const OPTIONS = { algorithm: 'mgotsa', evaluations: 5000 } as const;

interface Cost {
  seconds: number;
  cpuSeconds: number;
}

async function costOf(work: () => Promise<unknown>): Promise<Cost> {
  const [start, cpuStart] = [performance.now(), platform.cpuSeconds()!];
  await work();
  return { seconds: (performance.now() - start) / 1000, cpuSeconds: platform.cpuSeconds()! - cpuStart };
}

/** A whole batch into a new folder: starting its threads, storing each run and writing the table. */
async function batch(grid: Grid, workers: number): Promise<Cost & { megabytes: number[]; solving: number }> {
  const folder = await mkdtemp(join(tmpdir(), 'medwaste-'));
  const megabytes: number[] = [];
  const onProgress = (): number => megabytes.push(process.memoryUsage.rss() / 1e6);
  try {
    const cost = await costOf(async () => {
      const { solved, total } = await runToFolder(grid, { folder, workers, onProgress });
      if (solved !== total) throw new Error(`Only ${solved} of ${total} runs were solved`);
    });
    const records = (await readFile(join(folder, 'runs.jsonl'), 'utf8')).trim().split('\n');
    return { ...cost, megabytes, solving: records.reduce((sum, line) => sum + JSON.parse(line).seconds, 0) };
  } finally {
    await rm(folder, { recursive: true });
  }
}

const suite: Suite = async ({ quick }) => {
  const cities = seedsFrom(1, quick ? 2 : 10).map((seed) => generateNetwork({ preset: 'city', seed }));
  const seeds = seedsFrom(1, quick ? 4 : 100);
  const networks = cities.map((city, i) => ({ name: `city-${i + 1}`, load: () => city }));
  const grid: Grid = { networks, seeds, variants: [{ name: 'mgotsa', options: OPTIONS }] };
  const bare = await costOf(async () => {
    for (const city of cities) for (const seed of seeds) await solveLazily(city, { ...OPTIONS, seed, threads: 1 });
  });
  const [one, two] = [await batch(grid, 1), await batch(grid, 2)];
  const runs = cities.length * seeds.length;
  const quarters = [1, 3].map((quarter) =>
    median(two.megabytes.slice((quarter * runs) / 4, ((quarter + 1) * runs) / 4)),
  );
  // Against the batch's own solves: the machine's speed drifts by more than the overhead.
  const overhead = one.seconds - one.solving;
  const growth = 100 * (quarters[1] / quarters[0] - 1);
  const row = (how: string, { seconds, cpuSeconds }: Cost): Record<string, string | number> => ({
    how,
    seconds,
    'CPU seconds': cpuSeconds,
    'solves a second': runs / seconds,
  });
  return [
    {
      title: 'Batch throughput',
      method: `${runs} fronts of generated city networks, each by MGOTSA with ${OPTIONS.evaluations} evaluations.`,
      rows: [row('bare solves in a loop', bare), row('batch, one worker', one), row('batch, two workers', two)],
    },
    {
      title: 'Batch overhead',
      method: `Resident memory on two workers: ${quarters.map(Math.round).join(' MB in the second quarter of the runs, ')} MB in the last.`,
      rows: [
        { figure: 'two workers over one', measured: one.seconds / two.seconds },
        { figure: 'overhead for each run (ms)', measured: (1000 * overhead) / runs },
        { figure: 'overhead over the solves (%)', measured: (100 * overhead) / one.solving },
        { figure: 'growth of memory (%)', measured: growth },
      ],
    },
  ];
};

export default suite;
