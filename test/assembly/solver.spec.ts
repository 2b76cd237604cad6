import * as boundScalar from '../../assembly/bound/kernels.scalar';
import * as boundSimd from '../../assembly/bound/kernels.simd';
import * as scalar from '../../assembly/flow/kernels.scalar';
import * as simd from '../../assembly/flow/kernels.simd';
import { Knapsack } from '../../assembly/flow/knapsack';
import { Decoder } from '../../assembly/network/decoder';
import { Network } from '../../assembly/network/network';
import { Target } from '../../assembly/network/target';
import { bytes, Doubles, doubles, floats, ints } from '../../assembly/runtime/arrays';
import { Random } from '../../assembly/runtime/random';
import { Archive, REFUSED } from '../../assembly/search/archive';

const random = new Random();

/** Whole numbers below 50, with ties, and some infinite. */
function row(length: i32): Doubles {
  const values = doubles(length);
  for (let i = 0; i < length; i++) values[i] = random.below(6) == 0 ? Infinity : f64(random.below(50));
  return values;
}

/**
 * One hospital with 10 and then 30 kg, and room to store 8. Center 0 takes 20 kg a period at 1 a kg and costs 5 to run;
 * center 1 takes 20 at 3 a kg and costs 7. Cells are numbered 0 and 1 in the first period, 4 and 5 in the second.
 */
function twoCenters(): Decoder {
  const network = new Network(1, 2, 1, 2, 1, 1);
  network.probability.fill(1, 0, 2);
  network.waste[0] = 10;
  network.waste[1] = 30;
  network.storage.fill(8);
  network.severity[0] = 2;
  for (let c = 0; c < 2; c++) {
    network.capacity[c] = network.capacity[4 + c] = 20;
    network.collection[c] = f64(1 + 2 * c);
    network.operatingCost[c] = f64(5 + 2 * c);
  }
  const decoder = new Decoder(network);
  new Target(decoder).prepare();
  decoder.weighting.fold(1, 0, 0);
  const pattern = bytes(8);
  pattern[0] = pattern[4] = pattern[5] = 1;
  decoder.restart(pattern, 0);
  decoder.settle(Infinity);
  return decoder;
}

describe('the decoder', () => {
  it('finds the flows and objectives worked out by hand', () => {
    const decoder = twoCenters();
    decoder.score();
    // 30 kg at 1, 2 kg at 3, and 8 kg left at the end; three cells run.
    expect(decoder.objectives[0]).toBe(30 + 6 + 17);
    expect(decoder.objectives[1]).toBe(16);
    expect(decoder.isFeasible()).toBe(true);
  });

  it('knows a pattern that cannot take the waste, and undoes it', () => {
    const decoder = twoCenters();
    const value = decoder.value();
    decoder.mark();
    decoder.toggle(5);
    expect(decoder.settle(Infinity)).toBe(true);
    expect(decoder.state.unserved).toBe(2);
    expect(decoder.isFeasible()).toBe(false);
    decoder.rollback();
    expect(decoder.value()).toBe(value);
    expect(decoder.state.shipments.load[5]).toBe(2);
  });

  it('gives up on a move once its duals pass the ceiling', () => {
    const decoder = twoCenters();
    decoder.mark();
    decoder.toggle(1);
    decoder.toggle(0);
    // Through center 1, the first period's 10 kg cost 22 more: 75 in all.
    expect(decoder.settle(60)).toBe(false);
  });
});

describe('the knapsack', () => {
  it('finds the gain that fills the capacity, from any guess', () => {
    random.seed(1, 0);
    const knapsack = new Knapsack(30);
    for (let trial = 0; trial < 300; trial++) {
      knapsack.count = random.below(31);
      for (let i = 0; i < knapsack.count; i++) {
        knapsack.gain[i] = f64(1 + random.below(12));
        knapsack.weight[i] = f64(random.below(9));
      }
      const capacity = f64(1 + random.below(90));
      let expected = 12;
      for (let filled: f64 = 0; expected > 0; expected--) {
        for (let i = 0; i < knapsack.count; i++) if (knapsack.gain[i] == f64(expected)) filled += knapsack.weight[i];
        if (filled >= capacity) break;
      }
      expect(knapsack.criticalGain(capacity, 14 * random.uniform())).toBe(f64(expected));
    }
  });
});

describe('the archive', () => {
  it('refuses what is dominated or repeated, and drops what a newcomer dominates', () => {
    const archive = new Archive(5);
    archive.offer(2, 2, 2);
    archive.offer(1, 3, 2);
    expect(archive.offer(2, 2, 2)).toBe(REFUSED);
    expect(archive.offer(2, 3, 2)).toBe(REFUSED);
    expect(archive.size).toBe(2);
    expect(archive.offer(1, 2, 2)).not.toBe(REFUSED);
    expect(archive.size).toBe(1);
  });

  it('keeps the extremes and an even spread when it is full', () => {
    random.seed(2, 0);
    const archive = new Archive(11);
    archive.offer(0, 1, 5);
    archive.offer(1, 0, 5);
    for (let i = 0; i < 3000; i++) {
      // Most offers crowd one end.
      const x = random.uniform() * random.uniform();
      archive.offer(x, 1 - x, 5);
    }
    const costs = doubles(archive.size);
    for (let i = 0; i < archive.size; i++) costs[i] = archive.points[3 * archive.slots[i]];
    costs.sort();
    expect(archive.size).toBe(11);
    expect(costs[0]).toBe(0);
    expect(costs[10]).toBe(1);
    for (let i = 0; i < 10; i++) expect(costs[i + 1] - costs[i]).toBeGreaterThan(0.06);
  });
});

describe('SIMD kernels', () => {
  it('relax rows and columns as their scalar twins do', () => {
    random.seed(3, 0);
    for (let width = 4; width <= 24; width += 4) {
      for (let stride = 1; stride <= 5; stride += 4) {
        const costs = row(5 * width);
        const bias = row(width);
        const key = row(width);
        const twin = StaticArray.fromArray(key.slice());
        expect(simd.relaxRow(key, bias, 0, costs, 3, stride, -9, width)).toBe(
          scalar.relaxRow(twin, bias, 0, costs, 3, stride, -9, width),
        );
        for (let c = 0; c < width; c++) expect(key[c]).toBe(twin[c]);
        expect(simd.cheapestColumn(costs, 1, bias, 0, width)).toBe(scalar.cheapestColumn(costs, 1, bias, 0, width));
        expect(simd.indexOf(key, 0, key[width - 2])).toBe(scalar.indexOf(key, 0, key[width - 2]));
      }
    }
  });

  it('list the same gainers as their scalar twin', () => {
    random.seed(4, 0);
    const duals = floats(144);
    const costs = floats(144);
    for (let h = 0; h < 144; h++) {
      duals[h] = f32(random.uniform());
      costs[h] = f32(random.uniform());
    }
    const listed = ints(144);
    const twin = ints(144);
    const count = boundSimd.listGainers(listed, duals, 0, costs, 0, 144, 0.25);
    expect(count).toBe(boundScalar.listGainers(twin, duals, 0, costs, 0, 144, 0.25));
    expect(count).toBeGreaterThan(20);
    for (let i = 0; i < count; i++) expect(listed[i]).toBe(twin[i]);
  });
});
