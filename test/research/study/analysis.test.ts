import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { generateNetwork } from '../../../bindings/research/generate/index.js';
import { studyPage } from '../../../bindings/research/study/page.js';
import { compare } from '../../../bindings/research/study/compare.js';
import { DEFAULT_LEVELS, parseLevels } from '../../../bindings/research/study/levels.js';
import { changesBetween } from '../../../bindings/research/study/sensitivity.js';
import { studyText } from '../../../bindings/research/study/text.js';
import { tune } from '../../../bindings/research/study/tune.js';

const source = (name, preset = 'small') => ({ name, load: () => generateNetwork({ preset }) });
const rowsOf = (study, name) => study.tables.find((table) => table.name === name).rows;

/** A solver whose two plans lie `distance(options, seed)` from the origin, so that the right analysis is known. */
function fakeRunner(distance, asked = []) {
  const record = (network, { name, options }, seed) => {
    const d = distance(options, seed);
    const plans = [
      [d, d + 10],
      [d + 10, d],
    ].map(([cost, risk]) => ({ cost, risk, co2: 1, established: [] }));
    const trace = [50, 100].map((evaluations) => ({
      evaluations,
      seconds: 1,
      front: plans.map(({ cost, risk }) => [cost + 100 - evaluations, risk, 1]),
    }));
    return { network: network.name, algorithm: name, seed, status: 'ok', cpuSeconds: 1, options, plans, trace };
  };
  return async (grids) => {
    asked.push(grids);
    return grids.map(({ networks, variants, seeds }) =>
      networks.flatMap((network) => seeds.flatMap((seed) => variants.map((variant) => record(network, variant, seed)))),
    );
  };
}

describe('compare', () => {
  const design = {
    networks: [source('a'), source('b', 'medium')],
    seeds: [1, 2, 3, 4],
    algorithms: ['goa', 'ts', 'mgotsa', 'exact'],
    options: { evaluations: 100 },
  };
  const run = fakeRunner(({ algorithm }, seed) => ({ goa: 9, ts: 5, mgotsa: 5.01, exact: 1 })[algorithm] + seed / 10);

  test('finds the differences that are there, and no others', async () => {
    const study = await compare(design, run);
    expect(study.findings).toContain('Hypervolume: ts beats goa; mgotsa beats goa (p < 0.001).');
    expect(study.findings).toContain('CPU time: no significant difference (p = 1).');
    const exact = rowsOf(study, 'metrics').filter(({ algorithm }) => algorithm === 'exact');
    expect(exact).toMatchObject([{ network: 'a', igdPlus: 0 }]);
    expect(rowsOf(study, 'objectives')[0]).toMatchObject({
      network: 'a',
      algorithm: 'goa',
      cost: 9.25,
      risk: 9.25,
      co2: 1,
    });
    const [early, late] = rowsOf(study, 'convergence');
    expect([early.evaluations, late.evaluations, early.hypervolume < late.hypervolume]).toEqual([50, 100, true]);
  });

  test('with weights, gives the excess over the best run', async () => {
    const study = await compare({ ...design, options: { evaluations: 100, weights: [1, 0, 0] } }, run);
    expect(rowsOf(study, 'objectives')[0].excess).toBeCloseTo(100 * (9.25 / 1.1 - 1), 9);
    expect(study.findings[0]).toMatch(/^Weighted sum: ts beats goa; mgotsa beats goa/);
  });

  test('refuses two budgets', async () => {
    await expect(compare({ ...design, options: { evaluations: 1, timeLimit: 1 } }, run)).rejects.toThrow(/not both/);
  });

  test('names stay text on the page and in a terminal', async () => {
    const name = '</title></style><script>alert(1)</script>"><img src=x>&amp;\x1b[2J';
    const study = await compare({ ...design, networks: [source(name), source('__proto__')] }, run);
    const html = studyPage({ ...study, title: name });
    const { document } = parseHTML(html);
    expect(document.querySelectorAll('script, img').length).toBe(0);
    expect([...document.querySelectorAll('figcaption')].map((caption) => caption.textContent)).toContain(name);
    expect(document.querySelectorAll('figure svg').length).toBe(6 + 1 + 2 + 6);
    expect(html).not.toMatch(/NaN|undefined/);
    expect(studyText(study)).not.toContain('\x1b');
  });
});

describe('tune', () => {
  const design = { networks: [source('a')], seeds: [1, 2], options: { evaluations: 100 } };
  const levelsOf = ({ algorithm, params }) =>
    Object.entries(DEFAULT_LEVELS[algorithm]).map(([factor, levels]) => levels.indexOf(params[algorithm][factor]));

  test('finds the best level of every factor, on L9 and L27, and confirms it on new seeds', async () => {
    const asked = [];
    const wanted = (f) => [2, 0, 1, 1, 2][f % 5];
    const run = fakeRunner(
      (options) => 1 + levelsOf(options).filter((level, f) => level !== wanted(f)).length / 10,
      asked,
    );
    const { params } = await tune({ ...design, algorithms: ['goa', 'ts', 'mgotsa'] }, run);
    expect(asked[0].map(({ variants }) => variants.length)).toEqual([9, 9, 27]);
    expect(asked[1][0].seeds).toEqual([3, 4, 5, 6]);
    for (const algorithm of ['goa', 'ts', 'mgotsa']) {
      const found = levelsOf({ algorithm, params });
      expect(found).toEqual(found.map((_, f) => wanted(f)));
    }
  });

  test.each([1, 5])('keeps the starting values if the confirmation finds nothing better (%i)', async (distance) => {
    const options = { evaluations: 100, params: { ts: { tenure: 99 } } };
    const run = fakeRunner(({ params }) => (params.ts.tenure === 99 ? distance : 5));
    const { params, study } = await tune({ ...design, options, algorithms: ['ts'] }, run);
    expect([params.ts.tenure, Object.keys(params)]).toEqual([99, ['ts']]);
    expect(study.findings[0]).toMatch(/nothing beat the starting values/);
  });

  test('a file of levels has all its problems listed', () => {
    const bad = { version: 1, ts: { tenur: [1, 2, 3], patience: [1, 1, 2], swapShare: [0, 1, 2] }, goa: {} };
    expect(() => parseLevels(bad, 'f')).toThrow(
      /goa: names no.*\n.*mean "tenure".*\n.*three different.*\n.*swapShare\[2\]: must be a number from 0 to 1/,
    );
    expect(parseLevels({ version: 1, ts: { tenure: [1, 2, 3] } }, 'f')).toEqual({
      ...DEFAULT_LEVELS,
      ts: { tenure: [1, 2, 3] },
    });
  });
});

test('the steps of a sweep reach both ends', () => {
  expect(changesBetween(-0.3, 0.1, 0.1)).toEqual([-0.3, -0.2, -0.1, 0, 0.1]);
  expect(changesBetween(0, 25, 10)).toEqual([0, 10, 20, 25]);
  expect(changesBetween(5, 5, 10)).toEqual([5]);
  expect(() => changesBetween(-101, -200, 0)).toThrow(/^from.*\nto.*\nstep/);
});
