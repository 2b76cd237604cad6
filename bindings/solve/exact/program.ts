import type { Highs, ModelData } from 'highs';

let loading: Promise<Highs> | undefined;

/** HiGHS is 3.5 MB of Wasm, and is loaded when it is first needed. */
export function loadHighs(): Promise<Highs> {
  const silent = (): void => undefined;
  // The package's typings describe its CommonJS build, whose default export sits one level deeper.
  type Loader = (options: object) => Promise<Highs>;
  loading ??= import('highs').then(({ default: load }) =>
    (load as unknown as Loader)({ print: silent, printErr: silent }),
  );
  return loading;
}

/** HiGHS refuses much larger coefficients, and no good plan pays one of this size. */
export const MOST_COEFFICIENT = 1e14;
/** HiGHS's tolerances are absolute, so a row that limits a sum is scaled until its limit is this. */
export const SCALED_LIMIT = 1e4;

/** Σ values · columns ≤ most */
export interface Ceiling {
  indices: number[];
  values: number[];
  most: number;
}

/** The scaled row `rates · columns ≤ limit`. No rate is negative, so a limit of 0 only bars the columns that have one. */
export function ceiling(rates: number[], limit: number): Ceiling {
  const indices = [...rates.keys()].filter((j) => rates[j] > 0);
  if (limit === 0) return { indices, values: indices.map(() => 1), most: 0 };
  const values = indices.map((j) => Math.min(MOST_COEFFICIENT, rates[j] * (SCALED_LIMIT / limit)));
  return { indices, values, most: SCALED_LIMIT };
}

/** A sparse linear program, built row by row. */
export class LinearProgram {
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly integrality: number[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly starts = [0];
  readonly indices: number[] = [];
  readonly values: number[] = [];

  /** Adds a variable and returns its index. */
  column(lower: number, upper: number, integer = false): number {
    this.lower.push(lower);
    this.upper.push(upper);
    return this.integrality.push(integer ? 1 : 0) - 1;
  }

  /** Adds a term to the row that the next call of `endRow` closes. */
  term(column: number, coefficient: number): this {
    this.indices.push(column);
    this.values.push(coefficient);
    return this;
  }

  /** Returns the row's index. */
  endRow(lower: number, upper: number): number {
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    return this.rowUpper.push(upper) - 1;
  }

  /** Ends the current row with these terms and this limit. */
  endCeiling({ indices, values, most }: Ceiling): void {
    indices.forEach((column, i) => this.term(column, values[i]));
    this.endRow(-Infinity, most);
  }

  /** With `fixed`, each whole-number variable is held at its value there. */
  toModel(colCost: Float64Array, fixed?: Float64Array): ModelData {
    const { lower, upper, rowLower, rowUpper, starts, indices, values } = this;
    const size = { numCols: lower.length, numRows: rowLower.length };
    const held = (bounds: number[]): number[] =>
      fixed ? bounds.map((bound, j) => (this.integrality[j] ? Math.round(fixed[j]) : bound)) : bounds;
    return {
      ...size,
      colCost,
      colLower: held(lower),
      colUpper: held(upper),
      rowLower,
      rowUpper,
      matrix: { format: 'csr', ...size, starts, indices, values },
      integrality: this.integrality.includes(1) ? Int32Array.from(this.integrality) : undefined,
    };
  }
}
