/** One thing wrong with a user's input: where it is, and why. */
export interface Problem {
  /** For example `hospital "H3", waste[2]` or `waste.csv, row 14, column kg`. */
  place: string;
  cause: string;
}

/** Bad input or usage, with every problem that was found. Any other error is a fault of ours. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: readonly Problem[];

  constructor(problems: Problem | readonly Problem[]) {
    const list = 'cause' in problems ? [problems] : problems;
    super(list.map(describeProblem).join('\n'));
    this.problems = list;
  }
}

/** A limit of the machine. Like bad input, it is for the user to mend, so the message gives the remedy. */
export class HostError extends InputError {
  constructor(cause: string) {
    super({ place: '', cause });
  }
}

export function describeProblem({ place, cause }: Problem): string {
  return place ? `${place}: ${cause}` : cause;
}
