// Two rows, or two nodes, to a vector. Doubles, because a Gaussian's tail fires rules far below the least float.

import { address, Doubles } from '../runtime/arrays';
import { slope } from './membership';
import { Band, BLOCK, Centroid, Operator, Profile, Term } from './system';

const COLUMN_BYTES: usize = usize(BLOCK) << 3;

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function probor(a: v128, b: v128): v128 {
  return f64x2.sub(f64x2.add(a, b), f64x2.mul(a, b));
}

/** How many of `values[from..to)` are not within [low, high]. */
export function countOutside(values: Doubles, from: i32, to: i32, low: f64, high: f64): i32 {
  const lows = f64x2.splat(low);
  const highs = f64x2.splat(high);
  let inside = i64x2.splat(0);
  let i = from;
  for (; i + 1 < to; i += 2) {
    const x = v128.load(address(values, i));
    inside = i64x2.sub(inside, v128.and(f64x2.ge(x, lows), f64x2.le(x, highs)));
  }
  const last = i < to && values[i] >= low && values[i] <= high ? 1 : 0;
  return to - from - i32(i64x2.extract_lane(inside, 0) + i64x2.extract_lane(inside, 1)) - last;
}

/** Fills a trapezoid's column from the block of inputs that starts at `from`. */
export function fuzzify(columns: Doubles, term: Term, inputs: Doubles, from: i32): void {
  const source = address(inputs, from);
  const target = address(columns, term.column);
  const a = f64x2.splat(term.a);
  const b = f64x2.splat(term.b);
  const c = f64x2.splat(term.c);
  const d = f64x2.splat(term.d);
  const up = f64x2.splat(slope(term.b - term.a));
  const down = f64x2.splat(slope(term.d - term.c));
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  for (let at: usize = 0; at < COLUMN_BYTES; at += 16) {
    const x = v128.load(source + at);
    const rise = v128.bitselect(one, f64x2.mul(f64x2.sub(x, a), up), f64x2.ge(x, b));
    const fall = v128.bitselect(one, f64x2.mul(f64x2.sub(d, x), down), f64x2.le(x, c));
    v128.store(target + at, f64x2.pmax(zero, f64x2.pmin(rise, fall)));
  }
}

export function combine(columns: Doubles, column: i32, operator: Operator, left: i32, right: i32): void {
  const to = address(columns, column);
  const a = address(columns, left);
  const b = address(columns, right);
  if (operator == Operator.Min) {
    for (let at: usize = 0; at < COLUMN_BYTES; at += 32) {
      v128.store(to + at, f64x2.pmin(v128.load(a + at), v128.load(b + at)));
      v128.store(to + at, f64x2.pmin(v128.load(a + at, 16), v128.load(b + at, 16)), 16);
    }
  } else if (operator == Operator.Max) {
    for (let at: usize = 0; at < COLUMN_BYTES; at += 16)
      v128.store(to + at, f64x2.pmax(v128.load(a + at), v128.load(b + at)));
  } else if (operator == Operator.Prod) {
    for (let at: usize = 0; at < COLUMN_BYTES; at += 16)
      v128.store(to + at, f64x2.mul(v128.load(a + at), v128.load(b + at)));
  } else if (operator == Operator.Probor) {
    for (let at: usize = 0; at < COLUMN_BYTES; at += 16)
      v128.store(to + at, probor(v128.load(a + at), v128.load(b + at)));
  } else {
    const one = f64x2.splat(1);
    for (let at: usize = 0; at < COLUMN_BYTES; at += 16) v128.store(to + at, f64x2.sub(one, v128.load(a + at)));
  }
}

/** Adds to two rows' area at `sums`, and to their moment a column further, from Σu, Σu² and Σu³. */
function addPowers(sums: usize, band: Band, first: v128, second: v128, third: v128): void {
  const area = f64x2.add(f64x2.mul(first, f64x2.splat(band.area1)), f64x2.mul(second, f64x2.splat(band.area2)));
  const moment = f64x2.add(
    f64x2.add(f64x2.mul(first, f64x2.splat(band.moment1)), f64x2.mul(second, f64x2.splat(band.moment2))),
    f64x2.mul(third, f64x2.splat(band.moment3)),
  );
  v128.store(sums, f64x2.add(v128.load(sums), area));
  v128.store(sums + COLUMN_BYTES, f64x2.add(v128.load(sums + COLUMN_BYTES), moment));
}

