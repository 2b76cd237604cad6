import { Decoder } from '../../assembly/network/decoder';
import { Network } from '../../assembly/network/network';
import { Target } from '../../assembly/network/target';
import { bytes } from '../../assembly/runtime/arrays';
import { Random } from '../../assembly/runtime/random';

export const H = 6;
export const C = 3;
export const T = 2;
export const W = 4;

/** A prepared decoder that weighs cost alone. Some of these networks overflow, and some links are closed. */
export function randomDecoder(random: Random): Decoder {
  const network = new Network(H, C, 1, T, 1, 1);
  network.probability.fill(1, 0, T);
  for (let node = 0; node < T * H; node++) network.waste[node] = f64(random.below(30));
  for (let h = 0; h < H; h++) network.storage[h] = network.storage[H + h] = f64(random.below(10));
  for (let c = 0; c < C; c++) {
    network.capacity[c] = network.capacity[W + c] = f64(10 + random.below(70));
    network.operatingCost[c] = f64(random.below(60));
    network.establishment[c] = f64(random.below(2) * random.below(90));
    for (let h = 0; h < H; h++) {
      const closed = random.below(8) == 0;
      network.collection[h * C + c] = 5 * random.uniform();
      for (let k = 0; k < 3 && closed; k++) network.collection[(k * H + h) * C + c] = Infinity;
    }
  }
  const decoder = new Decoder(network);
  new Target(decoder).prepare();
  decoder.weighting.fold(1, 0, 0);
  return decoder;
}

/** The least value, by trying every pattern that has the cell `fixed` (unless that is −1) as `open` says. */
export function bruteForce(decoder: Decoder, fixed: i32 = -1, open: i32 = 0): f64 {
  const pattern = bytes(T * W);
  let least: f64 = Infinity;
  for (let subset = 0; subset < 1 << (T * C); subset++) {
    for (let i = 0; i < T * C; i++) pattern[(i / C) * W + (i % C)] = u8((subset >> i) & 1);
    if (fixed >= 0 && i32(pattern[fixed]) != open) continue;
    decoder.restart(pattern, 0);
    decoder.settle(Infinity);
    if (decoder.isFeasible()) least = min(least, decoder.value());
  }
  return least;
}
