import { BATCH, Engine } from '../../assembly/fuzzy/engine';
import * as scalar from '../../assembly/fuzzy/kernels.scalar';
import * as simd from '../../assembly/fuzzy/kernels.simd';
import { membership, Shape } from '../../assembly/fuzzy/membership';
import { Band, BLOCK, Centroid, Operator, Profile, Step, Term } from '../../assembly/fuzzy/system';
import { Doubles, doubles } from '../../assembly/runtime/arrays';

/** Numbers in [0, 1], a third of them 0. */
function degrees(length: i32): Doubles {
  const values = doubles(length);
  for (let i = 0; i < length; i++) values[i] = max(0, (f64((i * i * 7919 + 13) % 151) - 50) / 100);
  return values;
}

function largestDifference(a: Doubles, b: Doubles): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < a.length; i++) largest = max(largest, abs(a[i] - b[i]));
  return largest;
}

/** The triangle on [center − 1/4, center + 1/4] has the area (h − h²/2)/2 below h. */
function triangleBand(center: f64, column: i32): Band {
  const band = new Band(1, 0, 1, 0.5, -0.25, 0.5 * center, -0.25 * center, 0);
  band.operands.fill(column);
  band.weights[0] = 1;
  return band;
}

describe('membership', () => {
  it('is 1 on a vertical edge and at a singleton', () => {
    expect(membership(Shape.Trapezoid, 2, 2, 3, 5, 2)).toBe(1);
    expect(membership(Shape.Trapezoid, 2, 2, 3, 5, 1.999)).toBe(0);
    expect(membership(Shape.Trapezoid, 2, 2, 3, 5, 4)).toBe(0.5);
    expect(membership(Shape.Trapezoid, 2, 2, 2, 2, 2)).toBe(1);
  });

  it('has the known points of each curve', () => {
    expect(membership(Shape.Gaussian, 2, 5, 0, 0, 7)).toBeCloseTo(0.60653066, 7);
    expect(membership(Shape.TwoGaussians, 1, 3, 2, 4, 3.5)).toBe(1);
    expect(membership(Shape.TwoGaussians, 1, 3, 2, 4, 8)).toBeCloseTo(0.13533528, 7);
    expect(membership(Shape.Bell, 2, 4, 6, 0, 4)).toBe(0.5);
    expect(membership(Shape.Sigmoid, 1, 4, 0, 0, 5)).toBeCloseTo(0.73105858, 7);
    expect(membership(Shape.SigmoidDifference, 1, 3, 1, 5, 4)).toBeCloseTo(0.46211716, 7);
    expect(membership(Shape.SigmoidProduct, 2, 4, -2, 4, 4)).toBe(0.25);
    expect(membership(Shape.S, 0, 4, 0, 0, 1)).toBe(0.125);
    expect(membership(Shape.Z, 0, 4, 0, 0, 1)).toBe(0.875);
    expect(membership(Shape.Pi, 0, 4, 6, 10, 9)).toBe(0.125);
  });
});

