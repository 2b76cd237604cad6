import { describe, expect, test } from 'vitest';
import { loadBaseline } from '../../../dist/bench/baseline/load.js';
import { createEngine, engineOn } from '../../../bindings/forecast/fuzzy/engine.js';
import { centroids, columnsOf, randomRows, randomSystem, seeded, strengths } from './reference.js';

const term = (shape, ...parameters) => ({ name: shape, shape, parameters });
const rule = (inputs, outputs, weight = 1) => ({ inputs, outputs, weight, connective: 'and' });

/** Input i is rule i's strength, and rule i concludes output term i. */
function dials(terms, changes = {}, range = [0, 10]) {
  return {
    name: 'dials',
    and: 'min',
    or: 'max',
    implication: 'min',
    aggregation: 'sum',
    inputs: terms.map((_, i) => ({ name: `x${i}`, range: [0, 1], terms: [term('trimf', 0, 1, 1)] })),
    outputs: [{ name: 'y', range, terms }],
    rules: terms.map((_, i) =>
      rule(
        terms.map((_, j) => Number(i === j)),
        [i + 1],
      ),
    ),
    ...changes,
  };
}

async function answer(system, row, options) {
  return (await createEngine(system, options)).evaluate(columnsOf([row])).outputs[0][0];
}

/** The largest difference from the reference as a share of the range, over seeded systems. */
async function worstError(systems, make, cells) {
  let [worst, answered] = [0, 0];
  for (let seed = 0; seed < systems; seed++) {
    const random = seeded(seed);
    const system = make(random);
    const rows = randomRows(random, system, 6);
    const { outputs } = (await createEngine(system)).evaluate(columnsOf(rows));
    system.outputs.forEach(({ range }, output) =>
      centroids(system, output, rows, cells).forEach((expected, row) => {
        expect(Number.isNaN(outputs[output][row]), `seed ${seed}`).toBe(Number.isNaN(expected));
        if (Number.isNaN(expected)) return;
        answered++;
        worst = Math.max(worst, Math.abs(outputs[output][row] - expected) / (range[1] - range[0]));
      }),
    );
  }
  expect(answered).toBeGreaterThan(3 * systems);
  return worst;
}

describe('the centroid', () => {
  test('is within 1e-4 of the range for every shape and operator', async () => {
    expect(await worstError(100, randomSystem, 2000)).toBeLessThan(1e-4);
  });

  test('in closed form is as near as the reference can tell', async () => {
    const make = (random) => {
      const system = randomSystem(random, ['trimf', 'trapmf']);
      const rules = system.rules.map((each) => ({ ...each, weight: Math.max(0.3, each.weight) }));
      return { ...system, rules, implication: 'min', aggregation: 'sum' };
    };
    expect(await worstError(30, make, 8000)).toBeLessThan(1e-7);
  });

  test('in closed form equals a worked example to the last digits', async () => {
    // Cut at 1/2, the half triangle has area 3/2 and moment 7/3; the whole one has area 2 about 7.
    const system = dials([term('trimf', -4, 0, 4), term('trimf', 5, 7, 9)]);
    expect(await answer(system, [0.5, 1])).toBeCloseTo((7 / 3 + 14) / 3.5, 13);
  });

  test('of a sum is not capped at 1', async () => {
    const boxes = [term('trapmf', 0, 0, 2, 2), term('trapmf', 0, 0, 2, 2), term('trapmf', 8, 8, 10, 10)];
    expect(await answer(dials(boxes), [1, 1, 1])).toBeCloseTo(11 / 3, 12);
    expect(await answer(dials(boxes, { aggregation: 'max' }), [1, 1, 1])).toBeCloseTo(5, 12);
    expect(await answer(dials(boxes, { aggregation: 'probor' }), [0.5, 0.5, 0.25])).toBeCloseTo(3, 12);
  });

  test('takes NOT in a conclusion as the complement of the term', async () => {
    const system = dials([term('trapmf', 0, 0, 4, 4)], { rules: [rule([1], [-1])] });
    expect(await answer(system, [0.3])).toBeCloseTo(7, 12);
  });

  test.each([1, 0.3, 1e-3, 1e-12, 1e-200])('finds terms a millionth of the range wide, cut at %d', async (h) => {
    const system = dials([term('gaussmf', 1e-5, 1), term('trimf', 9 - 9e-5, 9, 9 + 9e-5)], { aggregation: 'max' });
    // The Gaussian reaches h at z standard deviations; its tails beyond are summed here.
    const z = Math.sqrt(-2 * Math.log(h));
    let tail = 0;
    for (let x = z + 5e-5; x < z + 9; x += 1e-4) tail += 1e-4 * Math.exp((-x * x) / 2);
    const [left, right] = [2e-5 * (h * z + tail), 9e-5 * h * (2 - h)];
    expect(Math.abs((await answer(system, [h, h])) - (left + 9 * right) / (left + right))).toBeLessThan(1e-3);
  });

  test('of singletons is their mean by strength, until a wider term fires', async () => {
    const terms = [term('trimf', 2, 2, 2), term('trapmf', 10, 10, 10, 10), term('trimf', 4, 5, 6)];
    for (const aggregation of ['sum', 'max', 'probor']) {
      expect(await answer(dials(terms, { aggregation }), [0.6, 0.2, 0])).toBeCloseTo(4, 12);
      expect(await answer(dials(terms, { aggregation }), [0.6, 0.2, 0.1])).toBeCloseTo(5, 4);
      expect(await answer(dials(terms, { aggregation }), [0, 0, 0])).toBeNaN();
    }
  });

  test("by MATLAB's method sums over 101 points, both ends included", async () => {
    // Σ k²/Σ k over k = 0..100 is 67, where the integral gives 66.67.
    const system = dials([term('trimf', 0, 100, 100)], {}, [0, 100]);
    expect(await answer(system, [1], { centroid: 'matlab' })).toBeCloseTo(67, 11);
  });
});

