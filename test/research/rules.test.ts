import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { toArrays } from '../../bindings/model/network/arrays.js';
import { withRules } from '../../bindings/model/network/rules.js';
import { effectiveOptions, mergeOptions } from '../../bindings/research/batch/options.js';
import { scaleNetwork } from '../../bindings/research/batch/scale.js';
import { toComparison } from '../../bindings/research/study/request.js';
import { medwaste } from '../support/cli.js';
import { town } from '../support/town.js';
import { recordsIn, withManifest } from './batch/support.js';

const near = (...values) => values.map((value) => (value === undefined ? value : expect.closeTo(value, 3)));

test("scaling the waste scales a scenario's own, and leaves its factor", () => {
  const scenarios = [
    { name: 'a', probability: 1, waste: [[40]], wasteFactor: 3 },
    { name: 'b', probability: 1 },
  ];
  const { futures } = toArrays(scaleNetwork(town({ scenarios }), { waste: 2 }));
  expect(futures.map(({ waste }) => waste[0])).toEqual([240, 240]);
});

test('longer roads meet the rule on distance, also where they are great circles', () => {
  // One degree is 111 km.
  const at = (lat) => (place) => ({ ...place, lat, lon: 0 });
  const network = town({ hospitals: town().hospitals.map(at(0)), centers: town().centers.map(at(1)) });
  const rules = { maxDistanceKm: 120 };
  const isOpen = (factor) =>
    toArrays(withRules(scaleNetwork(network, { 'collection.distanceKm': factor }, [{ rules }]), rules))
      .collection[0][0] < Infinity;
  expect([1.05, 1.1].map(isOpen)).toEqual([true, false]);
});

test("a run's key has rules, limits and kept centers only where they are given, in any order", () => {
  const key = (...options) => JSON.stringify(effectiveOptions(mergeOptions(...options)));
  expect(key({ rules: {}, limits: {} })).toBe('{"algorithm":"auto","plans":100,"gap":0.000001}');
  expect(key({ rules: { clearAtEnd: true }, keep: ['B', 'A'] }, { rules: { maxEstablished: 2 } })).toBe(
    key({ rules: { maxEstablished: 2, clearAtEnd: true }, keep: ['A', 'B'] }),
  );
  expect(new Set([{}, { keep: [] }, { limits: { cost: 1 } }].map((options) => key(options))).size).toBe(3);
});

test('compare refuses limits', () => {
  expect(() => toComparison({ limits: { cost: 1 } })).toThrow('limits: is not an option of this study');
});

test('a batch stores runs under rules and limits, also one with no plan, and does not solve it again', () => {
  const options = [{ rules: { maxEstablished: 0 } }, { keep: ['B'] }, { limits: { cost: 189 } }];
  const cwd = withManifest({
    networks: [{ name: 'town', network: town() }],
    options: { weights: [1, 0, 0] },
    variations: options.map((own, i) => ({ name: `v${i}`, options: own })),
  });
  const run = () => medwaste('batch manifest.json --out runs --workers 1'.split(' '), { cwd });
  expect(run()).toMatchObject({ status: 4, stdout: expect.stringMatching(/No plan is within the limits in 1 run/) });
  expect(recordsIn(join(cwd, 'runs'))).toMatchObject([
    { status: 'overflow', peakOverflowKg: near(20)[0], rules: { maxEstablished: 0 } },
    { status: 'ok', kept: ['B'], plans: [{ cost: near(360)[0] }] },
    { status: 'outside-limits', unmet: { nearest: { cost: near(190)[0] } }, plans: [] },
  ]);
  expect(run().stdout).toMatch(/3 stored earlier/);
  expect(readFileSync(join(cwd, 'runs/runs.csv'), 'utf8')).toContain('town,v2,auto,1,outside-limits,0,,,,,0,');
});

describe('sensitivity', () => {
  function study(flags, network = town()) {
    // Any JSON file will do as the network.
    const cwd = withManifest(network);
    const { stdout } = medwaste(`sensitivity manifest.json --weights 1,0,0 --workers 1 --json ${flags}`.split(' '), {
      cwd,
    });
    const { findings, tables } = JSON.parse(stdout);
    const column = (key) => tables.kept.map((row) => row[key]);
    return { findings, column, read: (name) => readFileSync(join(cwd, name), 'utf8') };
  }

  test('the kept buildings overflow where a new plan would not', () => {
    // Each period has 60 or 180 kg. A and E leave 50 of those, and then 100; anew, B takes those 50.
    const network = town({ periods: ['1', '2'], hospitals: [{ id: 'H', waste: [120, 120] }] });
    const { findings, column, read } = study('--from -50 --to 50 --step 100 --out s.csv --out s.html', network);
    expect(column('keptPeakOverflowKg')).toEqual(near(0, 100));
    expect(column('keptOverflowKg')).toEqual(near(0, 150));
    expect(column('anewPeakOverflowKg')).toEqual([0, 0]);
    expect(column('keptCost')).toEqual(near(50 + 120, 50 + 2 * 160));
    expect(column('anewCost')).toEqual(near(120, 250 + 2 * (100 + 60 + 150)));
    expect(findings[0]).toMatch(/^OVERFLOW: the kept plan, which builds A, overflows at \+50%.* 100 kg/);
    expect(read('s.html')).toContain(findings[0]);
    expect(read('s.csv')).toMatch(/^plan,change,established,cost,risk,co2,overflowKg,centers,keptPeakOverflowKg,/);
  });

  test('a step with no plan within the limits is a finding', () => {
    const { findings, column } = study('--from 0 --to 5 --max-cost 195');
    expect(column('anewCost')).toEqual(near(190, undefined));
    expect(findings).toContain('No new plan is within the limits at +5%.');
  });

  test('what is kept may come to cost more than the budget', () => {
    const { column } = study('--field establishmentCost --from 30 --establishment-budget 60');
    expect([column('keptCost'), column('anewPeakOverflowKg')]).toEqual([near(65 + 140), near(20)]);
  });
});
