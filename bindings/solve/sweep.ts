import type { CoreInput } from '../wasm/input.js';
import type { Triple } from '../model/network/arrays.js';
import { bestFor, indexOfLeast, provedGap } from '../model/result/front.js';
import { DEFAULT_PARAMS, PLAIN_PARAMS } from '../model/params.js';
import { defaultWork, type Job, type Schedule } from './schedule.js';
import type { AutoTask, Outcome, Task } from './task.js';
import { isSolved, Triangulation, type Vertex } from './triangulation.js';

const WEIGHTINGS = 66;
/** Without a time limit, the effort of all tasks together; a first visit to a weighting takes 1. */
const EFFORT = 86;
/** A first visit ends at this gap. */
const FIRST_VISIT_GAP = 5e-4;
/** Tasks out at once without a time limit, and so the most threads that help then. */
export const SWEEP_WIDTH = 8;
/** Of the work for a single weighting, the share that each weighting of a front gets. */
const WORK_SHARE = 0.032;
const LEAST_WORK = 1.5e7;
/** Limits and single sourcing take several searches for one weighting: there are fewer weightings, each with more effort. */
const NESTED_FACTOR = 4;

const visitWork = (input: CoreInput): number =>
  Math.max(WORK_SHARE * defaultWork(input), Math.min(LEAST_WORK, 0.1 * defaultWork(input)));
/** Where visits are long, a front makes fewer: shorter ones would widen its gaps. */
const visitShare = (input: CoreInput): number => (visitWork(input) > 1.2e8 ? 0.82 : 1);
export const sweepWork = (input: CoreInput): number => visitShare(input) * EFFORT * visitWork(input);
/** Under a short time limit, a visit with less than this share of its work finds a poor plan, so there are fewer. */
const LEAST_VISIT_SHARE = 0.4;
const FEWEST_VISITS = 12;

function visitMilliseconds({ input, deadline, threads, writing }: Job): number {
  const each = (end: number, visits: number): number => ((end - Date.now()) * threads) / Math.max(visits, 4 * threads);
  const longest = each(deadline + writing.spared(FEWEST_VISITS), FEWEST_VISITS);
  return Math.max(
    each(deadline, EFFORT),
    Math.min(longest, (LEAST_VISIT_SHARE * WORK_SHARE * defaultWork(input)) / 1e6),
  );
}

/** What the solved weightings may keep for their neighbours to start from. */
const MOST_BYTES = 500e6;
/**
 * Weighted sums miss the plans in the front's dents. On networks with at most this many links over all periods, where
 * the dents are deep and moves are cheap, every so many tasks a short tabu search walks among the runners-up.
 */
const EXPLORED_LINKS = 5000;
const EXPLORE_EVERY = 10;
const EXPLORE_EVALUATIONS = 10_000;
/** Where first visits have less time than this, none goes on exploring or branching, and most make only one descent. */
const HURRIED_MILLISECONDS = 8;
/** Such a brief visit often ends early, so it may take longer when it needs to. */
const BRIEF_EFFORT = 1.6;

/** `auto` for a front: short searches for the weightings where it is least known, then longer ones for the widest gaps. */
export class Sweep implements Schedule {
  readonly width: number;
  readonly expected: number;

  private readonly weightings = new Triangulation();
  private readonly waiting: Vertex[];
  private readonly out = new Map<Task, Vertex>();
  private readonly milliseconds: number;
  private readonly mostVertices: number;
  /** The effort of a first visit. */
  private readonly unit: number;
  private issued = 0;
  private effort = 0;
  private found = 0;

  /** `magnitudes` are the objectives' orders of size; one that is 0 is left out. */
  constructor(
    private readonly job: Job,
    magnitudes: Triple,
  ) {
    const timed = job.deadline < Infinity;
    this.width = timed ? 2 * job.threads - 1 : SWEEP_WIDTH;
    this.milliseconds = visitMilliseconds(job);
    const fitting = Math.floor(MOST_BYTES / (20 * job.input.H * job.input.T));
    this.unit = job.input.span > 0 || job.settings.limits ? NESTED_FACTOR : 1;
    this.expected = (visitShare(job.input) * WEIGHTINGS) / this.unit;
    this.mostVertices = timed ? Math.max(WEIGHTINGS, Math.min(fitting, 400)) / this.unit : this.expected;

    const varying = [0, 1, 2].filter((k) => magnitudes[k] > 0);
    const axes = varying.length > 0 ? varying : [0];
    const { weightings } = this;
    for (const axis of axes) weightings.add([0, 1, 2].map((k) => Number(k === axis)) as Triple, weightings.vertices);
    if (axes.length === 3)
      weightings.add(magnitudes.map((size) => magnitudes[0] / size) as Triple, weightings.vertices);
    this.waiting = [...weightings.vertices];
  }

