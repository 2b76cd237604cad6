import { readFile } from 'node:fs/promises';
import { cpus } from 'node:os';
import { join } from 'node:path';
import yargs from 'yargs';
import { PAPER_ALGORITHMS } from '../bindings/research/batch/options.js';
import { seedsFrom, type NetworkSource, type Runner } from '../bindings/research/batch/types.js';
import { generateNetwork, type Preset } from '../bindings/research/generate/index.js';
import { writeWhole } from '../bindings/files/disk.node.js';
import { withRunner } from '../bindings/research/study/runner.node.js';
import { saveStudy } from '../bindings/research/study/save.node.js';
import { PLAIN_PARAMS, type Params } from '../bindings/model/params.js';
import { compare } from '../bindings/research/study/compare.js';
import { changesBetween, sensitivity } from '../bindings/research/study/sensitivity.js';
import { surface } from '../bindings/research/study/surface.js';
import type { Study } from '../bindings/research/study/types.js';
import { tune } from '../bindings/research/study/tune.js';
import { studyAdditions } from './study-additions.js';
import { outcomeBlocks, type Studies } from './study-outcome.js';
import { PROJECT } from './suite.js';

const { out, quick, docs, store, largeSeeds } = await yargs(process.argv.slice(2))
  .scriptName('npm run study --')
  .option('out', { type: 'string', default: join(PROJECT, 'dist/study'), describe: 'Folder for pages, CSV and JSON' })
  .option('quick', { type: 'boolean', describe: 'Only show that each study works' })
  .option('docs', { type: 'boolean', conflicts: 'quick', describe: 'Put the figures in docs/paper-study.md' })
  .option('large-seeds', { type: 'number', default: 3, describe: 'Seeds on the large networks; each takes 4 minutes' })
  .option('store', { type: 'string', describe: 'Keep the runs in this folder, and resume from it' })
  .version(false)
  .strict()
  .parseAsync();

function generated(preset: Preset, ...seeds: number[]): NetworkSource[] {
  return seeds.map((seed) => ({ name: `${preset}-${seed}`, load: () => generateNetwork({ preset, seed }) }));
}

/** Where tuning starts, whatever the defaults are: the paper's plain setting, Saremi et al.'s swarm, a textbook tenure. */
const SWARM = { population: 30, cMax: 1, cMin: 4e-5, attraction: 0.5, lengthScale: 1.5 };
const TABU = { tenure: 7, neighbours: 40, patience: 50, swapShare: 0.6 };
const UNTUNED = {
  goa: { ...SWARM, ...PLAIN_PARAMS.goa },
  ts: { ...TABU, ...PLAIN_PARAMS.ts },
  mgotsa: { ...SWARM, ...TABU, population: 10, tabuSteps: 20, ...PLAIN_PARAMS.mgotsa },
};

const evaluations = quick ? 100 : 10_000;
const seeds = seedsFrom(1, quick ? 2 : 5);
const algorithms = [...PAPER_ALGORITHMS];
// No network is both tuned on and compared on.
const training = [generated('small', 11), generated('tehran', 11), generated('medium', 11)]
  .flat()
  .slice(0, quick ? 1 : 3);
const networks = [generated('small', 1, 2, 3), generated('tehran', 1, 2), generated('medium', 1, 2)]
  .flat()
  .slice(0, quick ? 1 : 7);

async function save(folder: string, study: Study, params?: Params): Promise<Study> {
  await saveStudy(`${join(out, folder)}/`, study, params);
  console.error(`${study.title}: ${join(out, folder, `${study.name}.html`)}`);
  return study;
}

async function runAll(run: Runner): Promise<Studies> {
  const tuning = {
    networks: training,
    algorithms,
    seeds: seeds.slice(0, 3),
    options: { evaluations, params: UNTUNED },
  };
  const { study, params } = await tune(tuning, run);
  await save('tune', study, params);
  const withExact = { networks, seeds, algorithms: [...algorithms, 'exact' as const] };
  // So many plans are allowed that NPS is not capped.
  const fronts = { ...withExact, options: { evaluations, params, plans: 1000 }, exact: { plans: quick ? 1 : 20 } };
  const cost = {
    ...withExact,
    options: { evaluations, params, weights: [1, 0, 0] },
    exact: { size: 3000, timeLimit: 30 },
  };
  const guided = { ...fronts, algorithms, options: { evaluations, plans: 1000 } };
  const time = {
    networks,
    seeds,
    algorithms: [...algorithms, 'auto' as const],
    options: { timeLimit: quick ? 0.02 : 0.3, params },
  };
  const options = quick ? { algorithm: 'ts' as const, evaluations } : {};
  const sweep = {
    network: generated('tehran', 1)[0],
    field: 'waste',
    changes: changesBetween(-30, 30, 10),
    seed: 1,
    options,
  };
  return {
    params,
    tune: study,
    fronts: await save('equal-evaluations', await compare(fronts, run)),
    guided: await save('equal-evaluations-with-additions', await compare(guided, run)),
    cost: await save('least-cost', await compare(cost, run)),
    time: await save('equal-time', await compare(time, run)),
    additions: await studyAdditions({ quick: Boolean(quick), seeds: quick ? 1 : largeSeeds }),
    waste: await save('waste', await sensitivity(sweep, run)),
    surface: await save('surface', await surface({ inputs: ['feverDays', 'acheDays'], held: new Map(), points: 41 })),
  };
}

const started = performance.now();
const studies = await withRunner({ folder: store }, runAll);
const minutes = ((performance.now() - started) / 60_000).toFixed(1);
const blocks = {
  machine: `Measured on ${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}.`,
  ...outcomeBlocks(studies),
};
const outcome = `${Object.values(blocks).join('\n\n')}\n`;
await writeWhole(join(out, 'outcome.md'), outcome);
console.log(`${outcome}\nThe study took ${minutes} minutes.`);

if (docs) {
  const path = join(PROJECT, 'docs/paper-study.md');
  let page = await readFile(path, 'utf8');
  for (const [name, block] of Object.entries(blocks)) {
    page = page.replace(new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`), () => `\n\n${block}\n\n`);
  }
  const { format, resolveConfig } = await import('prettier');
  await writeWhole(path, await format(page, { ...(await resolveConfig(path)), filepath: path }));
}
