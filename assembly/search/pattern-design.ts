import { Savings } from '../bound/savings';
import { Decoder } from '../network/decoder';
import { Plan } from '../network/plan';
import { Bytes, bytes, copy, Doubles } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Auto } from './auto';
import { Design } from './design';
import { Incumbent } from './incumbent';
import { Moves } from './moves';

/** Which cells are open, where hospitals may split their waste. */
export class PatternDesign extends Design {
  private pattern: Bytes;
  private saved: Bytes;

  constructor(
    private decoder: Decoder,
    private auto: Auto,
    private moves: Moves,
    private savings: Savings,
    incumbent: Incumbent,
  ) {
    super(incumbent);
    this.pattern = bytes(decoder.pattern.length);
    this.saved = bytes(decoder.pattern.length);
  }

  search(proofShare: f64, inheritedCount: i32): void {
    this.auto.run(proofShare, inheritedCount);
  }

  holdBest(): void {
    this.hold(this.incumbent.best.pattern);
  }

  hold(pattern: Bytes): void {
    copy(this.pattern, pattern);
  }

  save(): void {
    copy(this.saved, this.pattern);
  }

  restore(): void {
    this.hold(this.saved);
  }

  route(): bool {
    const decoder = this.decoder;
    decoder.rules.readmitAll();
    decoder.restart(this.pattern, decoder.usualRoughness());
    decoder.settle(Infinity);
    this.savings.forget();
    return decoder.isFeasible();
  }

  write(plan: Plan): void {
    this.decoder.score();
    plan.take();
  }

  paid(): Bytes {
    return this.decoder.pattern;
  }

  propose(ceiling: Value): bool {
    const decoder = this.decoder;
    const moves = this.moves;
    moves.draw();
    decoder.clock.evaluations++;
    decoder.clock.work += 200;
    if (moves.size == 0 || moves.bound(this.savings) >= ceiling) return false;
    decoder.mark();
    moves.apply();
    if (decoder.rules.building.admits(decoder.runs) && decoder.settle(ceiling) && decoder.isFeasible()) return true;
    decoder.rollback();
    return false;
  }

  conclude(keeps: bool): void {
    if (!keeps) return this.decoder.rollback();
    this.decoder.commit();
    this.hold(this.decoder.pattern);
    this.savings.forget();
  }

  fingerprint(salt: Doubles): f64 {
    const pattern = this.decoder.pattern;
    let sum: f64 = 0;
    for (let cell = 0; cell < pattern.length; cell++) sum += salt[cell] * f64(pattern[cell]);
    return sum;
  }
}
