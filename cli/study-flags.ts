import type { Runner, RunOptions } from '../bindings/research/batch/types.js';
import { withRunner } from '../bindings/research/study/runner.node.js';
import { saveStudy } from '../bindings/research/study/save.node.js';
import type { Params } from '../bindings/model/params.js';
import { DEFAULT_EVALUATIONS } from '../bindings/research/study/design.js';
import { studyJson, studyText } from '../bindings/research/study/text.js';
import type { Study } from '../bindings/research/study/types.js';
import { BATCH_FLAGS, inView } from './batch-flags.js';
import { EXIT, type ExitStatus } from './command.js';
import { printChunks, tell } from './print.js';
import { SOLVE_FLAGS, solveOptions, type SolveFlags } from './solve-flags.js';

interface StudyFlags {
  out?: string[];
  json?: boolean;
  store?: string;
  workers?: number;
  queue?: string;
}

export const STUDY_FLAGS = {
  out: {
    type: 'string',
    array: true,
    nargs: 1,
    describe: 'Write a .csv, .json or .html file, or a folder with all; may be repeated',
  },
  json: { type: 'boolean', describe: 'Print the study as JSON in place of its tables' },
  store: { type: 'string', describe: 'Keep the runs in this folder, so that the same command resumes' },
  ...BATCH_FLAGS,
} as const;

export const NETWORKS = {
  type: 'string',
  array: true,
  demandOption: true,
  describe: 'JSON, CSV folders or .xlsx',
} as const;

/** The flags of the studies that repeat runs over seeds at an equal budget. */
export const DESIGN_FLAGS = {
  seeds: { type: 'number', describe: 'Runs of each contender on each network (default 5)' },
  seed: { type: 'number', describe: 'The first seed (default 1)' },
  evaluations: { type: 'number', describe: `Equal evaluations for each run (default ${DEFAULT_EVALUATIONS})` },
  'time-limit': { type: 'number', describe: 'Equal seconds for each run, in place of --evaluations' },
  plans: SOLVE_FLAGS.plans,
  params: SOLVE_FLAGS.params,
} as const;

/** The names in a list with commas. The study checks them. */
export function namesIn<Name extends string>(list: string | undefined): Name[] | undefined {
  return list?.split(',').map((name) => name.trim().toLowerCase() as Name);
}

/** Runs a study, prints it and saves it. */
export async function runStudy(
  flags: StudyFlags,
  perform: (run: Runner) => Promise<{ study: Study; params?: Params }>,
): Promise<ExitStatus> {
  const outcome = await inView(flags, (session) =>
    withRunner({ ...session, folder: flags.store }, perform).catch((error) =>
      session.signal.aborted ? undefined : Promise.reject(error),
    ),
  );
  if (!outcome) {
    tell(`Stopped. ${flags.store ? 'The same command resumes.' : 'With --store, a study can be resumed.'}`);
    return EXIT.interrupted;
  }
  const { study, params } = outcome;
  await printChunks([flags.json ? studyJson(study) : `${studyText(study)}\n`]);
  for (const path of flags.out ?? []) await saveStudy(path, study, params);
  return EXIT.done;
}

/** The solver's options that a study passes on. Reads the file of `--params`. */
export async function runOptions(flags: SolveFlags): Promise<RunOptions> {
  // A study gives its runs their seeds.
  return solveOptions({ ...flags, seed: undefined });
}
