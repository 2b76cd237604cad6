import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { Random } from '../../bindings/research/generate/random.js';
import { toArrays } from '../../bindings/model/network/arrays.js';
import { loadHighs } from '../../bindings/solve/exact/program.js';
import { optimum, patternValue, traceExact } from '../../bindings/solve/exact/reference.js';
import { checkResult } from '../../bindings/model/result/check.js';
import { provedGap, weightedValue } from '../../bindings/model/result/front.js';
import { solve } from '../../dist/bindings/index.js';
import { needShared } from '../support/needs.js';

const TINY = { hospitals: 4, centers: 3, existing: 1, landfills: 2, periods: 3 };
const exact = (network, options) => solve(network, { algorithm: 'exact', ...options });
const expectClose = (value, expected, share = 2e-6) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(share * Math.abs(expected) + 1e-9);

/** The model word for word as LP text, with none of the product's reductions: least overflow, then least value. */
async function textbook(network, weights, limits = []) {
  const { H, C, D, T, waste, storage, severity, capacity, operatingCost, ...rates } = toArrays(network);
  const range = (n) => [...Array(n).keys()];
  const [values, rows, binaries, overflow] = [new Map(), [], [], []];
  const variable = (name, value) => (values.set(name, [0, 1, 2].map(value)), name);
  const link = (name, leg, i, extra = () => 0) => {
    if (leg[0][i] === Infinity) rows.push(`${name} = 0`);
    return variable(name, (k) => (leg[0][i] === Infinity ? 0 : leg[k][i] + extra(k)));
  };
  for (const c of range(C)) binaries.push(variable(`b${c}`, (k) => rates.establishment[k][c]));
  for (const t of range(T)) {
    for (const c of range(C)) {
      const on = variable(`on${c}_${t}`, (k) => (k === 0 ? operatingCost[c] : 0));
      const x = range(H).map((h) => link(`x${h}_${c}_${t}`, rates.collection, h * C + c, (k) => rates.treatment[k][c]));
      const a = range(D).map((d) => link(`a${c}_${d}_${t}`, rates.disposal, c * D + d));
      binaries.push(on);
      rows.push(`${x.join(' + ')} - ${capacity[t * C + c]} ${on} <= 0`, `${on} - b${c} <= 0`);
      rows.push(`${x.join(' + ')} - ${a.join(' - ')} = 0`);
    }
    for (const h of range(H)) {
      const u = variable(`u${h}_${t}`, (k) => (k === 1 ? severity[h] : 0));
      const sent = range(C).map((c) => `x${h}_${c}_${t}`);
      overflow.push(`o${h}_${t}`);
      rows.push(`${sent.join(' + ')} + ${u}${t > 0 ? ` - u${h}_${t - 1}` : ''} = ${waste[t * H + h]}`);
      rows.push(`${u} - o${h}_${t} <= ${storage[h]}`);
    }
  }
  const sum = (w) => [...values].map(([name, v]) => `${w[0] * v[0] + w[1] * v[1] + w[2] * v[2]} ${name}`).join(' + ');
  const highs = await loadHighs();
  const minimise = (objective) => {
    const text = `Minimize\n${objective}\nSubject To\n${rows.join('\n')}\nBinary\n${binaries.join(' ')}\nEnd`;
    return highs.solve(text, { mip_rel_gap: 1e-9, mip_feasibility_tolerance: 1e-8 }).ObjectiveValue;
  };
  const overflowKg = minimise(overflow.join(' + '));
  rows.push(`${overflow.join(' + ')} <= ${overflowKg + 1e-6}`, ...limits.map(([w, most]) => `${sum(w)} <= ${most}`));
  return { overflowKg, value: minimise(sum(weights)) };
}

