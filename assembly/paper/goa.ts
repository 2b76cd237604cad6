import { copy, Doubles, doubles } from '../runtime/arrays';
import { addPull, squaredDistance } from './kernels.simd';
import { Run } from './run';

/** e^−x for 0 ≤ x ≤ 40, in plain arithmetic, so that Wasm and JavaScript agree to the last bit. */
function decay(x: f64): f64 {
  const small = -x / 256;
  let value: f64 = 1;
  for (let term: f64 = 8; term > 0; term--) value = 1 + (value * small) / term;
  for (let i = 0; i < 8; i++) value *= value;
  return value;
}

/** The grasshopper optimisation algorithm (Saremi, Mirjalili and Lewis 2017). */
export class Goa {
  /** `[i·length + key]`. */
  private positions: Doubles;
  private pulls: Doubles;

  constructor(
    private run: Run,
    private population: i32,
    private cMax: f64,
    private cMin: f64,
    private attraction: f64,
    private lengthScale: f64,
  ) {
    this.positions = doubles(population * run.length);
    this.pulls = doubles(population * run.length);
    for (let i = 0; i < population; i++) run.randomise(this.positions, i * run.length);
  }

  search(): void {
    for (this.evaluate(); !this.run.isSpent(); this.evaluate()) this.fly();
  }

  /** Decodes each grasshopper, as far as the budget goes. */
  evaluate(): void {
    const run = this.run;
    for (let i = 0; i < this.population && !run.isSpent(); i++) {
      for (let key = 0; key < run.length; key++) run.position[key] = this.positions[i * run.length + key];
      run.decode();
    }
  }

  /** Moves the whole swarm. */
  fly(): void {
    this.pulls.fill(0);
    this.run.aim();
    for (let i = 0; i < this.population; i++) this.sumPulls(i);
    this.move();
  }

  /** Puts the target in the swarm, in place of its first grasshopper. */
  adoptTarget(): void {
    copy(this.positions, this.run.target);
  }

  /** The social force s(r)·(x_j − x_i)/d between i and each later j, with the distance d folded to r in [2, 4). */
  private sumPulls(i: i32): void {
    const length = this.run.length;
    for (let j = i + 1; j < this.population; j++) {
      const distance = sqrt(squaredDistance(this.positions, i * length, j * length, length));
      if (distance == 0) continue;
      const r = 2 + distance - 2 * floor(distance / 2);
      const force = this.attraction * decay(r / this.lengthScale) - decay(r);
      addPull(this.pulls, this.positions, i * length, j * length, force / distance, length);
    }
    this.run.decoder.clock.work += f64(this.population - i) * f64(length + 60);
    this.run.decoder.clock.checkpoint();
  }

  /** x_i ← T + c·Σ c·(ub − lb)/2·s(r)·(x_j − x_i)/d, clamped to [lb, ub] = [0, 1]. */
  private move(): void {
    const target = this.run.target;
    const c = this.cMax - this.run.progress() * (this.cMax - this.cMin);
    const factor = 0.5 * c * c;
    for (let i = 0, at = 0; i < this.population; i++) {
      for (let key = 0; key < target.length; key++, at++) {
        const moved = target[key] + factor * this.pulls[at];
        this.positions[at] = moved < 0 ? 0 : moved > 1 ? 1 : moved;
      }
    }
  }
}
