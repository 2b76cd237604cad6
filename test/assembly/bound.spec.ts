import { Branching } from '../../assembly/bound/branching';
import { Pricing } from '../../assembly/bound/pricing';
import { Relaxation } from '../../assembly/bound/relaxation';
import { Root } from '../../assembly/bound/root';
import { Decoder } from '../../assembly/network/decoder';
import { PricedOut } from '../../assembly/network/priced-out';
import { Repair } from '../../assembly/network/repair';
import { OFF, ON } from '../../assembly/network/rules';
import { bytes, copy, doubles } from '../../assembly/runtime/arrays';
import { Random } from '../../assembly/runtime/random';
import { Incumbent } from '../../assembly/search/incumbent';
import { WholeKnapsack } from '../../assembly/single/whole-knapsack';
import { bruteForce, C, H, randomDecoder, T, W } from './networks';

const random = new Random();

function pricingFor(decoder: Decoder): Pricing {
  const pricing = new Pricing(decoder);
  pricing.reset();
  pricing.parts.divide(random.below(3) > 0, false);
  return pricing;
}

function randomDuals(decoder: Decoder, pricing: Pricing): void {
  for (let node = 0; node < T * H; node++) {
    const forOverflow = decoder.leastOverflow.nodeDual[node] * decoder.weighting.overflowCost;
    pricing.duals[node] = 8 * random.uniform() + forOverflow;
    pricing.duals[pricing.parts.urgent + node] = 8 * random.uniform() + forOverflow;
  }
  for (let t = 0; t < T; t++) pricing.refresh(t);
}

/** The knapsack, filled with the best gain first. */
function greedySaving(decoder: Decoder, pricing: Pricing, t: i32, c: i32): f64 {
  const gains = doubles(pricing.duals.length);
  for (let row = t * H; row < pricing.parts.overflow; row += pricing.parts.urgent) {
    for (let h = 0; h < H; h++) gains[row + h] = pricing.duals[row + h] - decoder.weighting.column[c * H + h];
  }
  let room = decoder.network.capacity[t * W + c];
  let saving: f64 = 0;
  while (true) {
    let best = 0;
    for (let part = 1; part < gains.length; part++) if (gains[part] > gains[best]) best = part;
    if (gains[best] <= 0) return saving;
    const units = min(room, pricing.parts.most[best]);
    saving += units * gains[best];
    room -= units;
    gains[best] = 0;
  }
}

describe('pricing', () => {
  it('equals a greedy knapsack, however far the duals jump between calls', () => {
    random.seed(1, 0);
    for (let trial = 0; trial < 40; trial++) {
      const decoder = randomDecoder(random);
      const pricing = pricingFor(decoder);
      for (let jump = 0; jump < 20; jump++) {
        randomDuals(decoder, pricing);
        const t = random.below(T);
        const c = random.below(C);
        const expected = greedySaving(decoder, pricing, t, c);
        expect(abs(pricing.saving(t, c) - expected)).toBeLessThanOrEqual(1e-12 * expected);
      }
    }
  });
});

