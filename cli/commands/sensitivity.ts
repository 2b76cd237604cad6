import { InputError } from '../../bindings/model/errors.js';
import { quoted } from '../../bindings/model/format.js';
import { loadNetworks } from '../../bindings/research/study/runner.node.js';
import { checkStudyOutputs } from '../../bindings/research/study/save.node.js';
import { toSweep } from '../../bindings/research/study/request.js';
import { sensitivity } from '../../bindings/research/study/sensitivity.js';
import { checkRanges } from '../batch-flags.js';
import { defineCommand } from '../command.js';
import { namingFlags, typedNumber } from '../flags.js';
import { blamingFlags, KEEP_FLAGS, LIMIT_FLAGS, RULE_FLAGS, ruleFlags } from '../rule-flags.js';
import { SOLVE_FLAGS, type SolveFlags } from '../solve-flags.js';
import { runOptions, runStudy, STUDY_FLAGS } from '../study-flags.js';
import { tableFlags, tableOptions } from '../table-flags.js';

const { algorithm, weights, plans, seed, gap, evaluations, params } = SOLVE_FLAGS;

const SWEEP_FLAGS = {
  field: { type: 'string', describe: 'What to scale: waste (default), capacity, collection.cost, …' },
  from: { type: 'number', describe: 'The first change in percent (default -30)' },
  to: { type: 'number', describe: 'The last change (default 30)' },
  step: { type: 'number', describe: 'Percentage points between changes (default 10)' },
  ...{ algorithm, weights, plans, seed, 'time-limit': SOLVE_FLAGS['time-limit'], gap, evaluations, params },
} as const;

const SURFACE_FLAGS = {
  surface: { type: 'string', describe: 'The two inputs of the fuzzy model to vary: feverDays,acheDays' },
  fis: { type: 'string', describe: 'A MATLAB .fis model in place of the default one' },
  hold: { type: 'string', describe: 'The values of other inputs: oxygen=92,coughDays=3' },
  output: { type: 'string', describe: 'The output to show (default: the first)' },
  points: { type: 'number', describe: 'Points along each input (default 41)' },
} as const;

function refuse(args: object, flags: object, cause: string): void {
  const stray = Object.keys(flags).filter((flag) => flag in args);
  if (stray.length > 0) throw new InputError(stray.map((flag) => ({ place: `--${flag}`, cause })));
}

function heldValues(list: string | undefined): [name: string, value: number][] {
  return (list?.split(',') ?? []).map((pair) => {
    const [, name, value = ''] = /^(.+)=(.*)$/.exec(pair) ?? [];
    if (Number.isFinite(typedNumber(value))) return [name.trim(), typedNumber(value)];
    throw new InputError({ place: '--hold', cause: `must be like oxygen=92,coughDays=3, not ${quoted(pair)}` });
  });
}

export default defineCommand({
  positionals: '[network]',
  flags: (parser) =>
    ruleFlags(tableFlags(parser), RULE_FLAGS, LIMIT_FLAGS, KEEP_FLAGS)
      .positional('network', { type: 'string', describe: 'JSON, a folder of CSV files or .xlsx' })
      .options({ ...SWEEP_FLAGS, ...SURFACE_FLAGS, ...STUDY_FLAGS })
      .group(Object.keys(SWEEP_FLAGS), 'With a network:')
      .group(Object.keys(SURFACE_FLAGS), 'Fuzzy surface:'),
  async run(args) {
    if (args.network !== undefined) {
      refuse(args, SURFACE_FLAGS, 'is for the fuzzy surface, which takes no network');
      const { field, from, to, step, seed } = args;
      const options = await runOptions(args as SolveFlags);
      const sweep = namingFlags(() => toSweep({ ...options, field, from, to, step, seed }));
      const [network] = await loadNetworks([args.network], tableOptions(args));
      await checkStudyOutputs(args.out, [args.network, args.params, args.keep]);
      return runStudy(args, async (run) => ({
        study: await blamingFlags(options, () => sensitivity({ ...sweep, network }, run)),
      }));
    }
    if (args.surface === undefined)
      throw new InputError({ place: '', cause: 'Give a network, or two inputs with --surface' });
    refuse(args, { ...SWEEP_FLAGS, ...RULE_FLAGS, ...LIMIT_FLAGS, ...KEEP_FLAGS }, 'needs a network');
    const { output, points = 41 } = args;
    checkRanges({ points: [points, { least: 2, most: 201, whole: true }] });
    const inputs = args.surface.split(',').map((name) => name.trim());
    const held = new Map(heldValues(args.hold));
    await checkStudyOutputs(args.out, [args.fis]);
    const [{ surface }, { loadModel }] = await Promise.all([
      import('../../bindings/research/study/surface.js'),
      import('../../bindings/forecast/survey.node.js'),
    ]);
    const system = args.fis === undefined ? undefined : await loadModel(args.fis, tableOptions(args));
    return runStudy(args, async () => ({ study: await surface({ system, inputs, output, held, points }) }));
  },
});
