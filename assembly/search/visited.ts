import { Doubles, doubles } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { Design } from './design';

const SLOTS: i32 = 1 << 13;

/** Remembers a number for each design that was seen lately. A newer design may push an older one out. */
export class Visited {
  private salt: Doubles;
  private fingerprints: Doubles = doubles(SLOTS);
  private numbers: Doubles = doubles(SLOTS);
  private slot: i32 = 0;

  /** `length` is the most decisions that a design has. */
  constructor(length: i32) {
    const random = new Random();
    random.seed(0, 0);
    this.salt = doubles(length);
    for (let i = 0; i < length; i++) this.salt[i] = random.uniform();
  }

  clear(): void {
    this.fingerprints.fill(-1);
  }

  /** The design's number; 0 if it is new. */
  recall(design: Design): f64 {
    const fingerprint = design.fingerprint(this.salt);
    const scaled = 1024 * fingerprint;
    this.slot = i32((scaled - floor(scaled)) * f64(SLOTS));
    if (this.fingerprints[this.slot] != fingerprint) this.numbers[this.slot] = 0;
    this.fingerprints[this.slot] = fingerprint;
    return this.numbers[this.slot];
  }

  /** For the design that was last recalled. */
  note(value: f64): void {
    this.numbers[this.slot] = value;
  }
}
