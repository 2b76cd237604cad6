import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../bindings/model/errors.js';
import { compareFronts, measureFront } from '../../../bindings/research/metrics/index.js';
import { needShared } from '../../support/needs.js';

const SIDE = 6;
const lattice = (objectives) =>
  fc.array(fc.array(fc.integer({ min: -1, max: SIDE + 1 }), { minLength: objectives, maxLength: objectives }), {
    minLength: 1,
    maxLength: 25,
  });
const covers = (a, b) => a.every((value, k) => value <= b[k]);

function slowFront(points) {
  const distinct = [...new Map(points.map((point) => [point.join(), point])).values()];
  return distinct.filter((point) => !distinct.some((other) => other !== point && covers(other, point)));
}

test('the published and reference values are met', (context) => {
  const folder = needShared(context, 'data/indicators');
  const read = (file) =>
    readFileSync(join(folder, file), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));
  const cases = Object.values(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')));
  expect(cases.length).toBeGreaterThan(5);
  for (const { file, referencePoint, referenceSet, hv, igdPlus, distinctNondominated } of cases) {
    const found = measureFront(read(file), {
      reference: referencePoint,
      referenceFront: referenceSet && read(referenceSet),
    });
    expect(found.nps, file).toBe(distinctNondominated);
    expect(found.hypervolume / hv, file).toBeCloseTo(1, 9);
    if (igdPlus) expect(found.igdPlus / igdPlus, file).toBeCloseTo(1, 12);
  }
});

describe.each([2, 3])('with %i objectives, on points full of ties', (objectives) => {
  const check = (property) => fc.assert(fc.property(lattice(objectives), property), { seed: 1, numRuns: 300 });

  test('the hypervolume is the number of dominated unit cells', () => {
    const cells = Array.from({ length: (SIDE + 1) ** objectives }, (_, n) =>
      Array.from({ length: objectives }, (_, k) => (Math.floor(n / (SIDE + 1) ** k) % (SIDE + 1)) - 1),
    );
    check((points) => {
      const dominated = cells.filter((cell) => points.some((point) => covers(point, cell))).length;
      expect(measureFront(points, { reference: Array(objectives).fill(SIDE) }).hypervolume).toBe(dominated);
    });
  });

  test('NPS and spacing equal a search of all pairs', () => {
    check((points) => {
      const front = slowFront(points);
      const ranges = front[0].map(
        (_, k) => Math.max(...front.map((p) => p[k])) - Math.min(...front.map((p) => p[k])) || 1,
      );
      const apart = (a, b) => a.reduce((sum, value, k) => sum + Math.abs(value - b[k]) / ranges[k], 0);
      const gaps = front.map((a) => Math.min(...front.filter((b) => b !== a).map((b) => apart(a, b))));
      const mean = gaps.reduce((a, b) => a + b) / gaps.length;
      const variance = gaps.reduce((sum, gap) => sum + (gap - mean) ** 2, 0) / (gaps.length - 1);
      const { nps, spacing } = measureFront(points);
      expect(nps).toBe(front.length);
      expect(spacing).toBeCloseTo(front.length > 1 ? Math.sqrt(variance) : 0, 12);
    });
  });
});

const THREE = [
  [10, 400],
  [20, 200],
  [50, 0],
];

test('a front worked by hand', () => {
  // Scaled: (0, 1), (0.25, 0.5), (1, 0).
  const { nps, mid, hypervolume, igdPlus } = measureFront(THREE);
  expect([nps, igdPlus]).toEqual([3, undefined]);
  expect(mid).toBeCloseTo((2 + Math.sqrt(0.3125)) / 3, 12);
  expect(hypervolume).toBeCloseTo((0.25 * 0.1 + 0.75 * 0.6 + 0.1 * 1.1) / 1.21, 12);
});

test('repeated and dominated points, a constant objective and the units change nothing', () => {
  const plain = measureFront(THREE);
  const others = [
    [...THREE, [20, 200], [900, 900]],
    THREE.map(([cost, risk]) => ({ cost, risk, co2: 7 })),
    THREE.map(([x, y]) => [0, x * 40_000, y / 1000]),
  ];
  for (const points of others) {
    for (const [key, value] of Object.entries(measureFront(points))) expect(value, key).toBeCloseTo(plain[key], 12);
  }
});

test('one point is a whole front', () => {
  expect(measureFront([[3, 0, 5]])).toEqual({ nps: 1, mid: 0, hypervolume: expect.closeTo(1, 12), spacing: 0 });
});

test('fronts under comparison share their scale', () => {
  const [near, far] = compareFronts([
    [
      [0, 1],
      [1, 0],
    ],
    [
      [1, 2],
      [2, 1],
    ],
  ]);
  expect([near.mid, near.igdPlus]).toEqual([0.5, 0]);
  expect(far.mid).toBeCloseTo(Math.hypot(0.5, 1), 12);
  expect(far.igdPlus).toBeCloseTo(Math.SQRT1_2, 12);
  expect(far.hypervolume).toBeCloseTo(0.11 / 1.21, 12);
});

test.each([
  [[], {}, /at least one point/],
  [
    [
      [1, 2],
      [1, NaN],
    ],
    {},
    /point 2: must be a list of numbers/,
  ],
  [[[1, 2], null], {}, /point 2: must be a list of numbers/],
  [
    [
      [1, 2],
      [1, 2, 3],
    ],
    {},
    /point 2: has 3 objectives/,
  ],
  [[[1, 2, 3, 4]], {}, /two or three objectives, not 4/],
  [THREE, { reference: [1, 2, 3] }, /reference: has 3 objectives/],
  [THREE, { referance: [1, 2] }, /did you mean "reference"/],
])('bad input is refused: %j %j', (points, options, message) => {
  expect(() => measureFront(points, options)).toThrow(InputError);
  expect(() => measureFront(points, options)).toThrow(message);
});
