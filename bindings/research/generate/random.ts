/** A seeded stream of numbers: a Weyl sequence passed through MurmurHash3's 32-bit finaliser. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = mix(seed);
  }

  /** Uniform in [low, high). */
  between(low: number, high: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return low + ((high - low) * mix(this.state)) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.between(0, 1) < probability;
  }

  /** Bell-shaped on (−3, 3), with mean 0 and variance 1. */
  bell(): number {
    return this.between(-1, 1) + this.between(-1, 1) + this.between(-1, 1);
  }
}

function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}
