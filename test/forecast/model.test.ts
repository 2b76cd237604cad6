import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createEngine, defaultModel, parseFis } from '../../bindings/forecast/index.js';
import { MEMBERSHIP, seeded } from './fuzzy/reference.js';
import { PROJECT } from '../support/needs.js';

const model = defaultModel();
const engine = await createEngine(model);

/** For each input, its peaks from the best to the worst; nothing changes beyond them. */
const PEAKS = [
  [97, 92, 90],
  [0, 5, 10],
  [0, 2, 4],
  [0, 3, 6],
  [0, 5, 10],
];

function valueAt(input, share) {
  const [best, middle, worst] = PEAKS[input];
  return middle + Math.abs(2 * share - 1) * ((share < 0.5 ? best : worst) - middle);
}

test('the shipped .fis file is the default model', () => {
  expect(parseFis(readFileSync(join(PROJECT, 'examples/default-model.fis')))).toEqual(model);
});

test("the terms cross at the paper's breakpoints, but oxygen is low up to 91", () => {
  const strongest = (input, x) => {
    const degrees = model.inputs[input].terms.map(({ shape, parameters }) => MEMBERSHIP[shape](x, parameters));
    return ['low', 'mid', 'high'][degrees.indexOf(Math.max(...degrees))];
  };
  expect([60, 90.9, 91.1, 94, 95, 99].map((x) => strongest(0, x)).join(' ')).toBe('low low mid mid high high');
  expect([0, 0.99, 1.01, 2.99, 3.01, 14].map((x) => strongest(2, x)).join(' ')).toBe('low low mid mid high high');
});

test('every input in range fires a rule', () => {
  expect(new Set(model.rules.map(({ inputs }) => inputs.join())).size).toBe(3 ** 5);
  const random = seeded(1);
  const columns = model.inputs.map(({ range: [low, high] }) =>
    Float64Array.from({ length: 200_000 }, () => low + (high - low) * Math.min(1, Math.max(0, 1.2 * random() - 0.1))),
  );
  const { outputs, none, outOfRange } = engine.evaluate(columns);
  expect([none, outOfRange]).toEqual([[0], [0, 0, 0, 0, 0]]);
  expect(outputs[0].every((score) => score > 1 - 1e-12 && score < 5 + 1e-12)).toBe(true);
});

test('no rule gives a lower type for a worse term', () => {
  const worse = (a, b) => a.inputs.every((term, i) => (i === 0 ? term <= b.inputs[i] : term >= b.inputs[i]));
  const offenders = model.rules.filter((a) => model.rules.some((b) => worse(a, b) && a.outputs[0] < b.outputs[0]));
  expect(offenders).toEqual([]);
});

test('the score is 1 without symptoms, 5 with all, and rises with fever and ache', () => {
  const people = [
    [98, 0, 0, 0, 0],
    [98, 0, 2, 0, 0],
    [98, 0, 9, 9, 0],
    [85, 5, 2, 3, 0],
    [80, 14, 9, 9, 10],
  ];
  const scores = engine.evaluate(model.inputs.map((_, i) => people.map((person) => person[i]))).outputs[0];
  scores.forEach((score, i) => expect(score).toBeCloseTo(i + 1, 12));
});

test('oxygen below 90% scores at least 4, whatever the other symptoms', () => {
  const random = seeded(3);
  const people = Array.from({ length: 100_000 }, () => [
    90 - 40 * random() ** 8,
    ...[1, 2, 3, 4].map((input) => (random() < 0.5 ? 0 : valueAt(input, random()))),
  ]);
  const [scores] = engine.evaluate(PEAKS.map((_, i) => people.map((person) => person[i]))).outputs;
  expect(scores.reduce((least, score) => Math.min(least, score))).toBeCloseTo(4, 12);
});

test('the inputs other than oxygen can change places, each at the same share of its span', () => {
  const random = seeded(2);
  const shares = PEAKS.map(() => Float64Array.from({ length: 5000 }, random));
  const scores = (order) =>
    engine.evaluate(order.map((k, input) => shares[k].map((share) => valueAt(input, share)))).outputs[0].slice();
  const first = scores([0, 1, 2, 3, 4]);
  // A swap and a rotation make every order.
  for (const order of [
    [0, 2, 1, 3, 4],
    [0, 2, 3, 4, 1],
  ])
    expect(Math.max(...scores(order).map((score, i) => Math.abs(score - first[i])))).toBeLessThan(1e-9);
});

// The cough stands for the other three, since they can change places.
test.each([
  ['oxygen', 0, 0.09],
  ['a cough', 1, 0.11],
])('on a dense grid, the score dips only a little as %s worsens', (_, worsening, limit) => {
  const points = 25;
  const plane = points ** 4;
  const columns = [0, 1, 2, 3, 4]
    .filter((input) => input !== worsening)
    .map((input, k) =>
      Float64Array.from({ length: plane }, (_, i) =>
        valueAt(input, (Math.floor(i / points ** k) % points) / (points - 1)),
      ),
    );
  columns.splice(worsening, 0, new Float64Array(plane));
  const highest = new Float64Array(plane);
  let dip = 0;
  for (let step = 0; step <= 20; step++) {
    columns[worsening].fill(valueAt(worsening, step / 20));
    const [scores] = engine.evaluate(columns).outputs;
    for (let i = 0; i < plane; i++) {
      if (scores[i] > highest[i]) highest[i] = scores[i];
      else if (highest[i] - scores[i] > dip) dip = highest[i] - scores[i];
    }
  }
  expect(dip).toBeGreaterThan(0.05);
  expect(dip).toBeLessThan(limit);
});

test('the largest dip that a local search found, between the points of that grid, is 0.11', () => {
  const [[before, after]] = engine.evaluate([
    [91.92, 91.92],
    [5.2, 7.5],
    [1, 1],
    [0.12, 0.12],
    [0.2, 0.2],
  ]).outputs;
  expect(before - after).toBeCloseTo(0.11, 2);
});
