import { expect, test } from 'vitest';
import { Random } from '../../bindings/research/generate/random.js';
import { patternValue } from '../../bindings/solve/exact/reference.js';
import { weightedValue } from '../../bindings/model/result/front.js';
import { checkedCore } from '../support/core.js';
import { randomNetwork, relative, seeds, WEIGHTINGS } from '../support/networks.js';

/** The weighted cost of building and operating the cells of a pattern. */
function fixedValue(network, { T, W }, pattern, weights) {
  return network.centers.reduce((sum, center, c) => {
    const runs = seeds(T, 0).filter((t) => pattern[t * W + c]).length;
    const built = runs > 0 && center.kind === 'temporary';
    const once = {
      cost: center.establishmentCost + center.setupCost,
      risk: center.density,
      co2: center.establishmentCo2,
    };
    return sum + runs * weights[0] * center.operatingCost + (built ? weightedValue(once, weights) : 0);
  }, 0);
}

/** Walks through patterns, one to three cells at a time, and holds every `interval`-th against HiGHS's LP. */
async function walk(seed, size, moves, interval) {
  const network = randomNetwork(seed, size);
  const weights = WEIGHTINGS[seed % WEIGHTINGS.length];
  const { core, input, overflowKg } = await checkedCore(network);
  const { C, T, W } = input;
  const usable = input.arrays[3][0].map((units) => Number(units > 0));
  const pattern = Uint8Array.from(usable);
  const random = new Random(seed);
  core.exports.reset(...weights, 1, 0);
  const seen = { sound: 0, unsound: 0 };
  for (let move = 0; move <= moves; move++) {
    const sound = core.decode(pattern, move > 0);
    if (move % interval === 0) {
      const on = seeds(T * C, 0).map((i) => pattern[Math.floor(i / C) * W + (i % C)]);
      const lp = await patternValue(network, on, weights);
      const place = `seed ${seed}, move ${move}`;
      if (move === 0) expect(Math.abs(relative(overflowKg, lp.overflowKg)), place).toBeLessThan(1e-7);
      expect(sound, place).toBe(relative(lp.overflowKg, overflowKg) < 1e-7);
      seen[sound ? 'sound' : 'unsound']++;
      const plan = core.plan();
      const flowValue = weightedValue(plan, weights) - fixedValue(network, input, plan.pattern, weights);
      if (sound) expect(Math.abs(relative(flowValue, lp.flowValue)), place).toBeLessThan(1e-6);
    }
    for (let flips = 1 + Math.floor(random.between(0, 3)); flips > 0; flips--) {
      const cell = Math.floor(random.between(0, T)) * W + Math.floor(random.between(0, C));
      pattern[cell] = random.chance(sound ? 0.6 : 0.97) ? usable[cell] : 0;
    }
  }
  return seen;
}

test("flows, soundness and the least overflow equal HiGHS's LP", async () => {
  const total = { sound: 0, unsound: 0 };
  for (const seed of seeds(120)) {
    const { sound, unsound } = await walk(seed, {}, 12, 4);
    total.sound += sound;
    total.unsound += unsound;
  }
  expect(total.sound).toBeGreaterThan(200);
  expect(total.unsound).toBeGreaterThan(30);
});

test('they still do after thousands of warm moves', async () => {
  let sound = 0;
  for (const seed of seeds(20, 500))
    sound += (await walk(seed, { hospitals: 40, centers: 14, periods: 8 }, 3000, 600)).sound;
  expect(sound).toBeGreaterThan(50);
});
