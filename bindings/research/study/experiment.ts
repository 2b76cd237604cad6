import { mergeOptions } from '../batch/options.js';
import { seedsFrom, type Grid, type RunOptions, type RunRecord } from '../batch/types.js';
import { formatNumber } from '../../model/format.js';
import { Frame } from '../metrics/frame.js';
import { meanOf } from '../metrics/indicators.js';
import { indexOfLeast } from '../../model/result/front.js';
import { withDefaults, type FullParams, type Params } from '../../model/params.js';
import { vectorsOf } from './contest.js';
import { groupBy, type Design } from './design.js';
import type { Factors } from './levels.js';
import { L27, L9, mainEffects, predictedBest, signalToNoise, type OrthogonalArray } from './taguchi.js';
import type { Figure, Row } from './types.js';

type Setting = Record<string, number>;

interface Response {
  hypervolume: number;
  signalToNoise: number;
  cpuSeconds: number;
}

/** A confirmation run can fall wholly outside the trials' frame; its S/N must stay a number. */
const LEAST_HYPERVOLUME = 1e-6;

function describeSetting(setting: Setting): string {
  return Object.entries(setting)
    .map(([factor, level]) => `${factor} ${level}`)
    .join(', ');
}

/** The Taguchi method for one algorithm. Networks and seeds are the noise; the response is the hypervolume. */
export class Experiment {
  readonly array: OrthogonalArray;
  readonly trials: Setting[];
  private readonly factors: [string, readonly number[]][];
  private readonly frames = new Map<string, Frame>();
  responses: Response[] = [];
  private effects: number[][] = [];
  private candidates: { name: string; setting: Setting; predicted?: number }[] = [];
  private confirmed: Response[] = [];

  constructor(
    readonly algorithm: keyof FullParams,
    factors: Factors,
    private readonly design: Design,
  ) {
    this.factors = Object.entries(factors);
    this.array = this.factors.length <= L9[0].length ? L9 : L27;
    this.trials = this.array.map((row) => this.settingAt(row));
  }

  trialGrid(): Grid {
    return this.grid(
      this.trials.map((setting, i) => ({ name: `trial ${i + 1}`, setting })),
      this.design.seeds,
    );
  }

  /** Takes the trials' runs, and gives the confirmation: the candidates side by side on seeds not used so far. */
  analyse(records: RunRecord[]): Grid {
    for (const [network, own] of groupBy(records, ({ network }) => network)) {
      this.frames.set(network, new Frame(own.flatMap(({ plans }) => vectorsOf(plans))));
    }
    this.responses = this.measure(records);
    const ratios = this.responses.map((response) => response.signalToNoise);
    this.effects = mainEffects(this.array, this.factors.length, ratios);
    const best = indexOfLeast(ratios, (ratio) => -ratio);
    const start: Setting = { ...withDefaults(this.design.options.params ?? {})[this.algorithm] };
    this.candidates = [
      { name: 'best levels', setting: this.settingAt(this.bestLevels()), predicted: predictedBest(this.effects) },
      { name: 'best trial', setting: this.trials[best], predicted: ratios[best] },
      { name: 'starting values', setting: Object.fromEntries(this.factors.map(([factor]) => [factor, start[factor]])) },
    ];
    const { seeds } = this.design;
    const fresh = seedsFrom(seeds.reduce((most, seed) => Math.max(most, seed)) + 1, 2 * seeds.length);
    return this.grid(this.candidates, fresh);
  }

  confirm(records: RunRecord[]): void {
    this.confirmed = this.measure(records);
  }

  /** All parameters of the algorithm, with the winner's levels. */
  params(): Params {
    const { params } = mergeOptions(this.design.options, this.optionsFor(this.candidates[this.winner()].setting));
    return { [this.algorithm]: withDefaults(params!)[this.algorithm] };
  }

  finding(): string {
    const { name, setting } = this.candidates[this.winner()];
    const gain = this.confirmed[this.winner()].signalToNoise - this.confirmed.at(-1)!.signalToNoise;
    const outcome =
      gain > 0
        ? `the ${name} won, by ${formatNumber(gain, 2)} dB over the starting values`
        : 'nothing beat the starting values';
    return `${this.algorithm}: ${outcome}: ${describeSetting(setting)}.`;
  }

  effectRows(): Row[] {
    const deltas = this.effects.map((levels) => Math.max(...levels) - Math.min(...levels));
    return this.factors.map(([factor, levels], f) => ({
      algorithm: this.algorithm,
      factor,
      levels: levels.join(', '),
      ...Object.fromEntries(this.effects[f].map((ratio, level) => [`signalToNoise${level + 1}`, ratio])),
      delta: deltas[f],
      rank: 1 + deltas.filter((delta) => delta > deltas[f]).length,
      best: levels[this.bestLevels()[f]],
    }));
  }

  confirmationRows(): Row[] {
    return this.candidates.map(({ name, predicted }, i) => ({
      ...{ algorithm: this.algorithm, candidate: name, predicted },
      ...this.confirmed[i],
      chosen: i === this.winner() ? 'yes' : 'no',
    }));
  }

  figure(): Figure {
    const domain: [number, number] = [Math.min(...this.effects.flat()), Math.max(...this.effects.flat())];
    return {
      title: `Main effects for ${this.algorithm} (L${this.array.length})`,
      note: 'The mean S/N ratio of the trials at each level. Higher is better, and a steep line is a factor that matters.',
      panels: this.factors.map(([factor, levels], f) => ({
        title: factor,
        kind: 'levels',
        x: { label: '' },
        y: { label: 'S/N (dB)', domain },
        data: levels.map((level, i) => ({ x: String(level), y: this.effects[f][i] })),
      })),
    };
  }

  /** The starting values come last, and win a tie. */
  private winner(): number {
    const ratios = this.confirmed.map((response) => response.signalToNoise);
    return ratios.lastIndexOf(Math.max(...ratios));
  }

  private bestLevels(): number[] {
    return this.effects.map((levels) => indexOfLeast(levels, (ratio) => -ratio));
  }

  private settingAt(row: readonly number[]): Setting {
    return Object.fromEntries(this.factors.map(([factor, levels], f) => [factor, levels[row[f]]]));
  }

  private optionsFor(setting: Setting): RunOptions {
    return { algorithm: this.algorithm, params: { [this.algorithm]: setting } };
  }

  private grid(settings: { name: string; setting: Setting }[], seeds: number[]): Grid {
    const { networks, options } = this.design;
    const variants = settings.map(({ name, setting }) => ({
      name: `${this.algorithm} ${name}`,
      options: mergeOptions(options, this.optionsFor(setting)),
    }));
    return { networks, variants, seeds };
  }

  /** In the order of the grid's variants. */
  private measure(records: RunRecord[]): Response[] {
    return [...groupBy(records, ({ algorithm }) => algorithm).values()].map((own) => {
      const volumes = own.map(({ network, plans }) =>
        Math.max(LEAST_HYPERVOLUME, this.frames.get(network)!.hypervolume(vectorsOf(plans))),
      );
      const cpuSeconds = meanOf(own.map((record) => record.cpuSeconds));
      return { hypervolume: meanOf(volumes), signalToNoise: signalToNoise(volumes), cpuSeconds };
    });
  }
}
