import type { Triple } from '../../model/network/arrays.js';
import type { Targets } from './draft.js';
import type { Instance } from './instance.js';
import type { LeastOverflow } from './overflow.js';
import { LinearProgram } from './program.js';

/** The MILP of docs/model.md over the plans with the least overflow. Flows are counted in `instance.unit` kg. */
export class Formulation {
  readonly program = new LinearProgram();
  /** Each column's cost, risk and CO2. */
  readonly objectives: Triple<number[]> = [[], [], []];
  // The columns of each kind of variable; −1 where the variable is 0 in every plan.
  /** `[(t·H + h)·C + c]` */
  private readonly flow: Int32Array;
  /** `[t·H + h]` */
  private readonly backlog: Int32Array;
  /** `[t·C + c]` */
  private readonly on: Int32Array;
  /** `[c]` */
  private readonly built: number[] = [];
  /** For a center with a choice of landfills, what goes to each in all periods together. */
  private readonly burials: number[][] = [];

  /** `landfills` are the ones that each center may use. Without `switches`, all centers are open at no fixed cost. */
  constructor(
    private readonly instance: Instance,
    private readonly least: LeastOverflow,
    private readonly landfills: number[][],
    private readonly switches = true,
  ) {
    const { H, C, T } = instance;
    this.flow = new Int32Array(T * H * C).fill(-1);
    this.backlog = new Int32Array(T * H);
    this.on = new Int32Array(T * C).fill(-1);
    for (let t = 0; t < T; t++) {
      const available = Array.from({ length: H }, (_, h) => this.available(t, h));
      for (let c = 0; c < C; c++) this.addCenter(t, c, available);
      for (let h = 0; h < H; h++) this.addHospital(t, h);
    }
    for (let c = 0; c < C; c++) {
      if (switches) this.addEstablishment(c);
      this.addBurials(c);
    }
  }

  /** Reads a solution. Whatever tolerances let through a closed center is left out. */
  targets(solution: Float64Array): Targets {
    const { H, C, unit } = this.instance;
    const { lower, upper } = this.program;
    const valueOf = (j: number): number => Math.min(upper[j], Math.max(lower[j], solution[j]));
    return {
      sends: (t, h) => {
        const sends: ReturnType<Targets['sends']> = [];
        for (let c = 0; c < C; c++) {
          const [x, on] = [this.flow[(t * H + h) * C + c], this.on[t * C + c]];
          if (x >= 0 && solution[x] > 0 && (on < 0 || solution[on] > 0.5))
            sends.push([solution[x] * unit, (to) => to === c]);
        }
        return sends;
      },
      keeps: (t, h) => valueOf(this.backlog[t * H + h]) * unit,
      landfills: (c) => this.burials[c].map((j, k) => [this.landfills[c][k], valueOf(j)]),
    };
  }

  /** For people: each variable with the numbers of its places and period, counted from 1. */
  columnNames(): string[] {
    const { H, C } = this.instance;
    const names = this.program.lower.map((_, j) => `a_${j}`);
    const name = (j: number, kind: string, ...indices: number[]): void => {
      if (j >= 0) names[j] = [kind, ...indices.map((index) => Math.floor(index) + 1)].join('_');
    };
    this.flow.forEach((j, i) => name(j, 'x', (i / C) % H, i % C, i / (H * C)));
    this.backlog.forEach((j, i) => name(j, 'u', i % H, i / H));
    this.on.forEach((j, i) => name(j, 'on', i % C, i / C));
    this.built.forEach((j, c) => name(j, 'built', c));
    return names;
  }

  private column(lower: number, upper: number, value: (k: number) => number, integer = false): number {
    for (let k = 0; k < 3; k++) this.objectives[k].push(value(k));
    return this.program.column(lower, upper, integer);
  }

