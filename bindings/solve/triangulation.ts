import type { CorePlan, Inheritance } from '../wasm/core.js';
import type { Triple } from '../model/network/arrays.js';
import { bestFor, scaledToRange, squaredDistance, weightedValue } from '../model/result/front.js';

export interface Solution {
  plan: CorePlan;
  duals: Float64Array;
  gap: number;
}

/** A weighting: a point of the triangle whose corners are the three objectives. */
export interface Vertex {
  weights: Triple;
  edges: Map<Vertex, Edge>;
  visits: number;
  solution?: Solution;
  /** Once it is solved: its place among the solved, and the value of the best plan in hand. */
  place: number;
  value: number;
}

export type Solved = Required<Vertex>;

/** Where an edge would be split: at `aShare · a + bShare · b`. */
interface Middle {
  aShare: number;
  bShare: number;
  weights: Triple;
  /** The least that a plan can be worth there, and the value of the best plan in hand. */
  least: number;
  value: number;
  /** How much the two ends prefer their own plans. */
  lead: number;
}

/** `middle` is absent until both ends are solved, and whenever one of them has changed. */
interface Edge {
  a: Vertex;
  b: Vertex;
  middle?: Middle;
}

/** A new vertex, with what its two parents give it to start from. */
export interface Split {
  vertex: Vertex;
  inheritance: Inheritance;
}

export const isSolved = (vertex: Vertex): vertex is Solved => vertex.solution !== undefined;

function mix(a: Triple, aShare: number, b: Triple, bShare: number): Triple {
  return [aShare * a[0] + bShare * b[0], aShare * a[1] + bShare * b[1], aShare * a[2] + bShare * b[2]];
}

/**
 * The weightings of a front. The optimal value is concave in the weights, so between two weightings it is at least the
 * blend of their values and at most the value of the best plan in hand: the difference, the regret, is the most that a
 * new plan could gain there.
 */
export class Triangulation {
  readonly vertices: Vertex[] = [];
  readonly solved: Solved[] = [];

  private readonly edges = new Set<Edge>();
  /** `[place]` of the solved vertices. */
  private readonly plans: CorePlan[] = [];

  add(weights: Triple, neighbours: readonly Vertex[]): Vertex {
    const vertex: Vertex = { weights, edges: new Map(), visits: 0, solution: undefined, place: -1, value: Infinity };
    for (const a of neighbours) {
      const edge: Edge = { a, b: vertex, middle: undefined };
      a.edges.set(vertex, edge);
      vertex.edges.set(a, edge);
      this.edges.add(edge);
    }
    this.vertices.push(vertex);
    return vertex;
  }

  best(weights: Triple): CorePlan {
    return bestFor(this.plans, weights);
  }

  settle(vertex: Vertex, solution: Solution): void {
    const { plan } = solution;
    vertex.solution = solution;
    if (vertex.place < 0) vertex.place = this.solved.push(vertex as Solved) - 1;
    this.plans[vertex.place] = plan;
    vertex.value = this.valueAt(vertex.weights);
    for (const other of this.solved) {
      const value = weightedValue(plan, other.weights);
      if (other !== vertex && value >= other.value) continue;
      other.value = Math.min(other.value, value);
      for (const edge of other.edges.values()) edge.middle = undefined;
    }
    for (const { middle } of this.edges) {
      if (middle) middle.value = Math.min(middle.value, weightedValue(plan, middle.weights));
    }
  }

  /** Splits the edge where the front is least known, if any leaves something to gain. */
  split(): Split | undefined {
    const scaled = scaledToRange(this.plans);
    // Weight on an objective that has been the same in every plan only repeats the weightings without it.
    const constant = [0, 1, 2].filter((k) => scaled.every((point) => point[k] === 0));
    let widest: Edge | undefined;
    let most = 1e-7;
    for (const edge of this.edges) {
      const { a, b } = edge;
      if (!isSolved(a) || !isSolved(b)) continue;
      const { weights, value, least, lead } = (edge.middle ??= this.middleOf(a, b));
      // Plans that are far apart leave a hole in the front even where no weighting gains much.
      const hole = 0.01 * squaredDistance(scaled[a.place], scaled[b.place]) * Math.min(1, 1e3 * lead);
      if (value - least + hole <= most || constant.some((k) => weights[k] > 0)) continue;
      most = value - least + hole;
      widest = edge;
    }
    return widest && this.splitEdge(widest);
  }

  private valueAt(weights: Triple): number {
    let least = Infinity;
    for (const plan of this.plans) least = Math.min(least, weightedValue(plan, weights));
    return least;
  }

  /** Each weighting is scaled to an optimum of 1; one whose optimum is 0, to the largest value among the plans. */
  private sizeOf({ value, weights }: Solved): number {
    return value || Math.max(...this.plans.map((plan) => weightedValue(plan, weights))) || 1;
  }

  /** Where the two ends' plans are worth the same, but not close to an end. */
  private middleOf(a: Solved, b: Solved): Middle {
    const aLead = (weightedValue(b.solution.plan, a.weights) - a.value) / this.sizeOf(a);
    const bLead = (weightedValue(a.solution.plan, b.weights) - b.value) / this.sizeOf(b);
    const share = Math.min(0.85, Math.max(0.15, bLead / (aLead + bLead) || 0.5));
    const aShare = share / this.sizeOf(a);
    const bShare = (1 - share) / this.sizeOf(b);
    const weights = mix(a.weights, aShare, b.weights, bShare);
    const least = aShare * a.value + bShare * b.value;
    return { aShare, bShare, weights, least, value: this.valueAt(weights), lead: aLead + bLead };
  }

  private splitEdge(edge: Edge): Split {
    const { a, b } = edge;
    const { aShare, bShare, weights } = edge.middle!;
    a.edges.delete(b);
    b.edges.delete(a);
    this.edges.delete(edge);
    // Weights are shown to people: the first that is not 0 becomes 1, and the rest get four digits.
    const unit = weights.find((weight) => weight > 0) ?? 1;
    const shown = weights.map((weight) => Number((weight / unit).toPrecision(4))) as Triple;
    const opposite = [...a.edges.keys()].filter((vertex) => b.edges.has(vertex));
    const [from, to] = [a.solution!, b.solution!];
    const duals = new Float64Array(from.duals.length);
    for (let i = 0; i < duals.length; i++) duals[i] = (aShare * from.duals[i] + bShare * to.duals[i]) / unit;
    return {
      vertex: this.add(shown, [a, b, ...opposite]),
      inheritance: { duals, patterns: [from.plan.pattern, to.plan.pattern] },
    };
  }
}
