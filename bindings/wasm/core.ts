import { platform } from '#platform';
import type { Triple } from '../model/network/arrays.js';
import type { Objectives, Unmet } from '../model/result/types.js';
import type { MgotsaParams } from '../model/params.js';
import { Coroutine, type Asyncified } from './coroutine.js';
import type { CoreInput, CoreInputName } from './input.js';

/** An array in the core's memory. */
type Reference = number;

/** What assembly/index.ts exports and describes. */
export interface CoreExports extends Record<CoreInputName, () => Reference>, Asyncified {
  create(
    H: number,
    C: number,
    D: number,
    horizon: number,
    scenarios: number,
    kgPerUnit: number,
    span: number,
    archiveSize: number,
  ): void;
  limitBuilding(mostBuilt: number, budget: number): void;
  allow(work: number, evaluations: number, used: number): void;
  prepare(): void;
  leastOverflowUnits(): number;
  targetUnits(): number;
  fallbackPattern(): Reference;
  fallbackChoices(): Reference;
  aim(target: number): void;
  magnitude(k: number): number;
  objectiveFloor(k: number): number;
  reset(cost: number, risk: number, co2: number, seed: number, stream: number): void;
  duals(): Reference;
  limitDuals(): Reference;
  inheritedPattern(index: number): Reference;
  searchOverflow(gap: number): void;
  searchWorth(kg: number): void;
  worth(): Reference;
  nearest(): Reference;
  nearestExcess(): number;
  limitsAreImpossible(): boolean;
  searchAuto(gap: number, proofShare: number, inheritedCount: number, isBrief: boolean): void;
  bound(): number;
  collectProofs(): number;
  proofs(): Reference;
  searchPaper(...parameters: number[]): void;
  work(): number;
  evaluations(): number;
  decode(warm: boolean): boolean;
  hasBest(): boolean;
  archiveSize(): number;
  planObjective(index: number, k: number): number;
  planPattern(index: number): Reference;
  planLandfills(index: number): Reference;
  planOverflow(index: number): number;
  planParts(index: number): number;
  planShare(index: number, part: number): number;
  planEnd(index: number, part: number): number;
  planLinks(index: number): Reference;
  planUnits(index: number): Reference;
}

/** Flows that make up a share of a plan's; assembly/network/plan.ts describes the arrays. */
export interface Part {
  share: number;
  landfills: Int32Array;
  links: Int32Array;
  units: Float64Array;
}

/** A plan as the core stores it. */
export interface CorePlan extends Objectives {
  overflowUnits: number;
  pattern: Uint8Array;
  parts: Part[];
}

/** The overflow that plans may have, where the rules make its least hard to find, and a plan's decisions that meet it. */
export interface Target {
  units: number;
  pattern: Uint8Array;
  choices: Int32Array;
}

/** What a search under limits can say besides its plans. */
export interface Miss extends Unmet {
  /** The share by which the nearest plan passes the limits. */
  excess: number;
}

/** What a weighting takes over from its neighbours. */
export interface Inheritance {
  /** The relaxation's, then those of the limits. */
  duals: Float64Array;
  patterns: Uint8Array[];
}

/** No plan has `weights · objectives` below `bound`. */
export interface Proof {
  weights: Triple;
  bound: number;
}

export type PaperAlgorithm = 'goa' | 'ts' | 'mgotsa';

const PAPER_ALGORITHMS: PaperAlgorithm[] = ['goa', 'ts', 'mgotsa'];
/** In the order of `searchPaper`. */
const PAPER_PARAMS: (keyof MgotsaParams)[] = [
  'population',
  'cMax',
  'cMin',
  'attraction',
  'lengthScale',
  'tenure',
  'neighbours',
  'patience',
  'swapShare',
  'tabuSteps',
  'constructed',
  'screening',
  'nearShare',
];
const BEST = -1;

/** Wasm memory never shrinks, so only an instance below this size is kept for the next solve. */
const REUSED_BYTES = 128 * 2 ** 20;

let spare: Core | undefined;

/** The Wasm boundary. Growing memory detaches views, so none outlives a call here, and all that leaves is a copy. */
export class Core {
  private C = 0;

  constructor(
    readonly exports: CoreExports,
    private readonly coroutine: Pick<Coroutine, 'start' | 'resume'>,
    private readonly memory?: WebAssembly.Memory,
  ) {}

  static async of(module: WebAssembly.Module): Promise<Core> {
    const coroutine = new Coroutine(() => core.exports);
    const { exports } = await platform.instantiate(module, { host: { pause: () => coroutine.pause() } });
    const core: Core = new Core(exports as unknown as CoreExports, coroutine, exports.memory);
    return core;
  }

  /** An instance for one solve, until `release`. */
  static async acquire(): Promise<Core> {
    const core = spare;
    spare = undefined;
    return core ?? Core.of(await platform.wasm('core'));
  }

  release(): void {
    if (this.memory && this.memory.buffer.byteLength <= REUSED_BYTES)
      spare ??= new Core(this.exports, this.coroutine, this.memory);
  }

  load(input: CoreInput, archiveSize: number): void {
    const { H, C, D, horizon, scenarioUnitsPerKg, unitsPerKg, span, arrays } = input;
    this.C = C;
    this.exports.create(H, C, D, horizon, scenarioUnitsPerKg.length, 1 / unitsPerKg, span, archiveSize);
    for (const [name, parts] of Object.entries(arrays)) {
      const view = this.exports.__getArrayView(this.exports[name as CoreInputName]());
      parts.forEach((part, k) => view.set(part, k * part.length));
    }
    this.exports.limitBuilding(input.mostBuilt, input.budget);
  }

