import { InputError, type Problem } from '../../model/errors.js';
import { counted } from '../../model/format.js';

/** Collects problems. One mistake can repeat in every row, so past `most` they are only counted. */
export class ProblemList {
  count = 0;
  private readonly listed: Problem[] = [];

  constructor(
    private readonly place: string,
    public most = 100,
  ) {}

  add(problem: () => Problem): void {
    if (this.count++ < this.most) this.listed.push(problem());
  }

  all(): Problem[] {
    const more = this.count - this.listed.length;
    return more > 0 ? [...this.listed, { place: this.place, cause: counted(more, 'more problem') }] : this.listed;
  }

  /** The problems so far, which then no longer count. */
  take(): Problem[] {
    const problems = [...this.all()];
    this.count = this.listed.length = 0;
    return problems;
  }

  /** Throws an InputError if there is any. */
  check(): void {
    if (this.count > 0) throw new InputError(this.all());
  }
}
