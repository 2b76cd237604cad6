// A Mamdani system as bindings/forecast/fuzzy/compile.ts lays it out. Rows are taken a block at a time, and every degree of
// truth (of a term, a part of a rule, a whole rule) is a column of BLOCK numbers in one array, named by its offset.

import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Shape } from './membership';

/** Small enough for a block's columns to stay in the first-level cache. */
export const BLOCK: i32 = 64;

/** In the order of bindings/wasm/fuzzy.ts. */
export enum Operator {
  Min,
  Prod,
  Max,
  Probor,
  Sum,
  Not,
}

/** Fills a column with an input's membership of one term. */
export class Term {
  constructor(
    readonly column: i32,
    readonly input: i32,
    readonly shape: Shape,
    readonly a: f64,
    readonly b: f64,
    readonly c: f64,
    readonly d: f64,
  ) {}
}

/** column ← left ∘ right. */
export class Step {
  constructor(
    readonly column: i32,
    readonly operator: Operator,
    readonly left: i32,
    readonly right: i32,
  ) {}
}

/**
 * The slice of an output term between the heights `floor` and `floor + height`, with the rules that conclude it.
 * A rule's strength is weight · min(left, right). Where it reaches u into the slice, it adds
 * area1·u + area2·u² to the area and moment1·u + moment2·u² + moment3·u³ to the moment.
 */
export class Band {
  /** Two columns for each rule. */
  readonly operands: Ints;
  readonly weights: Doubles;

  constructor(
    rules: i32,
    readonly floor: f64,
    readonly height: f64,
    readonly area1: f64,
    readonly area2: f64,
    readonly moment1: f64,
    readonly moment2: f64,
    readonly moment3: f64,
  ) {
    this.operands = ints(2 * rules);
    this.weights = doubles(rules);
  }
}

/** An output term's memberships at the nodes from `first` on, with the columns of strengths that cut or scale it. */
export class Profile {
  readonly strengths: Ints;
  readonly values: Doubles;

  constructor(
    strengths: i32,
    readonly first: i32,
    nodes: i32,
  ) {
    this.strengths = ints(strengths);
    this.values = doubles(nodes);
  }
}

/**
 * One way to an output's centroid: bands, for the closed form, or profiles, for a weighted sum over nodes.
 * Positions run from 0 at `low` to 1 at `low + span`. Node counts are multiples of 4.
 */
export class Centroid {
  readonly bands: Band[] = [];
  readonly profiles: Profile[] = [];
  /** For each node: its weight, its weight times its position, and the aggregated membership of the row at hand. */
  readonly weights: Doubles;
  readonly levers: Doubles;
  readonly curve: Doubles;

  constructor(
    readonly output: i32,
    readonly low: f64,
    readonly span: f64,
    readonly implication: Operator,
    readonly aggregation: Operator,
    nodes: i32,
  ) {
    this.weights = doubles(nodes);
    this.levers = doubles(nodes);
    this.curve = doubles(nodes);
  }
}