describe('with weights', () => {
  it('equals the textbook MILP on seeded networks, with and without overflow', async () => {
    let overflowing = 0;
    for (let seed = 0; seed < 30; seed++) {
      const tightness = { capacityRatio: [0.5, 0.9, 2][seed % 3], storageRatio: [0, 0.3, 1, 4, 0.1][seed % 5] };
      const network = generateNetwork({ ...TINY, seed, ...tightness, closedShare: seed % 2 ? 0.3 : 0 });
      network.hospitals[0].initialBacklog = 100 * seed;
      network.centers[1].capacity = [1, 0.2, 1.3].map((share) => share * network.centers[1].capacity);
      const weights = [1, seed % 4 === 0 ? 0 : 0.1, seed % 7];
      const [found, expected] = [await optimum(network, weights), await textbook(network, weights)];
      expectClose(found.value, expected.value);
      expectClose(found.bound, expected.value);
      expect(found.overflowKg).toBeCloseTo(expected.overflowKg, 3);
      overflowing += Number(found.overflowKg > 0);
    }
    expect(overflowing).toBeGreaterThan(8);
    expect(overflowing).toBeLessThan(25);
  });

  it('equals the best of all patterns', async () => {
    const [network, weights] = [generateNetwork({ ...TINY, periods: 2, storageRatio: 1 }), [1, 0.01, 0.2]];
    const values = [];
    for (let bits = 0; bits < 64; bits++) {
      const on = Array.from({ length: 6 }, (_, i) => (bits >> i) & 1);
      const { overflowKg, flowValue, fixedValue } = await patternValue(network, on, weights);
      if (overflowKg < 1e-6) values.push(flowValue + fixedValue);
    }
    expectClose((await optimum(network, weights)).value, Math.min(...values));
  });

  it.for(['city-a', 'city-b', 'city-c', 'city-short'])('meets the reference on %s', async (name, context) => {
    const read = (file) => JSON.parse(readFileSync(needShared(context, `data/networks/${file}.json`), 'utf8'));
    const network = read(name);
    const { weights, best, overflowKg } = read('references')[name].find(({ weights: w }) => w.join() === '1,0.3,0');
    const result = await exact(network, { weights });
    expect(checkResult(network, result)).toEqual([]);
    expectClose(weightedValue(result.plans[0], weights), best, 1e-4);
    expect(result.overflowKg).toBeCloseTo(overflowKg, 2);
  });

  it.each([
    [1, 1e-3],
    [1, 1e5],
    [40_000, 1],
    [1e-9, 1e-6],
  ])('is blind to scale: prices × %d, waste × %d', async (price, kg) => {
    const network = generateNetwork({ ...TINY, capacityRatio: 1.3 });
    const { value } = await optimum(network, [1, 0, 0]);
    for (const h of network.hospitals) Object.assign(h, { waste: h.waste.map((w) => w * kg), storage: h.storage * kg });
    for (const center of network.centers) {
      for (const key of ['capacity', 'operatingCost', 'establishmentCost', 'setupCost'])
        center[key] = (center[key] ?? 0) * kg;
    }
    expectClose((await optimum(network, [price, 0, 0])).value / price / kg, value);
  });

  it('is not misled by a prohibitive price or a capacity that stands for unlimited', async () => {
    const network = generateNetwork({ ...TINY, capacityRatio: 4 });
    const without = structuredClone(network);
    without.centers[2].capacity = 0;
    Object.assign(network.centers[2], { capacity: 1e15, establishmentCost: 1e13, treatmentCost: 0 });
    expectClose((await optimum(network, [1, 0, 0])).value, (await textbook(without, [1, 0, 0])).value);
  });

  it('traces values that fall and bounds that rise until they meet', async () => {
    const trace = await traceExact(generateNetwork(), [1, 0, 0], 60, 1e-6);
    expect(trace.length).toBeGreaterThan(2);
    expect(trace.map(({ value }) => value)).toEqual(trace.map(({ value }) => value).sort((a, b) => b - a));
    expect(trace.map(({ bound }) => bound)).toEqual(trace.map(({ bound }) => bound).sort((a, b) => a - b));
    expectClose(trace.at(-1).bound, trace.at(-1).value);
  });
});

