import { expect, test } from 'vitest';
import { anova, relativeDeviations } from '../../../bindings/research/study/statistics.js';
import { L27, L9, mainEffects, predictedBest, signalToNoise } from '../../../bindings/research/study/taguchi.js';

test('the analysis of variance agrees with the closed form of F and a table of t', () => {
  // Mean squares: 42 between and 68/15 within. With 2 degrees of freedom, P(F > x) = (1 + 2x/15)^−7.5.
  const { means, p, lsd } = anova([
    [6, 8, 4, 5, 3, 4],
    [8, 12, 9, 11, 6, 8],
    [13, 9, 11, 8, 7, 12],
  ]);
  expect(means).toEqual([5, 9, 10]);
  expect(p).toBeCloseTo((1 + 84 / 68) ** -7.5, 12);
  expect(lsd).toBeCloseTo(2.131 * Math.sqrt((2 * 68) / 15 / 6), 2);
});

test('groups with no spread, or too few values', () => {
  expect(
    anova([
      [1, 1],
      [1, 1],
    ]),
  ).toEqual({ means: [1, 1], p: 1, lsd: 0 });
  expect(
    anova([
      [0, 0],
      [1, 1],
    ]),
  ).toEqual({ means: [0, 1], p: 0, lsd: 0 });
  expect(anova([[1], [2]])).toEqual({ means: [1, 2] });
});

test('RDI is 0 for the best and 1 for the worst', () => {
  expect(relativeDeviations([10, 20, 50], 'smaller')).toEqual([0, 0.25, 1]);
  expect(relativeDeviations([10, 20, 50], 'larger')).toEqual([1, 0.75, 0]);
  expect(relativeDeviations([7, 7], 'larger')).toEqual([0, 0]);
});

test.each([
  [L9, 9, 4],
  [L27, 27, 13],
])('any two columns of an array hold each pair of levels equally often', (array, trials, columns) => {
  expect(array.map((row) => row.length)).toEqual(Array(trials).fill(columns));
  for (let a = 0; a < columns; a++) {
    for (let b = 0; b < a; b++) {
      const counts = Array(9).fill(0);
      for (const row of array) counts[3 * row[a] + row[b]]++;
      expect(counts).toEqual(Array(9).fill(trials / 9));
    }
  }
});

test("L9 is Taguchi's", () => {
  expect(L9.map((row) => row.map((level) => level + 1).join('')).join(' ')).toBe(
    '1111 1222 1333 2123 2231 2312 3132 3213 3321',
  );
});

test('S/N is larger-is-better, and punishes spread', () => {
  expect(signalToNoise([10, 10])).toBeCloseTo(20, 12);
  expect(signalToNoise([5, 15])).toBeCloseTo(10 * Math.log10(45), 12);
});

test('main effects recover an additive response, and predict its best', () => {
  const truth = [
    [0, 3, 1],
    [5, 0, 1],
    [0, 0, 2],
    [1, 1, 1],
    [0, 4, 0],
  ];
  const responses = L27.map((row) => truth.reduce((sum, levels, f) => sum + levels[row[f]], 100));
  const effects = mainEffects(L27, truth.length, responses);
  for (const [f, levels] of effects.entries()) {
    for (const i of [1, 2]) expect(levels[i] - levels[0]).toBeCloseTo(truth[f][i] - truth[f][0], 9);
  }
  expect(predictedBest(effects)).toBeCloseTo(115, 9);
});
