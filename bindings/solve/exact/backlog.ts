import type { Instance } from './instance.js';
import type { LeastOverflow } from './overflow.js';

/** `[p·H + h]` in kg, for every plan with the least overflow. */
export interface BacklogRanges {
  /** What the hospital leaves at the end of the stage is from `least` to `most`. */
  least: Float64Array;
  most: Float64Array;
  /** The most that it can send: waste + storage, where it does not overflow. */
  available: Float64Array;
}

export function backlogRanges(instance: Instance, { kg, prices }: LeastOverflow): BacklogRanges {
  const { H, T, P, probability, waste, arisen, storage } = instance;
  const [least, most, available] = [0, 1, 2].map(() => new Float64Array(P * H));
  for (let p = 0; p < P; p++) {
    // At worst, all of the mean overflow falls on one hospital in one stage.
    const spare = kg / probability[p];
    for (let i = p * H; i < (p + 1) * H; i++) {
      const rise = prices ? ((p + 1) % T > 0 ? prices.hospital[i + H] : 0) - prices.hospital[i] : 0;
      if (rise < 0) [least[i], most[i]] = [storage[i], Infinity];
      if (rise === 0) most[i] = Math.min(storage[i] + (prices ? 0 : spare), arisen[i]);
      const carried = p % T > 0 ? Math.min(most[i - H], storage[i - H] + spare) : 0;
      available[i] = Math.min(arisen[i], waste[i] + carried);
    }
  }
  return { least, most, available };
}
