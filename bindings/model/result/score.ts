import type { Problem } from '../errors.js';
import { counted, formatNumber, quoted } from '../format.js';
import { toArrays, type Future, type NetworkArrays } from '../network/arrays.js';
import { buildingFaults, isForcedBuilt } from '../network/rules.js';
import type { Network, Place } from '../network/types.js';
import { didYouMean } from '../suggest.js';
import { OBJECTIVES } from './front.js';
import type { Objectives, Plan, PlanPeriod } from './types.js';

export const PARTS = [
  'establishment',
  'operation',
  'collection',
  'treatment',
  'disposal',
  'burial',
  'backlog',
] as const;
export type Part = (typeof PARTS)[number];

/** A plan recomputed from its decisions. H hospitals, C centers. */
export interface PlanScore extends Objectives {
  /** The broken constraints; empty if the plan is feasible. */
  problems: Problem[];
  /** The objectives by where they arise; they sum to the totals. */
  parts: Record<Part, Objectives>;
  overflowKg: number;
  /** `[t·C + c]` 1 where the center runs. */
  operating: Uint8Array;
  /** `[t·C + c]` kg treated. */
  load: Float64Array;
  /** `[t·C + c]` kg, whether the center runs or not. */
  capacity: Float64Array;
  /** `[t·H + h]` kg left at the end of the period. */
  backlog: Float64Array;
  /** `[t·H + h]` kg of that backlog above storage. */
  overflow: Float64Array;
}

export type Decisions = Pick<Plan, 'established' | 'periods'>;

const MOST_PROBLEMS = 100;

/** How far an amount may be off through rounding. */
export function slack(amount: number): number {
  return 1e-6 * Math.max(1, Math.abs(amount));
}

const kgText = (kg: number): string => `${formatNumber(kg, 9)} kg`;

/** Scores any number of plans on one network, whose arrays it builds once. */
export class Scorer {
  private readonly indices: Record<'hospital' | 'center' | 'landfill', Map<string, number>>;
  private readonly hints = new Map<string, string>();
  private result!: PlanScore;
  private future!: Future;
  /** `[h]` the center that it has sent to, under single sourcing. */
  private readonly sources = new Map<number, string>();
  private place = '';
  private unlisted = 0;

  constructor(
    private readonly network: Network,
    readonly arrays: NetworkArrays = toArrays(network),
  ) {
    const byId = (places: Place[]): Map<string, number> => new Map(places.map(({ id }, i) => [id, i]));
    this.indices = {
      hospital: byId(network.hospitals),
      center: byId(network.centers),
      landfill: byId(network.landfills),
    };
  }

  /** `periods` are those of the scenario with this index, if the network has any. */
  score({ established, periods }: Decisions, scenario = 0): PlanScore {
    const { H, C, T, futures } = this.arrays;
    const { capacity } = (this.future = futures[scenario]);
    this.sources.clear();
    const zero = (): Objectives => ({ cost: 0, risk: 0, co2: 0 });
    const score: PlanScore = {
      ...zero(),
      problems: [],
      parts: Object.fromEntries(PARTS.map((part) => [part, zero()])) as PlanScore['parts'],
      overflowKg: 0,
      operating: new Uint8Array(T * C),
      load: new Float64Array(T * C),
      capacity,
      backlog: new Float64Array(T * H),
      overflow: new Float64Array(T * H),
    };
    [this.result, this.unlisted] = [score, 0];
    const built = this.establish(established);
    this.place = 'periods';
    if (periods.length !== T) this.report(() => `has ${counted(periods.length, 'period')}, but the network has ${T}`);
    periods.slice(0, T).forEach((period, t) => {
      this.place = `period ${quoted(this.network.periods[t])}`;
      this.operate(period, t, built);
      this.balanceHospitals(period, t, this.collect(period, t));
      this.balanceCenters(t, this.dispose(period));
    });
    if (this.unlisted > 0) score.problems.push({ place: '', cause: counted(this.unlisted, 'more problem') });
    for (const key of OBJECTIVES) for (const part of PARTS) score[key] += score.parts[part][key];
    return score;
  }

  private report(cause: () => string): void {
    const { problems } = this.result;
    if (problems.length < MOST_PROBLEMS) problems.push({ place: this.place, cause: cause() });
    else this.unlisted++;
  }

