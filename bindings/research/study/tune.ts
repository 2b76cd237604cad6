import type { Runner } from '../batch/types.js';
import type { FullParams, Params } from '../../model/params.js';
import { describeDesign, withBudget, type Design } from './design.js';
import { Experiment } from './experiment.js';
import { DEFAULT_LEVELS, type Levels } from './levels.js';
import { inWords } from './text.js';
import type { Study, Table } from './types.js';

export interface Tuning extends Design {
  algorithms: (keyof FullParams)[];
  levels?: Levels;
}

const RESPONSE = { hypervolume: 'hypervolume', signalToNoise: 'S/N (dB)', cpuSeconds: 'CPU s' };

function trialsTable(experiments: Experiment[]): Table {
  const factors = experiments.flatMap(({ trials }) => Object.keys(trials[0])).map((factor) => [factor, factor]);
  const rows = experiments.flatMap(({ algorithm, trials, responses }) =>
    trials.map((setting, i) => ({ algorithm, trial: i + 1, ...setting, ...responses[i] })),
  );
  const columns = { algorithm: 'algorithm', trial: 'trial', ...RESPONSE, ...Object.fromEntries(factors) };
  return { name: 'trials', title: 'Trials', columns, rows, shown: 'page' };
}

/** Tunes each algorithm, and gives the study with the parameters that won. */
export async function tune(given: Tuning, run: Runner): Promise<{ study: Study; params: Params }> {
  const design = { ...given, options: withBudget(given.options) };
  const { networks, algorithms, seeds, options, levels = DEFAULT_LEVELS } = design;
  const experiments = algorithms.map((algorithm) => new Experiment(algorithm, levels[algorithm], design));
  const trials = await run(experiments.map((experiment) => experiment.trialGrid()));
  const confirmations = await run(experiments.map((experiment, i) => experiment.analyse(trials[i])));
  for (const [i, experiment] of experiments.entries()) experiment.confirm(confirmations[i]);

  const ratios = { signalToNoise1: 'S/N 1', signalToNoise2: 'S/N 2', signalToNoise3: 'S/N 3' };
  const effects: Table = {
    name: 'effects',
    title: 'Mean S/N ratio (dB) at each level',
    columns: {
      algorithm: 'algorithm',
      factor: 'factor',
      levels: 'levels',
      ...ratios,
      delta: 'delta',
      rank: 'rank',
      best: 'best',
    },
    rows: experiments.flatMap((experiment) => experiment.effectRows()),
  };
  const confirmation: Table = {
    name: 'confirmation',
    title: 'Confirmation on new seeds',
    note: 'Main effects assume that factors do not interact, so the best levels must prove themselves.',
    columns: {
      algorithm: 'algorithm',
      candidate: 'candidate',
      predicted: 'predicted S/N',
      ...RESPONSE,
      chosen: 'chosen',
    },
    rows: experiments.flatMap((experiment) => experiment.confirmationRows()),
  };
  const params: Params = Object.assign({}, ...experiments.map((experiment) => experiment.params()));
  const arrays = experiments.map(({ algorithm, array }) => `L${array.length} for ${algorithm}`);
  const study: Study = {
    name: 'tune',
    title: `Taguchi tuning of ${inWords(algorithms)}`,
    method: `${inWords(arrays)}; each trial is ${describeDesign(design)}.`,
    settings: { networks: networks.map(({ name }) => name), algorithms, seeds, options, levels },
    findings: experiments.map((experiment) => experiment.finding()),
    tables: [trialsTable(experiments), effects, confirmation],
    figures: experiments.map((experiment) => experiment.figure()),
  };
  return { study, params };
}
