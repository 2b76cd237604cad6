import { spawnSync } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Core } from '../../bindings/wasm/fuzzy.js';
import { createEngine, engineOn } from '../../bindings/forecast/fuzzy/engine.js';
import { readFis } from '../../bindings/forecast/fuzzy/read.js';
import type { FuzzyRule, FuzzySystem, FuzzyVariable } from '../../bindings/forecast/fuzzy/types.js';
import { writeFis } from '../../bindings/forecast/fuzzy/write.js';
import { Random } from '../../bindings/research/generate/random.js';
import { writeWhole } from '../../bindings/files/disk.node.js';
import { loadBaseline } from '../baseline/load.js';
import { cpuTimes, median, PROJECT, referenceFile, type BenchContext, type Suite, type Table } from '../suite.js';

function partition(name: string, count: number): FuzzyVariable {
  const terms = Array.from({ length: count }, (_, i) => ({
    name: `t${i + 1}`,
    shape: 'trimf' as const,
    parameters: [i - 1, i, i + 1].map((corner) => corner / (count - 1)),
  }));
  return { name, range: [0, 1], terms };
}

/** The paper's setting, with a seeded choice among all the rules that three terms for each input allow. */
function triangleSystem(inputs: number, rules: number): FuzzySystem {
  const random = new Random(1);
  const chosen = new Set<number>();
  while (chosen.size < rules) chosen.add(Math.floor(random.between(0, 3 ** inputs)));
  const rule = (index: number): FuzzyRule => {
    const terms = [...index.toString(3).padStart(inputs, '0')].map((digit) => Number(digit) + 1);
    const type = Math.round((2 * terms.reduce((sum, term) => sum + term)) / inputs) - 1;
    return { inputs: terms, outputs: [type], weight: [1, 0.8, 0.5][index % 3], connective: 'and' };
  };
  return {
    name: 'generated',
    and: 'min',
    or: 'max',
    implication: 'min',
    aggregation: 'sum',
    inputs: Array.from({ length: inputs }, (_, i) => partition(`x${i + 1}`, 3)),
    outputs: [partition('y', 5)],
    rules: [...chosen].sort((a, b) => a - b).map(rule),
  };
}

function randomColumns({ inputs }: FuzzySystem, rows: number): Float64Array[] {
  const random = new Random(2);
  return inputs.map(({ range }) => Float64Array.from({ length: rows }, () => random.between(...range)));
}

/** Throws unless two columns of outputs are equal to within `tolerance`, and are NaN in the same rows. */
function largestDifference(ours: Float64Array, theirs: ArrayLike<number>, tolerance: number): number {
  const largest = ours.reduce(
    (most, y, i) => (Object.is(y, theirs[i]) ? most : Math.max(most, Math.abs(y - theirs[i]))),
    0,
  );
  if (!(largest <= tolerance)) throw new Error(`The results differ by ${largest}`);
  return largest;
}

async function againstBaseline(context: BenchContext): Promise<Table> {
  const systems = [triangleSystem(3, 27), triangleSystem(5, 130), triangleSystem(7, 1000)];
  systems.push({ ...systems[1], aggregation: 'max' });
  const baseline = await loadBaseline<Core>('assembly/fuzzy/index.ts');
  const rows: Table['rows'] = [];
  for (const system of systems) {
    const count = context.quick ? 500 : system.aggregation === 'max' ? 20_000 : Math.round(2e7 / system.rules.length);
    const columns = randomColumns(system, count);
    const [wasm, script] = [await createEngine(system), engineOn(baseline, system)];
    largestDifference(wasm.evaluate(columns).outputs[0], script.evaluate(columns).outputs[0], 1e-12);
    const ms = await cpuTimes({ wasm: () => wasm.evaluate(columns), script: () => script.evaluate(columns) }, context);
    rows.push({
      inputs: system.inputs.length,
      rules: system.rules.length,
      aggregation: system.aggregation,
      'Wasm SIMD, rows/s': (1000 * count) / ms.wasm,
      'TypeScript, rows/s': (1000 * count) / ms.script,
      ratio: ms.script / ms.wasm,
    });
  }
  const method =
    'CPU time of `evaluate` on one thread, on the same uniform random rows; the results are checked equal to 1e-12. ' +
    'The baseline is the same source on typed arrays, with scalar kernels in place of the SIMD ones.';
  return { title: 'Fuzzy inference: Wasm against pure TypeScript', method, rows };
}