/** Adds a band's share to each row's area, `sums[row]`, and moment, `sums[BLOCK + row]`. */
export function addBand(sums: Doubles, band: Band, columns: Doubles): void {
  const operands = band.operands;
  const weights = band.weights;
  const rules = weights.length;
  const partial = band.height < 1;
  const floor = f64x2.splat(band.floor);
  const height = f64x2.splat(band.height);
  const zero = f64x2.splat(0);
  // Four rows at a time, as u and v, so that the six sums stay in registers over all of the rules.
  for (let row = 0; row < BLOCK; row += 4) {
    const base = address(columns, row);
    let u1 = zero;
    let u2 = zero;
    let u3 = zero;
    let v1 = zero;
    let v2 = zero;
    let v3 = zero;
    for (let rule = 0; rule < rules; rule++) {
      const left = base + (usize(operands[2 * rule]) << 3);
      const right = base + (usize(operands[2 * rule + 1]) << 3);
      const weight = v128.load64_splat(address(weights, rule));
      let u = f64x2.mul(weight, f64x2.pmin(v128.load(left), v128.load(right)));
      let v = f64x2.mul(weight, f64x2.pmin(v128.load(left, 16), v128.load(right, 16)));
      if (partial) {
        u = f64x2.pmin(height, f64x2.pmax(zero, f64x2.sub(u, floor)));
        v = f64x2.pmin(height, f64x2.pmax(zero, f64x2.sub(v, floor)));
      }
      const uu = f64x2.mul(u, u);
      const vv = f64x2.mul(v, v);
      u1 = f64x2.add(u1, u);
      v1 = f64x2.add(v1, v);
      u2 = f64x2.add(u2, uu);
      v2 = f64x2.add(v2, vv);
      u3 = f64x2.add(u3, f64x2.mul(uu, u));
      v3 = f64x2.add(v3, f64x2.mul(vv, v));
    }
    addPowers(address(sums, row), band, u1, u2, u3);
    addPowers(address(sums, row + 2), band, v1, v2, v3);
  }
}

/** Cuts or scales a profile by `strength`, and joins it to the centroid's curve. */
export function aggregate(centroid: Centroid, profile: Profile, strength: f64): void {
  const curve = address(centroid.curve, profile.first);
  const values = address(profile.values, 0);
  const bytes = usize(profile.values.length) << 3;
  const h = f64x2.splat(strength);
  const cut = centroid.implication == Operator.Min;
  const aggregation = centroid.aggregation;
  for (let at: usize = 0; at < bytes; at += 32) {
    let u = v128.load(values + at);
    let v = v128.load(values + at, 16);
    if (cut) {
      u = f64x2.pmin(u, h);
      v = f64x2.pmin(v, h);
    } else {
      u = f64x2.mul(u, h);
      v = f64x2.mul(v, h);
    }
    const p = v128.load(curve + at);
    const q = v128.load(curve + at, 16);
    if (aggregation == Operator.Max) {
      v128.store(curve + at, f64x2.pmax(p, u));
      v128.store(curve + at, f64x2.pmax(q, v), 16);
    } else if (aggregation == Operator.Sum) {
      v128.store(curve + at, f64x2.add(p, u));
      v128.store(curve + at, f64x2.add(q, v), 16);
    } else {
      v128.store(curve + at, probor(p, u));
      v128.store(curve + at, probor(q, v), 16);
    }
  }
}

/** Sets a row's area and moment from the nodes `from..to` of the curve, and clears those. */
export function integrate(sums: Doubles, row: i32, centroid: Centroid, from: i32, to: i32): void {
  const curve = address(centroid.curve, 0);
  const weights = address(centroid.weights, 0);
  const levers = address(centroid.levers, 0);
  const zero = f64x2.splat(0);
  let area = zero;
  let moment = zero;
  for (let at = usize(from) << 3, end = usize(to) << 3; at < end; at += 32) {
    const u = v128.load(curve + at);
    const v = v128.load(curve + at, 16);
    area = f64x2.add(area, f64x2.add(f64x2.mul(u, v128.load(weights + at)), f64x2.mul(v, v128.load(weights + at, 16))));
    moment = f64x2.add(
      moment,
      f64x2.add(f64x2.mul(u, v128.load(levers + at)), f64x2.mul(v, v128.load(levers + at, 16))),
    );
    v128.store(curve + at, zero);
    v128.store(curve + at, zero, 16);
  }
  sums[row] = total(area);
  sums[BLOCK + row] = total(moment);
}