describe('the relaxation', () => {
  it('stays below the optimum at any duals, also with a cell fixed', () => {
    random.seed(2, 0);
    for (let trial = 0; trial < 30; trial++) {
      const decoder = randomDecoder(random);
      const relaxation = new Relaxation(decoder, pricingFor(decoder));
      const cell = random.below(T) * W + random.below(C);
      for (let open = 0; open <= 1; open++) {
        const optimum = bruteForce(decoder, cell, open);
        relaxation.release();
        relaxation.cellFixing[cell] = open == 1 ? ON : OFF;
        for (let draw = 0; draw < 20; draw++) {
          randomDuals(decoder, relaxation.pricing);
          expect(relaxation.evaluate(true)).toBeLessThanOrEqual(optimum + 1e-7);
        }
      }
    }
  });

  it('stays below the optimum at any duals of the quotas', () => {
    random.seed(6, 0);
    let quotas = 0;
    for (let trial = 0; trial < 60; trial++) {
      const decoder = randomDecoder(random);
      const pricing = pricingFor(decoder);
      const relaxation = new Relaxation(decoder, pricing);
      const optimum = bruteForce(decoder);
      pricing.parts.divide(true, true);
      quotas += pricing.parts.quotas.count;
      relaxation.release();
      for (let draw = 0; draw < 20; draw++) {
        for (let part = pricing.parts.overflow + 1; part < pricing.parts.count; part++)
          pricing.duals[part] = 2 * random.uniform();
        randomDuals(decoder, pricing);
        expect(relaxation.evaluate(true)).toBeLessThanOrEqual(optimum + 1e-7);
      }
    }
    expect(quotas).toBeGreaterThan(50);
  });

  it('is concave, with the residual as a supergradient', () => {
    random.seed(3, 0);
    for (let trial = 0; trial < 100; trial++) {
      const decoder = randomDecoder(random);
      const relaxation = new Relaxation(decoder, pricingFor(decoder));
      relaxation.release();
      randomDuals(decoder, relaxation.pricing);
      let tangent = relaxation.evaluate(true);
      const before = doubles(relaxation.residual.length);
      const residual = doubles(before.length);
      copy(before, relaxation.pricing.duals);
      copy(residual, relaxation.residual);
      randomDuals(decoder, relaxation.pricing);
      for (let node = 0; node < relaxation.pricing.parts.count; node++)
        tangent += residual[node] * (relaxation.pricing.duals[node] - before[node]);
      expect(relaxation.evaluate(true)).toBeLessThanOrEqual(tangent + 1e-6);
    }
  });

  it('equals the value of a fixed pattern at the duals of its flows', () => {
    random.seed(4, 0);
    for (let trial = 0; trial < 50; trial++) {
      const decoder = randomDecoder(random);
      const relaxation = new Relaxation(decoder, pricingFor(decoder));
      decoder.restart(bytes(T * W).fill(1), 0);
      decoder.settle(Infinity);
      for (let cell = 0; cell < T * W; cell++) relaxation.cellFixing[cell] = decoder.pattern[cell] != 0 ? ON : OFF;
      expect(abs(relaxation.evaluateAtFlow() / decoder.value() - 1)).toBeLessThan(1e-7);
    }
  });
});

describe('branching', () => {
  it('alone, from a poor plan, finds the optimum and never proves more', () => {
    random.seed(5, 0);
    let branched = 0;
    for (let trial = 0; trial < 60; trial++) {
      const decoder = randomDecoder(random);
      const optimum = bruteForce(decoder);
      const incumbent = new Incumbent(decoder, 0);
      const root = new Root(decoder, new PricedOut(decoder), incumbent);
      const branching = new Branching(decoder, root, incumbent);
      root.solve(false, 70, Infinity);
      if (incumbent.bound < 0.999 * optimum) branched++;
      branching.begin(1);
      new Repair(decoder).restart(bytes(T * W).fill(1), 0);
      incumbent.offer();
      branching.takeTurn();
      expect(incumbent.bound).toBeLessThanOrEqual(optimum * (1 + 1e-9));
      expect(incumbent.bound).toBeGreaterThanOrEqual(optimum * (1 - 1e-6));
      expect(incumbent.bestValue).toBeLessThanOrEqual(optimum * (1 + 1e-6));
    }
    expect(branched).toBeGreaterThan(20);
  });
});

describe('a knapsack of whole items', () => {
  it('finds the profit of the best subset, and takes such a subset', () => {
    const random = new Random();
    random.seed(5, 0);
    const knapsack = new WholeKnapsack(8);
    const gains = doubles(8);
    const weights = doubles(8);
    for (let round = 0; round < 200; round++) {
      const capacity = f64(random.below(120));
      knapsack.count = 0;
      for (let i = 0; i < 8; i++)
        knapsack.add(i, (gains[i] = f64(1 + random.below(6))), (weights[i] = f64(1 + random.below(40))));
      let best: f64 = 0;
      for (let subset = 0; subset < 256; subset++) {
        let weight: f64 = 0;
        let profit: f64 = 0;
        for (let i = 0; i < 8; i++) {
          weight += f64((subset >> i) & 1) * weights[i];
          profit += f64((subset >> i) & 1) * weights[i] * gains[i];
        }
        if (weight <= capacity) best = max(best, profit);
      }
      expect(knapsack.solve(capacity, 0)).toBe(best);
      let taken: f64 = 0;
      for (let i = 0; i < 8; i++) taken += f64(knapsack.taken[i]) * weights[knapsack.item[i]] * gains[knapsack.item[i]];
      expect(taken).toBe(best);
    }
  });
});
