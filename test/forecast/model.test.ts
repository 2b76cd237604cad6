import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createEngine, defaultModel, parseFis } from '../../bindings/forecast/index.js';
import { MEMBERSHIP, seeded } from './fuzzy/reference.js';
import { PROJECT } from '../support/needs.js';

const model = defaultModel();
const engine = await createEngine(model);

/** For each input, its values without the symptom and at the worst term's peak; nothing changes beyond them. */
const SPANS = [
  [97, 87],
  [0, 10],
  [0, 4],
  [0, 6],
  [0, 10],
];
const valueAt = (input, share) => SPANS[input][0] + share * (SPANS[input][1] - SPANS[input][0]);

test('the shipped .fis file is the default model', () => {
  expect(parseFis(readFileSync(join(PROJECT, 'examples/default-model.fis')))).toEqual(model);
});

test("the terms cross at the paper's breakpoints", () => {
  const strongest = (input, x) => {
    const degrees = model.inputs[input].terms.map(({ shape, parameters }) => MEMBERSHIP[shape](x, parameters));
    return ['low', 'mid', 'high'][degrees.indexOf(Math.max(...degrees))];
  };
  expect([60, 89, 90, 94, 95, 99].map((x) => strongest(0, x)).join(' ')).toBe('low low mid mid high high');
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

test('the inputs can change places, each at the same share of its span', () => {
  const random = seeded(2);
  const shares = SPANS.map(() => Float64Array.from({ length: 5000 }, random));
  const scores = (order) =>
    engine.evaluate(order.map((k, input) => shares[k].map((share) => valueAt(input, share)))).outputs[0].slice();
  const first = scores([0, 1, 2, 3, 4]);
  // A swap and a rotation make every order.
  for (const order of [
    [1, 0, 2, 3, 4],
    [1, 2, 3, 4, 0],
  ])
    expect(Math.max(...scores(order).map((score, i) => Math.abs(score - first[i])))).toBeLessThan(1e-9);
});

test('on a dense grid, the score never falls by 0.1 as one symptom worsens', () => {
  const points = 25;
  const plane = points ** 4;
  // The first input stands for all, since they can change places. The others take all of their values at once.
  const columns = SPANS.map((_, input) =>
    Float64Array.from({ length: plane }, (_, i) =>
      valueAt(input, (Math.floor(i / points ** (input - 1)) % points) / (points - 1)),
    ),
  );
  const highest = new Float64Array(plane);
  let dip = 0;
  for (let step = 0; step <= 20; step++) {
    columns[0].fill(valueAt(0, step / 20));
    const [scores] = engine.evaluate(columns).outputs;
    for (let i = 0; i < plane; i++) {
      if (scores[i] > highest[i]) highest[i] = scores[i];
      else if (highest[i] - scores[i] > dip) dip = highest[i] - scores[i];
    }
  }
  expect(dip).toBeGreaterThan(0.05);
  expect(dip).toBeLessThan(0.1);
});
