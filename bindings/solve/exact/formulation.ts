import type { Triple } from '../../model/network/arrays.js';
import { isForcedBuilt } from '../../model/network/rules.js';
import { backlogRanges, type BacklogRanges } from './backlog.js';
import { addBuildingRows } from './building.js';
import { Columns } from './columns.js';
import type { Instance } from './instance.js';
import type { LeastOverflow } from './overflow.js';
import { LinearProgram, type Ceiling } from './program.js';
import { addSourcing } from './sourcing.js';

/**
 * Which centers the model decides on: those that are built and those that run; only those that are built, which is
 * enough to find the least overflow; or none, with all centers open at no fixed cost.
 */
export type Switches = 'all' | 'building' | 'none';

/** The MILP of docs/model.md over the plans with the least overflow. Flows are counted in `instance.unit` kg. */
export class Formulation {
  readonly program = new LinearProgram();
  /** Each column's cost, risk and CO2. */
  readonly objectives: Triple<number[]> = [[], [], []];
  /** Where the least overflow has no prices: the terms of the mean overflow. */
  readonly overflow = new Map<number, number>();
  readonly columns: Columns;
  readonly ranges: BacklogRanges;

  /** `landfills` are the ones that each center may use. */
  constructor(
    readonly instance: Instance,
    readonly least: LeastOverflow,
    readonly landfills: number[][],
    private readonly switches: Switches = 'all',
  ) {
    const { H, C, P, sourceSpan, network } = instance;
    const mostKg = least.kg + (least.slackKg ?? 0);
    this.columns = new Columns(instance);
    this.ranges = backlogRanges(instance, { ...least, kg: mostKg });
    for (let c = 0; c < C && switches === 'building'; c++) this.addEstablishment(c);
    for (let p = 0; p < P; p++) {
      for (let c = 0; c < C; c++) this.addCenter(p, c);
      for (let h = 0; h < H; h++) this.addHospital(p, h);
    }
    for (let c = 0; c < C; c++) {
      if (switches === 'all') this.addEstablishment(c);
      this.addBurials(c);
    }
    if (switches !== 'none') addBuildingRows(this.program, network, this.columns.built);
    if (sourceSpan > 0)
      addSourcing(instance, this.program, this.columns, this.ranges, () => this.column(0, 1, () => 0, true));
    if (switches === 'all' && !least.prices) this.program.endCeiling(this.overflowRow(mostKg));
  }

  /** The mean overflow is at most this. */
  overflowRow(kg: number): Ceiling {
    return { indices: [...this.overflow.keys()], values: [...this.overflow.values()], most: kg / this.instance.unit };
  }

  private column(lower: number, upper: number, value: (k: number) => number, integer = false): number {
    for (let k = 0; k < 3; k++) this.objectives[k].push(value(k));
    return this.program.column(lower, upper, integer);
  }

  private addOperation(p: number, c: number, isForced: boolean): void {
    const { C, probability, operatingCost } = this.instance;
    const value = (k: number): number => (k === 0 ? probability[p] * operatingCost[c] : 0);
    if (this.switches === 'all') this.columns.on[p * C + c] = this.column(isForced ? 1 : 0, 1, value, true);
  }

  private addCenter(p: number, c: number): void {
    const { H, C, D, probability, capacity, mustRun, treatment, collection, disposal, sourceSpan, unit } =
      this.instance;
    const { program, columns } = this;
    const { prices } = this.least;
    const available = this.ranges.available.subarray(p * H, (p + 1) * H);
    const [room, price, landfills] = [capacity[p * C + c], prices?.center[p * C + c] ?? 0, this.landfills[c]];
    const senders = [...available.keys()].filter(
      (h) => available[h] > 0 && collection[0][h * C + c] < Infinity && (prices?.hospital[p * H + h] ?? 0) === price,
    );
    if (room === 0 || senders.length === 0) return void (mustRun[p * C + c] && this.addOperation(p, c, true));
    const burial = (k: number): number => (landfills.length === 1 ? disposal[k][c * D + landfills[0]] : 0);
    const flows = senders.map((h) => {
      const perKg = (k: number): number => collection[k][h * C + c] + treatment[k][c] + burial(k);
      return (columns.flow[(p * H + h) * C + c] = this.column(0, Infinity, (k) => probability[p] * perKg(k) * unit));
    });
    const offered = senders.reduce((sum, h) => sum + available[h], 0);
    const [full, most] = [price > 0, Math.min(room, offered) / unit];
    this.addOperation(p, c, full || mustRun[p * C + c] === 1);
    const gate = columns.gate(p, c);
    for (const x of flows) program.term(x, 1);
    if (full || gate < 0) return void program.endRow(full ? most : -Infinity, most);
    program.term(gate, -most).endRow(-Infinity, 0);
    // The capacity row implies these for a whole `on`; they make the relaxation far tighter. Single sourcing by period
    // has stronger rows of its own.
    if (sourceSpan === 1) return;
    senders.forEach((h, i) => {
      if (available[h] / unit < most)
        program
          .term(flows[i], 1)
          .term(gate, -available[h] / unit)
          .endRow(-Infinity, 0);
    });
  }

  private addHospital(p: number, h: number): void {
    const { H, C, T, probability, waste, storage, severity, unit } = this.instance;
    const { program } = this;
    const { flow, backlog, overflow } = this.columns;
    const i = p * H + h;
    const [least, most] = [this.ranges.least[i], this.ranges.most[i]];
    backlog[i] = this.column(least / unit, most / unit, (k) => (k === 1 ? probability[p] * severity[h] * unit : 0));
    for (const x of flow.subarray(i * C, (i + 1) * C)) if (x >= 0) program.term(x, 1);
    if (p % T > 0) program.term(backlog[i - H], -1);
    program.term(backlog[i], 1).endRow(waste[i] / unit, waste[i] / unit);

    if (this.least.prices || most <= storage[i]) return;
    if (storage[i] === 0) return void this.overflow.set(backlog[i], probability[p]);
    overflow[i] = this.column(0, Infinity, () => 0);
    this.overflow.set(overflow[i], probability[p]);
    program.term(backlog[i], 1).term(overflow[i], -1);
    program.endRow(-Infinity, storage[i] / unit);
  }

  private addEstablishment(c: number): void {
    const { C, P, establishment, network } = this.instance;
    const { on, built } = this.columns;
    const center = network.centers[c];
    if (center.kind === 'existing') return;
    const [least, most] = [isForcedBuilt(center) ? 1 : 0, center.force === 'closed' ? 0 : 1];
    built[c] = this.column(least, most, (k) => establishment[k][c], true);
    for (let i = c; i < P * C; i += C) {
      if (on[i] >= 0) this.program.term(on[i], 1).term(built[c], -1).endRow(-Infinity, 0);
    }
  }

  private addBurials(c: number): void {
    const { H, C, D, probability, disposal, unit } = this.instance;
    const { flow, burials } = this.columns;
    const choices = this.landfills[c].length > 1 ? this.landfills[c] : [];
    burials[c] = choices.map((d) => this.column(0, Infinity, (k) => disposal[k][c * D + d] * unit));
    if (choices.length === 0) return;
    for (const a of burials[c]) this.program.term(a, -1);
    for (let i = c; i < flow.length; i += C)
      if (flow[i] >= 0) this.program.term(flow[i], probability[Math.floor(i / (H * C))]);
    this.program.endRow(0, 0);
  }
}