  next(): Task | undefined {
    if (Date.now() >= this.deadline()) return undefined;
    const first = this.waiting.shift();
    // The cheapest plan is the hardest to find and the one that is asked for most.
    if (first) return this.issue(first, first.weights[1] + first.weights[2] === 0 ? 3 : 1);
    const { deadline, input, settings } = this.job;
    if (deadline === Infinity && this.effort >= visitShare(input) * EFFORT) return undefined;
    const explores =
      this.unit === 1 && input.H * input.C * input.T <= EXPLORED_LINKS && this.milliseconds >= HURRIED_MILLISECONDS;
    if (explores && this.issued % EXPLORE_EVERY === EXPLORE_EVERY - 1) {
      const exploring = {
        algorithm: 'ts',
        evaluations: EXPLORE_EVALUATIONS,
        params: { ...DEFAULT_PARAMS.ts, ...PLAIN_PARAMS.ts },
      } as const;
      return {
        ...exploring,
        id: this.issued++,
        seed: settings.seed,
        weights: [1, 0, 0],
        deadline,
        milliseconds: 2 * this.milliseconds,
      };
    }
    const split = this.hasRoom() && this.weightings.split();
    return split ? this.issue(split.vertex, 1, split.inheritance) : (this.revisit() ?? this.retry());
  }

  accept(task: Task, { plans, duals, bound, miss }: Outcome): boolean {
    if (miss?.proved) return true;
    // The best plan comes twice: first, and in the task's archive.
    this.found += Math.max(0, plans.length - 1);
    const vertex = this.out.get(task);
    this.out.delete(task);
    if (!vertex || !duals || plans.length === 0) return false;
    const { weights, solution } = vertex;
    const plan = bestFor(solution ? [solution.plan, plans[0]] : [plans[0]], weights);
    const gap = provedGap({ ...plan, weights, bound }) ?? Infinity;
    this.weightings.settle(vertex, { plan, duals, gap: Math.min(gap, solution?.gap ?? Infinity) });
    return false;
  }

  /** While few plans are found, few are to be written, which leaves more time to search. */
  private deadline(): number {
    return this.job.deadline + this.job.writing.spared(this.found + this.out.size + 1);
  }

  private hasRoom(): boolean {
    return this.weightings.vertices.length < this.mostVertices;
  }

  /** The task gets the effort of so many first `visits`. */
  private issue(vertex: Vertex, visits: number, inheritance?: AutoTask['inheritance']): Task {
    const effort = visits * this.unit;
    const { settings, input } = this.job;
    const deadline = this.deadline();
    const again = vertex.visits++ > 0;
    const hurried = !again && this.milliseconds < HURRIED_MILLISECONDS;
    const brief = hurried && inheritance !== undefined && this.unit === 1;
    this.effort += effort;
    const task: AutoTask = {
      algorithm: 'auto',
      id: this.issued++,
      seed: settings.seed,
      weights: vertex.weights,
      deadline,
      work: deadline < Infinity ? Infinity : effort * visitWork(input),
      milliseconds: (brief ? BRIEF_EFFORT : effort) * this.milliseconds,
      gap: again ? settings.gap : Math.max(settings.gap, FIRST_VISIT_GAP),
      proofShare: again ? 0.5 : hurried ? 0 : 0.15,
      inheritance,
      brief,
    };
    this.out.set(task, vertex);
    return task;
  }

  /** Under limits, a visit may end without a plan. The next has twice the effort. */
  private retry(): Task | undefined {
    const open = this.weightings.vertices.filter((vertex) => !isSolved(vertex));
    if (open.length === 0 || this.out.size > 0) return undefined;
    const vertex = open[indexOfLeast(open, ({ visits }) => visits)];
    return this.issue(vertex, 2 ** Math.min(3, vertex.visits));
  }

  /** Spends what is left on the widest gap, from the best plan for it. With less effort, it would only repeat the first visit. */
  private revisit(): Task | undefined {
    const { solved } = this.weightings;
    const busy = new Set(this.out.values());
    const open = solved.filter((vertex) => vertex.solution.gap > 2 * this.job.settings.gap && !busy.has(vertex));
    // An outcome that is still to come may open an edge worth splitting.
    if (open.length === 0 || (this.hasRoom() && busy.size > 0)) return undefined;
    const vertex = open[indexOfLeast(open, ({ solution, visits }) => -solution.gap / 2 ** visits)];
    const best = this.weightings.best(vertex.weights);
    const effort = vertex.visits > 1 ? 8 : 4;
    return this.issue(vertex, effort, { duals: vertex.solution.duals, patterns: [best.pattern] });
  }
}
