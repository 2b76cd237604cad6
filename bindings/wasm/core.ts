import { platform } from '#platform';
import type { Triple } from '../model/network/arrays.js';
import { INPUTS, type InputName } from '../model/network/fields.js';
import type { Objectives } from '../model/result/types.js';
import type { MgotsaParams } from '../model/params.js';
import { Coroutine, type Asyncified } from './coroutine.js';
import type { CoreInput } from './input.js';

/** An array in the core's memory. */
type Reference = number;

/** What assembly/index.ts exports and describes. */
export interface CoreExports extends Record<InputName, () => Reference>, Asyncified {
  create(H: number, C: number, D: number, T: number, kgPerUnit: number, archiveSize: number): void;
  allow(work: number, evaluations: number, used: number): void;
  prepare(): void;
  overflowUnits(): number;
  magnitude(k: number): number;
  objectiveFloor(k: number): number;
  reset(cost: number, risk: number, co2: number, seed: number, stream: number): void;
  duals(): Reference;
  inheritedPattern(index: number): Reference;
  searchAuto(gap: number, proofShare: number, inheritedCount: number): void;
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
  planSize(index: number): number;
  planLinks(index: number): Reference;
  planUnits(index: number): Reference;
}

/** A plan as the core stores it; assembly/network/plan.ts describes the arrays. */
export interface CorePlan extends Objectives {
  pattern: Uint8Array;
  landfills: Int32Array;
  links: Int32Array;
  units: Float64Array;
}

/** What a weighting takes over from its neighbours. */
export interface Inheritance {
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

  load({ H, C, D, T, unitsPerKg, arrays }: CoreInput, archiveSize: number): void {
    this.exports.create(H, C, D, T, 1 / unitsPerKg, archiveSize);
    for (const name of INPUTS) {
      const view = this.exports.__getArrayView(this.exports[name]());
      arrays[name].forEach((part, k) => view.set(part, k * part.length));
    }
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

  startAuto(gap: number, proofShare: number, inheritance?: Inheritance): void {
    const { exports } = this;
    if (inheritance) exports.__getArrayView(exports.duals()).set(inheritance.duals);
    inheritance?.patterns.forEach((pattern, i) => exports.__getArrayView(exports.inheritedPattern(i)).set(pattern));
    this.coroutine.start(() => exports.searchAuto(gap, proofShare, inheritance?.patterns.length ?? 0));
  }

  startPaper(algorithm: PaperAlgorithm, evaluations: number, firstAim: number, params: Partial<MgotsaParams>): void {
    const kind = PAPER_ALGORITHMS.indexOf(algorithm);
    const numbers = PAPER_PARAMS.map((name) => params[name] ?? 0);
    this.coroutine.start(() => this.exports.searchPaper(kind, evaluations, firstAim, ...numbers));
  }

  /** Decodes one pattern under the weights of the last `reset`, from the last pattern or afresh; true if it is feasible. */
  decode(pattern: Uint8Array, warm: boolean): boolean {
    this.exports.__getArrayView(this.exports.inheritedPattern(0)).set(pattern);
    return Boolean(this.exports.decode(warm));
  }

  duals(): Float64Array {
    return this.copy(this.exports.duals());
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
    const size = exports.planSize(index);
    return {
      ...this.objectives(index),
      pattern: this.copy(exports.planPattern(index)),
      landfills: this.copy(exports.planLandfills(index)),
      links: this.copy(exports.planLinks(index), size),
      units: this.copy(exports.planUnits(index), size),
    };
  }

  private copy<View>(array: Reference, length?: number): View {
    return this.exports.__getArrayView(array).slice(0, length) as View;
  }
}
