import { Branching } from '../../assembly/bound/branching';
import { Pricing } from '../../assembly/bound/pricing';
import { Relaxation } from '../../assembly/bound/relaxation';
import { Root } from '../../assembly/bound/root';
import { Decoder } from '../../assembly/network/decoder';
import { Repair } from '../../assembly/network/repair';
import { OFF, ON } from '../../assembly/network/rules';
import { bytes, copy, doubles } from '../../assembly/runtime/arrays';
import { Random } from '../../assembly/runtime/random';
import { Incumbent } from '../../assembly/search/incumbent';
import { bruteForce, C, H, randomDecoder, T, W } from './networks';

const random = new Random();

function randomDuals(decoder: Decoder, pricing: Pricing): void {
  for (let node = 0; node < T * H; node++) {
    pricing.duals[node] = 8 * random.uniform() + decoder.leastOverflow.nodeDual[node] * decoder.weighting.overflowCost;
  }
  for (let t = 0; t < T; t++) pricing.refresh(t);
}

/** The knapsack, filled with the best gain first. */
function greedySaving(decoder: Decoder, pricing: Pricing, t: i32, c: i32): f64 {
  const gains = doubles(H);
  for (let h = 0; h < H; h++) gains[h] = pricing.duals[t * H + h] - decoder.weighting.column[c * H + h];
  let room = decoder.network.capacity[t * W + c];
  let saving: f64 = 0;
  for (let round = 0; round < H; round++) {
    let best = 0;
    for (let h = 1; h < H; h++) if (gains[h] > gains[best]) best = h;
    if (gains[best] <= 0) break;
    const units = min(room, decoder.leastOverflow.mostSent[t * H + best]);
    saving += units * gains[best];
    room -= units;
    gains[best] = 0;
  }
  return saving;
}

describe('pricing', () => {
  it('equals a greedy knapsack, however far the duals jump between calls', () => {
    random.seed(1, 0);
    for (let trial = 0; trial < 40; trial++) {
      const decoder = randomDecoder(random);
      const pricing = new Pricing(decoder);
      pricing.reset();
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
      const relaxation = new Relaxation(decoder, new Pricing(decoder));
      relaxation.pricing.reset();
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

  it('is concave, with the residual as a supergradient', () => {
    random.seed(3, 0);
    const before = doubles((T + 1) * H);
    const residual = doubles((T + 1) * H);
    for (let trial = 0; trial < 100; trial++) {
      const decoder = randomDecoder(random);
      const relaxation = new Relaxation(decoder, new Pricing(decoder));
      relaxation.pricing.reset();
      relaxation.release();
      randomDuals(decoder, relaxation.pricing);
      let tangent = relaxation.evaluate(true);
      copy(before, relaxation.pricing.duals);
      copy(residual, relaxation.residual);
      randomDuals(decoder, relaxation.pricing);
      for (let node = 0; node < T * H; node++)
        tangent += residual[node] * (relaxation.pricing.duals[node] - before[node]);
      expect(relaxation.evaluate(true)).toBeLessThanOrEqual(tangent + 1e-6);
    }
  });

  it('equals the value of a fixed pattern at the duals of its flows', () => {
    random.seed(4, 0);
    for (let trial = 0; trial < 50; trial++) {
      const decoder = randomDecoder(random);
      const relaxation = new Relaxation(decoder, new Pricing(decoder));
      relaxation.pricing.reset();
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
      const root = new Root(decoder, incumbent);
      const branching = new Branching(decoder, root, incumbent);
      root.solve(false);
      if (incumbent.bound < 0.999 * optimum) branched++;
      branching.begin();
      new Repair(decoder).restart(bytes(T * W).fill(1), 0);
      incumbent.offer();
      branching.workUpTo(1);
      expect(incumbent.bound).toBeLessThanOrEqual(optimum * (1 + 1e-9));
      expect(incumbent.bound).toBeGreaterThanOrEqual(optimum * (1 - 1e-6));
      expect(incumbent.bestValue).toBeLessThanOrEqual(optimum * (1 + 1e-6));
    }
    expect(branched).toBeGreaterThan(20);
  });
});
