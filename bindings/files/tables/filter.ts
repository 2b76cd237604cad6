import type { Cell } from './options.js';
import { cellText } from './text.js';

/** Keeps the rows whose column has this value, or with `not` has another. */
export interface Condition {
  column: string;
  value: string;
  not?: boolean;
}

const comparable = (text: string): string => text.trim().toLowerCase();

/** The conditions on one column. Its wanted values are alternatives; case does not matter. */
export class Filter {
  private readonly wanted = new Set<string>();
  private readonly unwanted = new Set<string>();
  /** The values that no row has had so far, which may be misspelt. */
  readonly unmet = new Map<string, string>();

  constructor(
    readonly column: string,
    conditions: readonly Condition[],
  ) {
    for (const { value, not } of conditions) {
      (not ? this.unwanted : this.wanted).add(comparable(value));
      this.unmet.set(comparable(value), value);
    }
  }

  static all(conditions: readonly Condition[] = []): Filter[] {
    const columns = new Set(conditions.map(({ column }) => column));
    return [...columns].map(
      (name) =>
        new Filter(
          name,
          conditions.filter(({ column }) => column === name),
        ),
    );
  }

  keeps(cell: Cell | undefined): boolean {
    const value = comparable(cellText(cell));
    this.unmet.delete(value);
    return !this.unwanted.has(value) && (this.wanted.size === 0 || this.wanted.has(value));
  }
}
