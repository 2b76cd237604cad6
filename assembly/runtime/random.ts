/** About −ln(share), by square roots alone: an exponential number, if `share` is uniform above 0. */
export function exponential(share: f64): f64 {
  return 16 / sqrt(sqrt(sqrt(sqrt(share)))) - 16;
}

/** The sfc32 generator. It needs only 32-bit sums and shifts, so Wasm and JavaScript draw the same numbers. */
export class Random {
  private a: i32 = 0;
  private b: i32 = 0;
  private c: i32 = 0;
  private counter: i32 = 0;

  /** Each pair of a seed and a stream gives an unrelated sequence. */
  seed(seed: i32, stream: i32): void {
    this.a = 0x1e3779b9;
    this.b = seed;
    this.c = stream;
    this.counter = 1;
    for (let i = 0; i < 15; i++) this.uniform();
  }

  /** In [0, 1). */
  uniform(): f64 {
    const drawn = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + drawn) | 0;
    return f64(drawn >>> 1) / 2147483648.0;
  }

  /** A whole number from 0 to `count − 1`. */
  below(count: i32): i32 {
    return i32(this.uniform() * f64(count));
  }
}
