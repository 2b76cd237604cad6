import { Decoder } from '../network/decoder';
import { Bytes, bytes, Ints, ints } from '../runtime/arrays';

/** A hospital's list holds at most so many centers. */
const MOST_LISTED: i32 = 64;

/** For each hospital, the centers that it can reach, by rising cost. */
export class Nearest {
  /** `[h·width + rank]`, for ranks below `count[h]`. */
  centers: Ints;
  count: Ints;
  width: i32;
  private isUsable: Bytes;

  constructor(private decoder: Decoder) {
    const network = decoder.network;
    const width = min(network.C, MOST_LISTED);
    this.width = width;
    this.centers = ints(network.H * width);
    this.count = ints(network.H);
    const isUsable = bytes(network.C);
    for (let cell = 0; cell < network.capacity.length; cell++)
      if (network.capacity[cell] > 0) isUsable[cell % network.W] = 1;
    this.isUsable = isUsable;
  }

  /** Under the present weights. Ties, as under a weighting of zeros, begin at another center for each hospital. */
  sort(): void {
    const network = this.decoder.network;
    const unit = this.decoder.weighting.unit;
    const centers = this.centers;
    const C = network.C;
    for (let h = 0; h < network.H; h++) {
      const list = h * this.width;
      const row = h * network.W;
      let count = 0;
      for (let i = 0; i < C; i++) {
        const c = (h + i) % C;
        const cost = unit[row + c];
        if (cost == Infinity || this.isUsable[c] == 0) continue;
        if (count == this.width && cost >= unit[row + centers[list + count - 1]]) continue;
        let at = count < this.width ? count++ : count - 1;
        for (; at > 0 && unit[row + centers[list + at - 1]] > cost; at--) centers[list + at] = centers[list + at - 1];
        centers[list + at] = c;
      }
      this.count[h] = count;
    }
    this.decoder.clock.work += f64(network.H * C * (4 + (this.width >> 2)));
  }
}