  /** The kg that hospital h may leave at the end of period t. */
  private backlogRange(t: number, h: number): [least: number, most: number] {
    const { H, T, storage, arisen } = this.instance;
    const price = this.least.hospitalPrice;
    const rise = (t + 1 < T ? price[(t + 1) * H + h] : 0) - price[t * H + h];
    if (rise > 0) return [0, 0];
    return rise < 0 ? [storage[h], Infinity] : [0, Math.min(storage[h], arisen[t * H + h])];
  }

  /** The most that hospital h can send in period t: waste + storage, where it does not overflow. */
  private available(t: number, h: number): number {
    const { H, waste, arisen, storage } = this.instance;
    const carried = t > 0 ? Math.min(this.backlogRange(t - 1, h)[1], storage[h] + this.least.kg) : 0;
    return Math.min(arisen[t * H + h], waste[t * H + h] + carried);
  }

  private addCenter(t: number, c: number, available: number[]): void {
    const { H, C, D, capacity, operatingCost, treatment, collection, disposal, unit } = this.instance;
    const { program, least } = this;
    const [room, price, landfills] = [capacity[t * C + c], least.centerPrice[t * C + c], this.landfills[c]];
    const senders = [...available.keys()].filter(
      (h) => available[h] > 0 && collection[0][h * C + c] < Infinity && least.hospitalPrice[t * H + h] === price,
    );
    if (room === 0 || senders.length === 0) return;
    const burial = (k: number): number => (landfills.length === 1 ? disposal[k][c * D + landfills[0]] : 0);
    const flows = senders.map((h) => {
      const perUnit = (k: number): number => (collection[k][h * C + c] + treatment[k][c] + burial(k)) * unit;
      return (this.flow[(t * H + h) * C + c] = this.column(0, Infinity, perUnit));
    });
    const full = price > 0;
    const most =
      Math.min(
        room,
        senders.reduce((sum, h) => sum + available[h], 0),
      ) / unit;
    if (this.switches) this.on[t * C + c] = this.column(full ? 1 : 0, 1, (k) => (k === 0 ? operatingCost[c] : 0), true);
    const on = this.on[t * C + c];
    for (const x of flows) program.term(x, 1);
    if (full || on < 0) return void program.endRow(full ? most : -Infinity, most);
    program.term(on, -most).endRow(-Infinity, 0);
    // The capacity row implies these for a whole `on`; they make the relaxation far tighter.
    senders.forEach((h, i) => {
      if (available[h] / unit < most)
        program
          .term(flows[i], 1)
          .term(on, -available[h] / unit)
          .endRow(-Infinity, 0);
    });
  }

  private addHospital(t: number, h: number): void {
    const { H, C, waste, severity, unit } = this.instance;
    const { program } = this;
    const i = t * H + h;
    const [least, most] = this.backlogRange(t, h);
    this.backlog[i] = this.column(least / unit, most / unit, (k) => (k === 1 ? severity[h] * unit : 0));
    for (const x of this.flow.subarray(i * C, (i + 1) * C)) if (x >= 0) program.term(x, 1);
    if (t > 0) program.term(this.backlog[i - H], -1);
    program.term(this.backlog[i], 1).endRow(waste[i] / unit, waste[i] / unit);
  }

  private addEstablishment(c: number): void {
    const { C, T, establishment, network } = this.instance;
    if (network.centers[c].kind === 'existing') return;
    const built = (this.built[c] = this.column(0, 1, (k) => establishment[k][c], true));
    for (let i = c; i < T * C; i += C) {
      if (this.on[i] >= 0) this.program.term(this.on[i], 1).term(built, -1).endRow(-Infinity, 0);
    }
  }

  private addBurials(c: number): void {
    const { C, D, disposal, unit } = this.instance;
    const choices = this.landfills[c].length > 1 ? this.landfills[c] : [];
    this.burials[c] = choices.map((d) => this.column(0, Infinity, (k) => disposal[k][c * D + d] * unit));
    if (choices.length === 0) return;
    for (const a of this.burials[c]) this.program.term(a, -1);
    for (let i = c; i < this.flow.length; i += C) if (this.flow[i] >= 0) this.program.term(this.flow[i], 1);
    this.program.endRow(0, 0);
  }
}