function run(program: string, args: string[]): { stdout: string; stderr: string } {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} ended with status ${status}: ${stderr}`);
  return { stdout, stderr };
}

async function againstFuzzylite(context: BenchContext, folder: string): Promise<Table> {
  const title = 'Fuzzy inference: against fuzzylite';
  if (spawnSync('fuzzylite').error) return { title, method: 'The program `fuzzylite` is not installed.', rows: [] };
  const reference = referenceFile('fis/bench130_sum.fis');
  const system = reference ? readFis(await readFile(reference, 'utf8'), reference) : triangleSystem(5, 130);
  const [count, theirCount] = context.quick ? [500, 200] : [500_000, 10_000];
  const columns = randomColumns(system, count);
  const engine = await createEngine(system);

  const [fis, fll, rows, results] = ['model.fis', 'model.fll', 'rows.fld', 'out.fld'].map((name) => join(folder, name));
  await writeWhole(fis, writeFis(system));
  const lines = Array.from({ length: theirCount }, (_, r) => `${columns.map((column) => column[r]).join(' ')}\n`);
  await writeWhole(rows, [`${system.inputs.map(({ name }) => name).join(' ')}\n`, lines.join('')]);
  run('fuzzylite', ['-i', fis, '-if', 'fis', '-o', fll, '-of', 'fll', '-decimals', '9']);
  const bare = ['-decimals', '9', '-dheader', 'false', '-dinputs', 'false'];
  run('fuzzylite', ['-i', fll, '-if', 'fll', '-o', results, '-of', 'fld', '-d', rows, ...bare]);
  const theirs = (await readFile(results, 'utf8')).trim().split('\n').map(Number);
  const difference = largestDifference(engine.evaluate(columns).outputs[0].subarray(0, theirCount), theirs, 0.01);

  // Its report ends with the nanoseconds of each run.
  const report = run('fuzzylite', ['benchmark', fll, rows, '5']).stdout.trim().split(/\s+/);
  const theirRate = (1e9 * theirCount) / Math.min(...report.slice(-5).map(Number));
  const ourRate = (1000 * count) / (await cpuTimes({ wasm: () => engine.evaluate(columns) }, context)).wasm;
  const row = {
    system: reference ? 'bench130_sum.fis' : 'generated, 130 rules',
    'medwaste, rows/s': ourRate,
    'fuzzylite, rows/s': theirRate,
    ratio: ourRate / theirRate,
    'largest difference': difference,
  };
  const method =
    'One thread each, without reading or writing. fuzzylite times itself, and its best of five runs counts; ours is ' +
    'the median CPU time. It samples the centroid at its default 100 points, which makes the difference.';
  return { title, method, rows: [row] };
}

function* surveyChunks(rows: number): Generator<string> {
  const random = new Random(3);
  const upTo = (most: number): number => Math.floor(random.between(0, most + 1));
  const line = (): string =>
    `Hospital ${upTo(199)},2020-${String(1 + upTo(11)).padStart(2, '0')},${(850 + upTo(140)) / 10},${[14, 8, 8, 10].map(upTo)}\n`;
  yield 'hospital,period,oxygen,coughDays,feverDays,acheDays,smellLoss\n';
  for (let left = rows; left > 0; left -= 10_000) yield Array.from({ length: Math.min(left, 10_000) }, line).join('');
}

/** Makes a process end its standard error with its own use of CPU and memory. */
const REPORT_USAGE = `data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))`;

async function streaming({ quick }: BenchContext, folder: string): Promise<Table> {
  const survey = join(folder, 'survey.csv');
  const command = [join(PROJECT, 'dist/cli/main.js'), 'forecast', survey, '--out', join(folder, 'waste.csv')];
  const rows: Table['rows'] = [];
  for (const count of quick ? [2000] : [250_000, 1_000_000, 4_000_000]) {
    await writeWhole(survey, surveyChunks(count));
    const runs = Array.from({ length: quick ? 1 : 3 }, () => {
      const start = performance.now();
      const { stdout, stderr } = run(process.execPath, ['--import', REPORT_USAGE, ...command]);
      const seconds = (performance.now() - start) / 1000;
      if (!stdout.includes(`${count.toLocaleString('en-US')} people`)) throw new Error(`Rows were lost: ${stdout}`);
      const usage: NodeJS.ResourceUsage = JSON.parse(stderr.trim().split('\n').at(-1)!);
      return { seconds, cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6, megabytes: usage.maxRSS / 1024 };
    });
    const seconds = median(runs.map((each) => each.seconds));
    rows.push({
      rows: count,
      seconds,
      'CPU seconds': median(runs.map(({ cpu }) => cpu)),
      'peak memory, MB': median(runs.map(({ megabytes }) => megabytes)),
    });
  }
  const method =
    'The whole `medwaste forecast` command on a synthetic survey of 200 hospitals and 12 months, with the default ' +
    'model; median of three runs.';
  return { title: 'Forecast from a long survey', method, rows };
}

const suite: Suite = async (context) => {
  const folder = await mkdtemp(join(tmpdir(), 'medwaste-bench-'));
  try {
    return [await againstBaseline(context), await againstFuzzylite(context, folder), await streaming(context, folder)];
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
};

export default suite;