describe('the front', () => {
  // On these seeds HiGHS's tolerances let a few grams through a center that is closed.
  it.each([25, 130])('opens no center for a sliver, with hospitals of very different sizes: seed %d', async (seed) => {
    const random = new Random(seed);
    const tightness = { capacityRatio: random.between(0.4, 2), storageRatio: random.between(0, 1) };
    const network = generateNetwork({ ...TINY, ...tightness, seed, closedShare: (seed % 2) * 0.25 });
    const scale = 10 ** random.between(-3, 4);
    network.hospitals.forEach((hospital, h) => {
      const factor = scale * (h > 0 ? 10 ** random.between(-3, 0) : 1);
      hospital.waste = hospital.waste.map((kg) => kg * factor);
      hospital.storage = random.chance(0.1) ? 1e15 : hospital.storage * factor;
    });
    for (const c of network.centers)
      c.capacity = random.chance(0.1) ? 1e15 : c.capacity * scale * random.between(0.1, 1);
    const result = await exact(network, { plans: 3 });
    expect(checkResult(network, result)).toEqual([]);
    expect(Math.max(...result.plans.map(provedGap))).toBeLessThan(1e-5);
  });

  it.each([2, 0.7])('holds the extremes and only efficient plans, at a capacity ratio of %d', async (capacityRatio) => {
    const network = generateNetwork({ ...TINY, capacityRatio });
    const result = await exact(network, { plans: 6 });
    expect(checkResult(network, result)).toEqual([]);
    expect(result.plans).toHaveLength(6);
    expect(result.stopped).toBeUndefined();
    for (const weights of [0, 1, 2].map((k) => [0, 0, 0].with(k, 1))) {
      const least = Math.min(...result.plans.map((plan) => weightedValue(plan, weights)));
      expectClose(least, (await textbook(network, weights)).value);
    }
    for (const { cost, risk, co2 } of result.plans) {
      const limits = [risk, co2].map((most, k) => [[0, 0, 0].with(k + 1, 1), most * (1 + 1e-9)]);
      expectClose(cost, (await textbook(network, [1, 0, 0], limits)).value, 1e-5);
    }
  });

  it.each(
    Object.entries({
      'no waste': (n) => n.hospitals.forEach((h) => h.waste.fill(0)),
      'no capacity': (n) => n.centers.forEach((c) => (c.capacity = 0)),
      'one of each': (n) => Object.assign(n, generateNetwork({ hospitals: 1, centers: 1, landfills: 1, periods: 1 })),
      'a hospital with no open link': (n) => n.collection.density[0].fill(null),
      'a center with no landfill': (n) => (n.disposal.cost = n.centers.map((_, c) => [c ? 1 : null, null])),
      'a constant objective': (n) => {
        n.centers.forEach((c) => Object.assign(c, { treatmentCo2: 0, establishmentCo2: 0 }));
        n.collection.co2 = n.disposal.co2 = 0;
      },
      'no prices at all': (n) => {
        n.centers = n.centers.map(({ id, capacity }) => ({ id, kind: 'existing', capacity }));
        Object.assign(n, { landfills: [{ id: 'D' }], collection: {}, disposal: {} });
      },
    }),
  )('is sound with %s', async (_, edit) => {
    const network = generateNetwork(TINY);
    edit(network);
    const result = await exact(network, { plans: 4 });
    const cheapest = await textbook(network, [1, 0, 0]);
    expect(checkResult(network, result)).toEqual([]);
    expect(result.overflowKg).toBeCloseTo(cheapest.overflowKg, 3);
    expectClose(result.plans[0].cost, cheapest.value);
  });
});

describe('stopped early', () => {
  it.each([{}, { weights: [1, 0, 0] }])('gives a sound plan with a gap at any time limit: %o', async (options) => {
    const network = generateNetwork({ preset: 'region', capacityRatio: 0.8, closedShare: 0.5 });
    const result = await exact(network, { ...options, timeLimit: 0.001 });
    expect(result).toMatchObject({ stopped: 'time-limit', status: 'overflow' });
    expect(checkResult(network, result)).toEqual([]);
    expect(result.plans.map(provedGap).find((gap) => gap !== undefined)).toBeGreaterThan(0);
  });

  it('reports progress, and ends on a signal', async () => {
    const [network, controller] = [generateNetwork({ preset: 'large' }), new AbortController()];
    const onProgress = ({ front, bound }) => front.length > 0 && bound > 0 && controller.abort();
    const result = await exact(network, { weights: [1, 0, 0], signal: controller.signal, onProgress });
    expect(result.stopped).toBe('aborted');
    expect(checkResult(network, result)).toEqual([]);
  });

  it('refuses a model that HiGHS has no memory for', async () => {
    await expect(exact(generateNetwork({ preset: 'nation' }))).rejects.toThrow('too large for the exact algorithm');
  });
});
