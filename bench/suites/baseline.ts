import { isDeepStrictEqual } from 'node:util';
import { platform } from '#platform';
import { Core, type PaperAlgorithm } from '../../bindings/wasm/core.js';
import { toCoreInput, type CoreInput } from '../../bindings/wasm/input.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { Random } from '../../bindings/research/generate/random.js';
import { DEFAULT_PARAMS } from '../../bindings/model/params.js';
import { baselineCore } from '../baseline/core.js';
import { cpuTimes, type Suite, type Table } from '../suite.js';

/** A job returns what it found, so that the two builds can be checked equal. */
type Job = (core: Core) => unknown;

/** Decodes a walk of patterns, each one cell from the last, and scores each. */
function decoding({ C, T, W }: CoreInput, moves: number): Job {
  return (core) => {
    const random = new Random(1);
    const pattern = new Uint8Array(T * W).map((_, cell) => Number(cell % W < C && random.chance(0.75)));
    core.exports.reset(1, 0.1, 0.5, 1, 0);
    return Array.from({ length: moves }, (_, move) => {
      const cell = Math.floor(random.between(0, T)) * W + Math.floor(random.between(0, C));
      pattern[cell] = Number(pattern[cell] === 0 || random.chance(0.67));
      return core.decode(pattern, move > 0) && core.objectives();
    });
  };
}

function run(algorithm: PaperAlgorithm, evaluations: number): Job {
  return (core) => {
    core.exports.reset(1, 0.1, 0.5, 1, 0);
    core.startPaper(algorithm, evaluations, 0, DEFAULT_PARAMS[algorithm]);
    core.advance(Infinity);
    return core.plan();
  };
}

function auto(work: number): Job {
  return (core) => {
    core.exports.reset(1, 0.1, 0.5, 1, 0);
    core.startAuto(0, 0.25);
    core.advance(work);
    return [core.objectives(), core.exports.bound()];
  };
}

const suite: Suite = async (context) => {
  const script = await baselineCore();
  const wasm = await Core.of(await platform.wasm('core'));
  const sizes = context.quick ? ({ city: 0.1 } as const) : ({ city: 3, region: 0.5, state: 0.05 } as const);
  const rows: Table['rows'] = [];
  for (const [preset, effort] of Object.entries(sizes) as [keyof typeof sizes, number][]) {
    const input = toCoreInput(generateNetwork({ preset }));
    for (const core of [script, wasm]) {
      core.load(input, 0);
      core.startPreparing();
      core.advance(Infinity);
    }
    const jobs: Record<string, Job> = {
      'decoding with objectives': decoding(input, context.quick ? 100 : 3000),
      GOA: run('goa', 1000 * effort),
      TS: run('ts', 3000 * effort),
      MGOTSA: run('mgotsa', 3000 * effort),
      auto: auto(context.quick ? 1e7 : 2e8),
    };
    for (const [work, job] of Object.entries(jobs)) {
      if (!isDeepStrictEqual(job(script), job(wasm)))
        throw new Error(`${work} differs between the builds on ${preset}`);
      const times = await cpuTimes({ script: () => job(script), wasm: () => job(wasm) }, context);
      const size = `${input.H} × ${input.C} × ${input.T}`;
      rows.push({
        size,
        work,
        'TypeScript, ms': times.script,
        'Wasm, ms': times.wasm,
        ratio: times.script / times.wasm,
      });
    }
  }
  const method =
    'CPU time on identical work, with results checked equal bit for bit. The baseline is the same source run as ' +
    'JavaScript on typed arrays.';
  return [{ title: 'Wasm against pure TypeScript', method, rows }];
};

export default suite;