  /** The index of a place, or −1 after reporting that there is none. */
  private find(noun: keyof Scorer['indices'], id: string): number {
    const index = this.indices[noun].get(id) ?? -1;
    if (index < 0) this.unknown(noun, id);
    return index;
  }

  private unknown(noun: keyof Scorer['indices'], id: string): void {
    this.report(() => {
      // Suggestions are slow, and in the result of another network every id is unknown.
      const cause = `the network has no ${noun} ${quoted(id)}`;
      if (!this.hints.has(cause))
        this.hints.set(cause, this.hints.size < MOST_PROBLEMS ? didYouMean(id, this.indices[noun].keys()) : '');
      return cause + this.hints.get(cause);
    });
  }

  private charge(part: Objectives, rates: Float64Array[], index: number, amount: number): void {
    part.cost += rates[0][index] * amount;
    part.risk += rates[1][index] * amount;
    part.co2 += rates[2][index] * amount;
  }

  private canCarry(rate: number, from: string, to: string, kg: number): boolean {
    if (kg >= 0 && rate < Infinity) return true;
    const closed = this.network.rules?.maxDistanceKm === undefined ? 'closed' : 'closed, or longer than maxDistanceKm';
    const fault = kg >= 0 ? `that link is ${closed}` : 'an amount must not be negative';
    this.report(() => `${quoted(from)} sends ${kgText(kg)} to ${quoted(to)}, but ${fault}`);
    return false;
  }

  private establish(established: string[]): Set<number> {
    this.place = 'established';
    const built = new Set([...new Set(established)].map((id) => this.find('center', id)).filter((c) => c >= 0));
    for (const c of built) {
      const { id, kind, force } = this.network.centers[c];
      if (force === 'closed') this.report(() => `center ${quoted(id)} is established, but is forced closed`);
      if (kind === 'existing') this.report(() => `center ${quoted(id)} exists already and cannot be established`);
      this.charge(this.result.parts.establishment, this.arrays.establishment, c, 1);
    }
    const { centers } = this.network;
    centers.forEach((center, c) => {
      if (isForcedBuilt(center) && !built.has(c))
        this.report(() => `center ${quoted(center.id)} is forced to be established, but is not`);
    });
    for (const { cause } of buildingFaults(
      this.network,
      centers.filter((_, c) => built.has(c)),
    ))
      this.report(() => `builds ${cause}`);
    return built;
  }

  private operate(period: PlanPeriod, t: number, built: Set<number>): void {
    for (const id of new Set(period.operating)) {
      const c = this.find('center', id);
      if (c < 0) continue;
      if (this.network.centers[c].kind === 'temporary' && !built.has(c)) {
        this.report(() => `center ${quoted(id)} operates, but is not established`);
      }
      if (this.network.centers[c].force === 'closed')
        this.report(() => `center ${quoted(id)} operates, but is forced closed`);
      this.result.operating[t * this.arrays.C + c] = 1;
      this.result.parts.operation.cost += this.arrays.operatingCost[c];
    }
  }

  /** Returns the kg that leave each hospital. */
  private collect(period: PlanPeriod, t: number): Float64Array {
    const { H, C, collection } = this.arrays;
    const { load, parts } = this.result;
    const sent = new Float64Array(H);
    const singleSource = this.network.rules?.singleSource;
    if (singleSource === 'period') this.sources.clear();
    for (const [from, to, kg] of period.collection) {
      const h = this.find('hospital', from);
      const c = this.find('center', to);
      if (h >= 0) sent[h] += kg;
      if (h >= 0 && singleSource) this.keepToSource(h, to);
      if (c >= 0) load[t * C + c] += kg;
      if (h < 0 || c < 0 || !this.canCarry(collection[0][h * C + c], from, to, kg)) continue;
      this.charge(parts.collection, collection, h * C + c, kg);
    }
    return sent;
  }

  private keepToSource(h: number, to: string): void {
    const source = this.sources.get(h) ?? to;
    this.sources.set(h, source);
    if (source === to) return;
    const { id } = this.network.hospitals[h];
    this.report(
      () => `hospital ${quoted(id)} sends to ${quoted(to)} as well as to ${quoted(source)}, against singleSource`,
    );
  }