describe('each SIMD kernel agrees with its scalar twin', () => {
  it('countOutside, at odd lengths and with NaN', () => {
    const values = degrees(41);
    values[7] = values[40] = NaN;
    for (let to = 3; to <= 41; to++)
      expect(simd.countOutside(values, 2, to, 0.2, 0.8)).toBe(scalar.countOutside(values, 2, to, 0.2, 0.8));
    expect(simd.countOutside(values, 0, 41, 0, 1)).toBe(2);
  });

  it('fuzzify, with shoulders and a singleton', () => {
    const inputs = degrees(BLOCK);
    const terms = [
      new Term(0, 0, Shape.Trapezoid, 0.1, 0.3, 0.4, 0.9),
      new Term(0, 0, Shape.Trapezoid, 0, 0, 0, 0),
      new Term(0, 0, Shape.Trapezoid, -Infinity, -Infinity, 0.2, 0.6),
      new Term(0, 0, Shape.Trapezoid, 0.2, 0.6, Infinity, Infinity),
    ];
    for (let i = 0; i < terms.length; i++) {
      const a = doubles(BLOCK);
      const b = doubles(BLOCK);
      simd.fuzzify(a, terms[i], inputs, 0);
      scalar.fuzzify(b, terms[i], inputs, 0);
      expect(largestDifference(a, b)).toBe(0);
    }
  });

  it('combine', () => {
    const operators = [Operator.Min, Operator.Prod, Operator.Max, Operator.Probor, Operator.Not];
    for (let i = 0; i < operators.length; i++) {
      const a = degrees(3 * BLOCK);
      const b = degrees(3 * BLOCK);
      simd.combine(a, 2 * BLOCK, operators[i], 0, BLOCK);
      scalar.combine(b, 2 * BLOCK, operators[i], 0, BLOCK);
      expect(largestDifference(a, b)).toBe(0);
    }
  });

  it('addBand, on a part of a term', () => {
    const band = new Band(2, 0.2, 0.5, 1, -0.4, 0.7, 0.3, -0.1);
    for (let i = 0; i < 4; i++) band.operands[i] = i * BLOCK;
    band.weights.fill(0.9);
    const a = degrees(2 * BLOCK);
    const b = degrees(2 * BLOCK);
    simd.addBand(a, band, degrees(4 * BLOCK));
    scalar.addBand(b, band, degrees(4 * BLOCK));
    expect(largestDifference(a, b)).toBeLessThan(1e-14);
    expect(largestDifference(a, degrees(2 * BLOCK))).toBeGreaterThan(0.1);
  });

  it('aggregate and integrate', () => {
    const aggregations = [Operator.Sum, Operator.Max, Operator.Probor];
    const profile = new Profile(0, 4, 12);
    const values = degrees(12);
    for (let node = 0; node < 12; node++) profile.values[node] = values[node];
    for (let i = 0; i < 6; i++) {
      const centroid = new Centroid(0, 0, 1, i % 2 ? Operator.Min : Operator.Prod, aggregations[i >> 1], 16);
      centroid.weights.fill(0.5);
      for (let node = 0; node < 16; node++) centroid.levers[node] = node;
      const a = doubles(2 * BLOCK);
      const b = doubles(2 * BLOCK);
      simd.aggregate(centroid, profile, 0.6);
      simd.aggregate(centroid, profile, 0.3);
      simd.integrate(a, 5, centroid, 4, 16);
      scalar.aggregate(centroid, profile, 0.6);
      scalar.aggregate(centroid, profile, 0.3);
      scalar.integrate(b, 5, centroid, 4, 16);
      expect(largestDifference(a, b)).toBeLessThan(1e-13);
      expect(a[5]).toBeGreaterThan(0);
    }
  });
});

describe('the engine', () => {
  it('weighs two triangles by their cut areas in every row of a batch, and gives NaN where nothing fires', () => {
    const engine = new Engine(1, 1, 3);
    engine.terms.push(new Term(0, 0, Shape.Trapezoid, 0, 0, 0, 1));
    engine.terms.push(new Term(BLOCK, 0, Shape.Trapezoid, 0, 1, 1, 1));
    engine.steps.push(new Step(2 * BLOCK, Operator.Prod, BLOCK, BLOCK));
    const centroid = new Centroid(0, 10, 4, Operator.Min, Operator.Sum, 0);
    centroid.bands.push(triangleBand(0.25, 0));
    centroid.bands.push(triangleBand(0.75, 2 * BLOCK));
    engine.centroids.push(centroid);
    for (let row = 0; row < BATCH; row++) engine.inputs[row] = f64(row) / (BATCH - 2);
    engine.evaluate(BATCH);

    let error: f64 = 0;
    for (let row = 0; row < BATCH - 1; row++) {
      const x = engine.inputs[row];
      const left = 1 - x * x;
      const right = x * x * (2 - x * x);
      error = max(error, abs(engine.outputs[row] - (11 * left + 13 * right) / (left + right)));
    }
    expect(error).toBeLessThan(1e-13);
    expect(engine.outputs[BATCH - 1]).toBeNaN();
  });
});
