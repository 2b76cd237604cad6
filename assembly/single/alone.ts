import { Decoder } from '../network/decoder';
import { Units } from '../runtime/quantities';

const ANY_CENTER: i32 = -1;

/**
 * A lower bound on the overflow under single sourcing: what each hospital would overflow if it had the centers to
 * itself, and used the largest in each period, or if `always`, the best one throughout.
 */
export function overflowAlone(decoder: Decoder, always: bool): Units {
  const network = decoder.network;
  let total: Units = 0;
  for (let first = 0; first < network.T; first += network.horizon + 1) {
    for (let h = 0; h < network.H; h++) {
      let least = overflowWith(decoder, first, h, always ? 0 : ANY_CENTER);
      for (let c = 1; c < network.C && always && least > 0; c++) least = min(least, overflowWith(decoder, first, h, c));
      total += least;
    }
  }
  return total;
}

function overflowWith(decoder: Decoder, first: i32, h: i32, center: i32): Units {
  const network = decoder.network;
  let held: Units = 0;
  let overflow: Units = 0;
  for (let t = first; t < first + network.horizon; t++) {
    held += network.waste[t * network.H + h];
    let largest: Units = 0;
    const end = center == ANY_CENTER ? network.C : center + 1;
    for (let c = max(0, center); c < end && largest < held; c++) {
      if (network.collection[h * network.C + c] < Infinity) largest = max(largest, network.capacity[t * network.W + c]);
    }
    held = max(0, held - largest);
    overflow += max(0, held - network.storage[t * network.H + h]);
  }
  return overflow;
}
