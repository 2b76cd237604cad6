import type { Instance } from './instance.js';

/** The columns of each kind of variable; −1 where the variable is 0 in every plan, or is not needed. */
export class Columns {
  /** `[(p·H + h)·C + c]` */
  readonly flow: Int32Array;
  /** `[(p·H + h)·C + c]` under single sourcing, for the first stage p of each span. */
  readonly source: Int32Array;
  /** `[p·H + h]` */
  readonly backlog: Int32Array;
  /** `[p·H + h]` backlog above storage. */
  readonly overflow: Int32Array;
  /** `[p·C + c]` */
  readonly on: Int32Array;
  /** `[c]` */
  readonly built: number[] = [];
  /** For a center with a choice of landfills, the mean of what goes to each in all periods together. */
  readonly burials: number[][] = [];

  constructor(private readonly instance: Instance) {
    const { H, C, P, sourceSpan } = instance;
    const none = (length: number): Int32Array => new Int32Array(length).fill(-1);
    this.flow = none(P * H * C);
    this.source = none(sourceSpan > 0 ? P * H * C : 0);
    this.backlog = none(P * H);
    this.overflow = none(P * H);
    this.on = none(P * C);
  }

  /** The column that must be 1 for center c to take waste in stage p; −1 if it always may. */
  gate(p: number, c: number): number {
    const on = this.on[p * this.instance.C + c];
    return on >= 0 ? on : (this.built[c] ?? -1);
  }

  /** `[c]` the columns among which hospital h chooses its source for stage p. */
  sources(p: number, h: number): Int32Array {
    const { H, C, sourceSpan } = this.instance;
    const i = (p - (p % sourceSpan)) * H + h;
    return this.source.subarray(i * C, (i + 1) * C);
  }

  /** For people: each variable with the numbers of its places, period and scenario, counted from 1. */
  names(count: number): string[] {
    const { H, C, T, network } = this.instance;
    const names = Array.from({ length: count }, (_, j) => `a_${j}`);
    const name = (j: number, kind: string, ...indices: number[]): void => {
      if (j >= 0) names[j] = [kind, ...indices.map((index) => Math.floor(index) + 1)].join('_');
    };
    const when = (p: number): number[] => (network.scenarios ? [p % T, p / T] : [p]);
    this.flow.forEach((j, i) => name(j, 'x', (i / C) % H, i % C, ...when(i / (H * C))));
    this.source.forEach((j, i) => name(j, 'source', (i / C) % H, i % C, ...when(i / (H * C))));
    this.backlog.forEach((j, i) => name(j, 'u', i % H, ...when(i / H)));
    this.overflow.forEach((j, i) => name(j, 'overflow', i % H, ...when(i / H)));
    this.on.forEach((j, i) => name(j, 'on', i % C, ...when(i / C)));
    this.built.forEach((j, c) => name(j, 'built', c));
    return names;
  }
}