describe('inputs', () => {
  test.each([
    [term('trimf', 3, 3, 3), [0, 0, 1, 0, 0]],
    [term('trimf', 3, 3, 5), [0, 0, 1, 0.5, 0]],
    [term('trapmf', 1, 3, 4, 4), [0, 0.5, 1, 1, 0]],
    [term('trapmf', -Infinity, -Infinity, 2, 4), [1, 1, 0.5, 0, 0]],
    [term('trapmf', 2, 4, 4.5, Infinity), [0, 0, 0.5, 1, 1]],
    [term('smf', 4, 2), [0, 0, 1, 1, 1]],
    [term('zmf', 3, 3), [1, 1, 1, 0, 0]],
  ])('belong to %j as MATLAB has it', async (shape, degrees) => {
    const inputs = [{ name: 'x', range: [1, 5], terms: [shape] }];
    const engine = await createEngine(dials([term('trimf', 0, 5, 10)], { inputs }));
    expect([1, 2, 3, 4, 5].map((x) => engine.explain([x])[0]?.strength ?? 0)).toEqual(degrees);
  });

  test('out of range, and rows where no rule fires, are counted across batches', async () => {
    const engine = await createEngine(dials([term('trimf', 0, 5, 10)]));
    const column = Float64Array.from({ length: 5001 }, (_, i) => [0.5, 0, 2][i % 3]);
    const { outputs, none, outOfRange } = engine.evaluate([column]);
    expect([none, outOfRange]).toEqual([[3334], [1667]]);
    expect(outputs[0].every((y, i) => (i % 3 === 0 ? Math.abs(y - 5) < 1e-12 : Number.isNaN(y)))).toBe(true);
    expect(engine.evaluate([[]])).toEqual({ outputs: [new Float64Array(0)], none: [0], outOfRange: [0] });
  });

  test('that are not numbers, or not of one length, are refused', async () => {
    const engine = await createEngine(dials([term('trimf', 0, 1, 2), term('trimf', 0, 1, 2)]));
    for (const bad of [NaN, Infinity, null, '', undefined])
      expect(() =>
        engine.evaluate(
          columnsOf([
            [1, 1],
            [1, bad],
          ]),
        ),
      ).toThrow('input "x1", index 1: is not a finite');
    expect(() => engine.evaluate([[1], [1, 1]])).toThrow('has 2 rows');
    expect(() => engine.evaluate([[1]])).toThrow('has 2 inputs');
    expect(() => engine.evaluate([1, 1])).toThrow('must be a column');
  });
});

test('a system built in code is checked before it reaches the core', async () => {
  const terms = [term('trimf', 0, 1, 2)];
  await expect(createEngine(dials(terms, { rules: [rule([2], [1])] }))).rejects.toThrow('term 2 of input "x0"');
  await expect(createEngine(dials([term('trimf', 0, NaN, 2)]))).rejects.toThrow('"NaN" is not a number');
  await expect(createEngine({})).rejects.toThrow('is not a fuzzy system');
  await expect(createEngine(dials(terms), { centroid: 'mean' })).rejects.toThrow('must be exact or matlab');
});

test('explain gives the fired rules in words, the strongest first', async () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = seeded(seed);
    const system = randomSystem(random);
    const [row] = randomRows(random, system, 1);
    const [fired, expected] = [(await createEngine(system)).explain(row), strengths(system, row)];
    expect(fired).toHaveLength(expected.filter((strength) => strength > 0).length);
    fired.forEach(({ rule, strength }, i) => {
      expect(strength).toBeCloseTo(expected[rule - 1], 10);
      expect(strength).toBeLessThanOrEqual(fired[i - 1]?.strength ?? 1);
    });
  }
  const rules = [{ ...rule([1, -1], [-2]), connective: 'or' }];
  const engine = await createEngine(dials([term('smf', 0, 1), term('zmf', 0, 1)], { rules }));
  expect(engine.explain([1, 1])[0].text).toBe('if x0 is trimf or x1 is not trimf then y is not zmf');
});

test('the scalar twins give what the SIMD kernels give', async () => {
  const baseline = await loadBaseline('assembly/fuzzy/index.ts');
  for (let seed = 0; seed < 60; seed++) {
    const random = seeded(seed);
    const system = randomSystem(random, seed % 2 ? ['trimf', 'trapmf'] : undefined);
    const columns = columnsOf(randomRows(random, system, 70));
    const [simd, scalar] = [await createEngine(system), engineOn(baseline, system)].map((e) => e.evaluate(columns));
    expect(scalar.none).toEqual(simd.none);
    const differences = simd.outputs.flatMap((ys, k) => [...ys].map((y, i) => Math.abs(y - scalar.outputs[k][i]) || 0));
    expect(Math.max(...differences)).toBeLessThan(1e-6);
  }
});