  /**
   * Runs what was last started, for about `work` more on the core's clock or until `evaluations` in all. Returns true
   * if there is more to do. `used` is the share of the task's allowance that is gone.
   */
  advance(work: number, evaluations = Infinity, used = 0): boolean {
    this.exports.allow(this.exports.work() + work, evaluations, used);
    return this.coroutine.resume();
  }

  startPreparing(): void {
    this.coroutine.start(() => this.exports.prepare());
  }

  startAiming({ units, pattern, choices }: Target): void {
    this.fill(this.exports.fallbackPattern(), pattern);
    if (choices.length > 0) this.fill(this.exports.fallbackChoices(), choices);
    this.coroutine.start(() => this.exports.aim(units));
  }

  /** The decisions that the core falls back on, for plans that overflow so many units. */
  target(units = this.exports.targetUnits()): Target {
    return {
      units,
      pattern: this.copy(this.exports.fallbackPattern()),
      choices: this.copy(this.exports.fallbackChoices()),
    };
  }

  startOverflow(gap: number): void {
    this.coroutine.start(() => this.exports.searchOverflow(gap));
  }

  startAuto(gap: number, proofShare: number, inheritance?: Inheritance, brief = false): void {
    const { exports } = this;
    if (inheritance) {
      const { length } = exports.__getArrayView(exports.duals());
      this.fill(exports.duals(), inheritance.duals.subarray(0, length));
      this.fill(exports.limitDuals(), inheritance.duals.subarray(length));
    }
    inheritance?.patterns.forEach((pattern, i) => this.fill(exports.inheritedPattern(i), pattern));
    this.coroutine.start(() => exports.searchAuto(gap, proofShare, inheritance?.patterns.length ?? 0, brief));
  }

  /** `choices` are as in a `Target`. */
  startWorth(widened: Uint8Array, choices: Int32Array, kg: number): void {
    this.fill(this.exports.inheritedPattern(0), widened);
    this.fill(this.exports.fallbackChoices(), choices);
    this.coroutine.start(() => this.exports.searchWorth(kg));
  }

  worth(): Float64Array {
    return this.copy(this.exports.worth());
  }

  startPaper(algorithm: PaperAlgorithm, evaluations: number, firstAim: number, params: Partial<MgotsaParams>): void {
    const kind = PAPER_ALGORITHMS.indexOf(algorithm);
    const numbers = PAPER_PARAMS.map((name) => params[name] ?? 0);
    this.coroutine.start(() => this.exports.searchPaper(kind, evaluations, firstAim, ...numbers));
  }

  /** Decodes one pattern under the weights of the last `reset`, from the last pattern or afresh; true if it is feasible. */
  decode(pattern: Uint8Array, warm: boolean): boolean {
    this.fill(this.exports.inheritedPattern(0), pattern);
    return Boolean(this.exports.decode(warm));
  }

  duals(): Float64Array {
    const [own, ofLimits] = [this.exports.duals(), this.exports.limitDuals()].map((array) =>
      this.exports.__getArrayView(array),
    );
    const duals = new Float64Array(own.length + ofLimits.length);
    duals.set(own);
    duals.set(ofLimits, own.length);
    return duals;
  }

  /** Undefined unless the task has seen a plan under limits. */
  miss(): Miss | undefined {
    const excess = this.exports.nearestExcess();
    if (excess === Infinity) return undefined;
    const [cost, risk, co2] = this.copy<Float64Array>(this.exports.nearest());
    return { proved: Boolean(this.exports.limitsAreImpossible()), nearest: { cost, risk, co2 }, excess };
  }

  /** Ends the task, so read its plans first. */
  collectProofs(): Proof[] {
    const count = this.exports.collectProofs();
    const numbers = this.copy<Float64Array>(this.exports.proofs());
    return Array.from({ length: count }, (_, i) => {
      const [cost, risk, co2, bound] = numbers.subarray(4 * i);
      return { weights: [cost, risk, co2], bound };
    });
  }

  /** What every plan has at least; known before any search. */
  floor(): Objectives {
    const { objectiveFloor } = this.exports;
    return { cost: objectiveFloor(0), risk: objectiveFloor(1), co2: objectiveFloor(2) };
  }

  magnitudes(): Triple {
    return [0, 1, 2].map((k) => this.exports.magnitude(k)) as Triple;
  }

  /** The numbers of the plans that the task has found: the best for its weights, then the archive's. */
  planNumbers(): number[] {
    const archived = Array.from({ length: this.exports.archiveSize() }, (_, index) => index);
    return this.exports.hasBest() ? [BEST, ...archived] : archived;
  }

  objectives(index = BEST): Objectives {
    const { planObjective } = this.exports;
    return { cost: planObjective(index, 0), risk: planObjective(index, 1), co2: planObjective(index, 2) };
  }

  plan(index = BEST): CorePlan {
    const { exports } = this;
    const { C } = this;
    const parts: Part[] = [];
    for (let part = 0, from = 0, count = exports.planParts(index); part < count; part++) {
      const to = exports.planEnd(index, part);
      parts.push({
        share: exports.planShare(index, part),
        landfills: this.copy(exports.planLandfills(index), part * C, (part + 1) * C),
        links: this.copy(exports.planLinks(index), from, to),
        units: this.copy(exports.planUnits(index), from, to),
      });
      from = to;
    }
    const { cost, risk, co2 } = this.objectives(index);
    return {
      cost,
      risk,
      co2,
      overflowUnits: exports.planOverflow(index),
      pattern: this.copy(exports.planPattern(index)),
      parts,
    };
  }

  private copy<View>(array: Reference, from?: number, to?: number): View {
    return this.exports.__getArrayView(array).slice(from, to) as View;
  }

  private fill(array: Reference, values: ArrayLike<number>): void {
    this.exports.__getArrayView(array).set(values);
  }
}