  /** Returns the kg that leave each center. */
  private dispose(period: PlanPeriod): Float64Array {
    const { C, D, disposal } = this.arrays;
    const { parts } = this.result;
    const sent = new Float64Array(C);
    for (const [from, to, kg] of period.disposal) {
      const [c, d] = [this.find('center', from), this.find('landfill', to)];
      if (c >= 0) sent[c] += kg;
      if (c < 0 || d < 0 || !this.canCarry(disposal[0][c * D + d], from, to, kg)) continue;
      // The arrays hold haulage and burial as one price.
      const burial = this.network.landfills[d].burialCost ?? 0;
      parts.disposal.cost += (disposal[0][c * D + d] - burial) * kg;
      parts.disposal.co2 += disposal[2][c * D + d] * kg;
      parts.burial.cost += burial * kg;
    }
    return sent;
  }

  private balanceHospitals(period: PlanPeriod, t: number, sent: Float64Array): void {
    const { H, severity } = this.arrays;
    const { waste, storage } = this.future;
    const { backlog, overflow, parts } = this.result;
    for (const [id, kg] of period.backlog) {
      const h = this.find('hospital', id);
      if (!(kg >= 0)) this.report(() => `hospital ${quoted(id)} has a negative backlog, ${kgText(kg)}`);
      if (h >= 0) backlog[t * H + h] += kg;
    }
    for (let h = 0, i = t * H; h < H; h++, i++) {
      const held = waste[i] + (t > 0 ? backlog[i - H] : 0);
      if (!(Math.abs(sent[h] + backlog[i] - held) <= slack(held))) this.unbalanced(h, held, sent[h], backlog[i]);
      parts.backlog.risk += severity[h] * backlog[i];
      overflow[i] = Math.max(0, backlog[i] - storage[i]);
      this.result.overflowKg += overflow[i];
    }
  }

  private unbalanced(h: number, held: number, sent: number, kept: number): void {
    const { id } = this.network.hospitals[h];
    this.report(
      () => `hospital ${quoted(id)} has ${kgText(held)}, but sends ${kgText(sent)} and keeps ${kgText(kept)}`,
    );
  }

  private balanceCenters(t: number, sent: Float64Array): void {
    const { C, residueShare, treatment } = this.arrays;
    const { capacity, load, operating, parts } = this.result;
    this.network.centers.forEach(({ id, force }, c) => {
      const i = t * C + c;
      const fault = (cause: string): void =>
        this.report(() => `center ${quoted(id)} treats ${kgText(load[i])}, ${cause}`);
      if (!operating[i] && load[i] > slack(0)) fault('but does not operate');
      if (load[i] > capacity[i] + slack(capacity[i])) fault(`above its capacity of ${kgText(capacity[i])}`);
      const residue = residueShare[c] * load[i];
      if (!(Math.abs(sent[c] - residue) <= slack(residue))) {
        fault(
          `${residueShare[c] === 1 ? '' : `which leaves ${kgText(residue)}, `}but sends ${kgText(sent[c])} to landfills`,
        );
      }
      if (force === 'operating' && capacity[i] > 0 && !operating[i])
        this.report(() => `center ${quoted(id)} is forced to operate, but does not`);
      this.charge(parts.treatment, treatment, c, load[i]);
    });
  }
}

/** Verifies one plan and recomputes its objectives. For many plans of a network, one `Scorer` is faster. */
export function scorePlan(network: Network, plan: Decisions, scenario = 0): PlanScore {
  return new Scorer(network).score(plan, scenario);
}

export interface Overflow {
  kg: number;
  /** The periods with overflow, in order, each with its hospitals by falling kg. */
  periods: { period: string; kg: number; hospitals: { hospital: Place; kg: number }[] }[];
}

/** Where and when a plan leaves more waste than can be stored. */
export function overflowOf(network: Network, { overflow, overflowKg }: PlanScore): Overflow {
  const H = network.hospitals.length;
  const periods = network.periods.map((period, t) => {
    const hospitals = network.hospitals
      .map((hospital, h) => ({ hospital, kg: overflow[t * H + h] }))
      .filter(({ kg }) => kg > slack(0))
      .sort((a, b) => b.kg - a.kg);
    return { period, kg: hospitals.reduce((sum, { kg }) => sum + kg, 0), hospitals };
  });
  return { kg: overflowKg, periods: periods.filter(({ kg }) => kg > 0) };
}
