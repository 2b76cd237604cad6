// The fuzzy binary's exports. An instance holds one system, which bindings/forecast/fuzzy/compile.ts builds part by part and
// has validated. Columns are given by number here, and a function that returns an array leaves it to be filled.

import { Doubles } from '../runtime/arrays';
import { BATCH, Engine } from './engine';
import { countOutside } from './kernels.simd';
import { Shape } from './membership';
import { Band, BLOCK, Centroid, Operator, Profile, Step, Term } from './system';

export { membership } from './membership';

let engine = new Engine(0, 0, 0);

function lastCentroid(): Centroid {
  return engine.centroids[engine.centroids.length - 1];
}

export function begin(inputs: i32, outputs: i32, columns: i32): void {
  engine = new Engine(inputs, outputs, columns);
}

export function addTerm(column: i32, input: i32, shape: Shape, a: f64, b: f64, c: f64, d: f64): void {
  engine.terms.push(new Term(column * BLOCK, input, shape, a, b, c, d));
}

export function addConstant(column: i32, value: f64): void {
  engine.columns.fill(value, column * BLOCK, (column + 1) * BLOCK);
}

export function addStep(column: i32, operator: Operator, left: i32, right: i32): void {
  engine.steps.push(new Step(column * BLOCK, operator, left * BLOCK, right * BLOCK));
}

export function addCentroid(
  output: i32,
  low: f64,
  span: f64,
  implication: Operator,
  aggregation: Operator,
  nodes: i32,
): void {
  engine.centroids.push(new Centroid(output, low, span, implication, aggregation, nodes));
}

export function setNode(node: i32, position: f64, weight: f64): void {
  lastCentroid().weights[node] = weight;
  lastCentroid().levers[node] = weight * position;
}

export function addBand(rules: i32, floor: f64, height: f64, a1: f64, a2: f64, m1: f64, m2: f64, m3: f64): void {
  lastCentroid().bands.push(new Band(rules, floor, height, a1, a2, m1, m2, m3));
}

/** Sets a rule of the band added last. */
export function setBandRule(rule: i32, left: i32, right: i32, weight: f64): void {
  const bands = lastCentroid().bands;
  const band = bands[bands.length - 1];
  band.operands[2 * rule] = left * BLOCK;
  band.operands[2 * rule + 1] = right * BLOCK;
  band.weights[rule] = weight;
}

export function addProfile(strengths: i32, first: i32, nodes: i32): Doubles {
  const profile = new Profile(strengths, first, nodes);
  lastCentroid().profiles.push(profile);
  return profile.values;
}

/** Sets a column of strengths of the profile added last. */
export function setProfileStrength(index: i32, column: i32): void {
  const profiles = lastCentroid().profiles;
  profiles[profiles.length - 1].strengths[index] = column * BLOCK;
}

export function batchRows(): i32 {
  return BATCH;
}

export function inputs(): Doubles {
  return engine.inputs;
}

export function outputs(): Doubles {
  return engine.outputs;
}

export function evaluate(rows: i32): void {
  engine.evaluate(rows);
}

/** How many of an input's first `rows` values are not within [low, high]. */
export function outside(input: i32, rows: i32, low: f64, high: f64): i32 {
  return countOutside(engine.inputs, input * BATCH, input * BATCH + rows, low, high);
}

/** How many of an output's first `rows` values are NaN. */
export function unanswered(output: i32, rows: i32): i32 {
  return countOutside(engine.outputs, output * BATCH, output * BATCH + rows, -Infinity, Infinity);
}

/** A column's value after the evaluation of a single row. */
export function degree(column: i32): f64 {
  return engine.columns[column * BLOCK];
}
