import { Doubles, doubles } from '../runtime/arrays';
import { addBand, aggregate, combine, fuzzify, integrate } from './kernels.simd';
import { membership, Shape } from './membership';
import { BLOCK, Centroid, Step, Term } from './system';

/** The most rows that one call takes; a multiple of BLOCK. */
export const BATCH: i32 = 2048;

/** Mamdani inference on batches of rows. Nothing is allocated once the system is built. */
export class Engine {
  readonly terms: Term[] = [];
  readonly steps: Step[] = [];
  /** An output takes the first of its centroids that has any area. */
  readonly centroids: Centroid[] = [];
  /** `[variable·BATCH + row]`; an output is NaN where no rule fires. */
  readonly inputs: Doubles;
  readonly outputs: Doubles;
  readonly columns: Doubles;
  /** A column of areas, then one of moments. */
  private readonly sums: Doubles = doubles(2 * BLOCK);

  constructor(inputs: i32, outputs: i32, columns: i32) {
    this.inputs = doubles(inputs * BATCH);
    this.outputs = doubles(outputs * BATCH);
    this.columns = doubles(columns * BLOCK);
  }

  evaluate(rows: i32): void {
    for (let at = 0; at < this.outputs.length; at += BATCH) this.outputs.fill(NaN, at, at + rows);
    for (let first = 0; first < rows; first += BLOCK) {
      const count = min(BLOCK, rows - first);
      this.fireRules(first, count);
      for (let i = 0; i < this.centroids.length; i++) this.defuzzify(this.centroids[i], first, count);
    }
  }

  private fireRules(first: i32, count: i32): void {
    const columns = this.columns;
    const inputs = this.inputs;
    for (let i = 0; i < this.terms.length; i++) {
      const term = this.terms[i];
      const from = term.input * BATCH + first;
      if (term.shape == Shape.Trapezoid) {
        fuzzify(columns, term, inputs, from);
        continue;
      }
      for (let row = 0; row < count; row++)
        columns[term.column + row] = membership(term.shape, term.a, term.b, term.c, term.d, inputs[from + row]);
    }
    for (let i = 0; i < this.steps.length; i++) {
      const step = this.steps[i];
      combine(columns, step.column, step.operator, step.left, step.right);
    }
  }

  private defuzzify(centroid: Centroid, first: i32, count: i32): void {
    const sums = this.sums;
    const outputs = this.outputs;
    const to = centroid.output * BATCH + first;
    const sampled = centroid.profiles.length > 0;
    sums.fill(0);
    for (let i = 0; i < centroid.bands.length; i++) addBand(sums, centroid.bands[i], this.columns);
    for (let row = 0; row < count; row++) {
      if (!isNaN(outputs[to + row])) continue;
      if (sampled) this.sample(centroid, row);
      if (sums[row] > 0) outputs[to + row] = centroid.low + centroid.span * (sums[BLOCK + row] / sums[row]);
    }
  }

  private sample(centroid: Centroid, row: i32): void {
    let from = centroid.curve.length;
    let to = 0;
    for (let i = 0; i < centroid.profiles.length; i++) {
      const profile = centroid.profiles[i];
      for (let j = 0; j < profile.strengths.length; j++) {
        const strength = this.columns[profile.strengths[j] + row];
        if (strength <= 0) continue;
        aggregate(centroid, profile, strength);
        from = min(from, profile.first);
        to = max(to, profile.first + profile.values.length);
      }
    }
    integrate(this.sums, row, centroid, from, to);
  }
}
