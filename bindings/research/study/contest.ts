import type { RunRecord } from '../batch/types.js';
import { Frame } from '../metrics/frame.js';
import { compareFronts } from '../metrics/index.js';
import type { Vector } from '../metrics/indicators.js';
import type { Triple } from '../../model/network/arrays.js';
import { weightedValue } from '../../model/result/front.js';
import type { Objectives } from '../../model/result/types.js';
import type { Better } from './statistics.js';

export const MEASURES = {
  nps: { label: 'NPS', better: 'larger' },
  mid: { label: 'MID', better: 'smaller' },
  hypervolume: { label: 'hypervolume', better: 'larger' },
  igdPlus: { label: 'IGD+', better: 'smaller' },
  spacing: { label: 'spacing', better: 'smaller' },
  value: { label: 'weighted sum', better: 'smaller' },
  cpuSeconds: { label: 'CPU time', better: 'smaller' },
} as const satisfies Record<string, { label: string; better: Better }>;

export type Measure = keyof typeof MEASURES;

export type Scores = Partial<Record<Measure | 'excess' | 'evaluations', number>> & Objectives;

export function vectorsOf(plans: readonly Objectives[]): Vector[] {
  return plans.map(({ cost, risk, co2 }) => [cost, risk, co2]);
}

/** The runs on one network, measured against one another. */
export class Contest {
  readonly runs: { record: RunRecord; scores: Scores }[];
  private readonly frame: Frame;
  private readonly bestValue: number = 0;

  constructor(
    readonly network: string,
    records: RunRecord[],
    private readonly weights?: Triple,
  ) {
    const fronts = records.map(({ plans }) => vectorsOf(plans));
    this.frame = new Frame(fronts.flat());
    const values = fronts.map((front) => this.value(front));
    this.bestValue = values.reduce((least, value) => Math.min(least, value));
    const metrics = weights ? [] : compareFronts(fronts);
    this.runs = records.map((record, i) => {
      const [cost, risk, co2] = [0, 1, 2].map((k) => Math.min(...fronts[i].map((point) => point[k])));
      const own = weights ? { value: values[i], excess: this.quality(fronts[i]) } : metrics[i];
      return {
        record,
        scores: { cost, risk, co2, cpuSeconds: record.cpuSeconds, evaluations: record.evaluations, ...own },
      };
    });
  }

  /** A front's hypervolume; with weights, the percentage by which its plan exceeds the best of all runs. */
  quality(front: readonly Vector[]): number | undefined {
    if (!this.weights) return this.frame.hypervolume(front);
    const value = this.value(front);
    if (Math.abs(value - this.bestValue) <= 1e-9 * value) return 0;
    return this.bestValue > 0 ? 100 * (value / this.bestValue - 1) : undefined;
  }

  private value([[cost, risk, co2]]: readonly Vector[]): number {
    return this.weights ? weightedValue({ cost, risk, co2 }, this.weights) : 0;
  }
}
