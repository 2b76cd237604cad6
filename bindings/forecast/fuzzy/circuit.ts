import { OPERATORS, type Core } from '../../wasm/fuzzy.js';
import { coreParameters, SHAPES } from './shapes.js';
import type { FuzzyRule, FuzzySystem } from './types.js';

/** A rule's strength as weight · min(left, right), of two columns. */
export interface Strength {
  left: number;
  right: number;
  weight: number;
}

/** The columns of degrees that a rule base needs. What several rules have in common is computed once. */
export class Circuit {
  private readonly columns = new Map<string, number>();
  private readonly parts: ((core: Core) => void)[] = [];

  constructor(private readonly system: FuzzySystem) {}

  /** Starts the core's system with the columns that were asked for so far. */
  install(core: Core): void {
    core.begin(this.system.inputs.length, this.system.outputs.length, this.parts.length);
    for (const part of this.parts) part(core);
  }

  strength({ inputs, connective, weight }: FuzzyRule): Strength {
    const operator = this.system[connective];
    const conditions = inputs.flatMap((term, input) => (term === 0 ? [] : [this.condition(input, term)]));
    // Halves recur among rules far more often than long prefixes do.
    const half = conditions.length >> 1;
    if (operator === 'min' && half > 0) {
      const [left, right] = [conditions.slice(0, half), conditions.slice(half)].map((part) => this.join('min', part));
      return { left, right, weight };
    }
    const whole = this.join(operator, conditions);
    return { left: whole, right: whole, weight };
  }

  /** A strength as one column. */
  weighted({ left, right, weight }: Strength): number {
    const degree = left === right ? left : this.step('min', left, right);
    if (weight === 1) return degree;
    const constant = this.column(`${weight}`, (core, column) => core.addConstant(column, weight));
    return this.step('prod', degree, constant);
  }

  /** One or more columns under an operator. */
  join(operator: keyof typeof OPERATORS, columns: number[]): number {
    if (columns.length === 1) return columns[0];
    const half = columns.length >> 1;
    return this.step(operator, this.join(operator, columns.slice(0, half)), this.join(operator, columns.slice(half)));
  }

  private condition(input: number, number: number): number {
    const term = this.system.inputs[input].terms[Math.abs(number) - 1];
    const degree = this.column(`${input} is ${Math.abs(number)}`, (core, column) =>
      core.addTerm(column, input, SHAPES[term.shape].code, ...coreParameters(term)),
    );
    return number < 0 ? this.step('not', degree, degree) : degree;
  }

  private step(operator: keyof typeof OPERATORS, left: number, right: number): number {
    return this.column(`${left} ${operator} ${right}`, (core, column) =>
      core.addStep(column, OPERATORS[operator], left, right),
    );
  }

  private column(key: string, add: (core: Core, column: number) => void): number {
    const column = this.columns.get(key) ?? this.parts.length;
    if (column === this.parts.length) {
      this.columns.set(key, column);
      this.parts.push((core) => add(core, column));
    }
    return column;
  }
}
