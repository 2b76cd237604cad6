// The scalar twins of kernels.simd.ts, which documents them.

import { Doubles } from '../runtime/arrays';
import { slope } from './membership';
import { Band, BLOCK, Centroid, Operator, Profile, Term } from './system';

export function countOutside(values: Doubles, from: i32, to: i32, low: f64, high: f64): i32 {
  let outside = 0;
  for (let i = from; i < to; i++) if (!(values[i] >= low && values[i] <= high)) outside++;
  return outside;
}

export function fuzzify(columns: Doubles, term: Term, inputs: Doubles, from: i32): void {
  const column = term.column;
  const a = term.a;
  const b = term.b;
  const c = term.c;
  const d = term.d;
  const up = slope(b - a);
  const down = slope(d - c);
  for (let row = 0; row < BLOCK; row++) {
    const x = inputs[from + row];
    columns[column + row] = x < a || x > d ? 0 : x < b ? (x - a) * up : x > c ? (d - x) * down : 1;
  }
}

export function combine(columns: Doubles, column: i32, operator: Operator, left: i32, right: i32): void {
  if (operator == Operator.Min || operator == Operator.Max) {
    // Choosing the address by arithmetic avoids a branch that no processor can predict.
    const less = operator == Operator.Min ? left : right;
    const other = left + right - less;
    for (let row = 0; row < BLOCK; row++)
      columns[column + row] = columns[other + row + (less - other) * i32(columns[left + row] < columns[right + row])];
  } else if (operator == Operator.Prod) {
    for (let row = 0; row < BLOCK; row++) columns[column + row] = columns[left + row] * columns[right + row];
  } else if (operator == Operator.Probor) {
    for (let row = 0; row < BLOCK; row++) {
      const a = columns[left + row];
      const b = columns[right + row];
      columns[column + row] = a + b - a * b;
    }
  } else {
    for (let row = 0; row < BLOCK; row++) columns[column + row] = 1 - columns[left + row];
  }
}

export function addBand(sums: Doubles, band: Band, columns: Doubles): void {
  const floor = band.floor;
  const height = band.height;
  const area1 = band.area1;
  const area2 = band.area2;
  const moment1 = band.moment1;
  const moment2 = band.moment2;
  const moment3 = band.moment3;
  for (let rule = 0; rule < band.weights.length; rule++) {
    const left = band.operands[2 * rule];
    const right = band.operands[2 * rule + 1];
    const weight = band.weights[rule];
    for (let row = 0; row < BLOCK; row++) {
      // A minimum without a branch; passing over the rules that do not fire costs more than it saves.
      const a = columns[left + row];
      const b = columns[right + row];
      const less = i32(a < b);
      let u = weight * (a * less + b * (1 - less));
      if (height < 1) u = min(height, max(0, u - floor));
      sums[row] += u * (area1 + u * area2);
      sums[BLOCK + row] += u * (moment1 + u * (moment2 + u * moment3));
    }
  }
}

export function aggregate(centroid: Centroid, profile: Profile, strength: f64): void {
  const curve = centroid.curve;
  const values = profile.values;
  const first = profile.first;
  const nodes = values.length;
  const cut = centroid.implication == Operator.Min;
  if (centroid.aggregation == Operator.Max) {
    for (let node = 0; node < nodes; node++) {
      const value = values[node];
      const u = cut ? (value < strength ? value : strength) : value * strength;
      if (u > curve[first + node]) curve[first + node] = u;
    }
    return;
  }
  const sum = centroid.aggregation == Operator.Sum;
  for (let node = 0; node < nodes; node++) {
    const value = values[node];
    const u = cut ? (value < strength ? value : strength) : value * strength;
    const before = curve[first + node];
    curve[first + node] = sum ? before + u : before + u - before * u;
  }
}

export function integrate(sums: Doubles, row: i32, centroid: Centroid, from: i32, to: i32): void {
  const curve = centroid.curve;
  const weights = centroid.weights;
  const levers = centroid.levers;
  let area: f64 = 0;
  let moment: f64 = 0;
  for (let node = from; node < to; node++) {
    area += curve[node] * weights[node];
    moment += curve[node] * levers[node];
  }
  curve.fill(0, from, to);
  sums[row] = area;
  sums[BLOCK + row] = moment;
}
