import { InputError } from '../../model/errors.js';
import { compile, type CentroidMethod } from './compile.js';
import { loadCore, type Core } from '../../wasm/fuzzy.js';
import type { FuzzySystem, FuzzyVariable } from './types.js';
import { checkedSystem } from './write.js';

export interface EngineOptions {
  /** Default `exact`. */
  centroid?: CentroidMethod;
}

export interface Inference {
  /** A column for each output; NaN where no rule fires. */
  outputs: Float64Array[];
  /** For each output, the number of rows where no rule fires. */
  none: number[];
  /** For each input, the number of rows outside its range. They are evaluated as they are. */
  outOfRange: number[];
}

export interface FiredRule {
  /** The rule's number in the system, from 1. */
  rule: number;
  /** The degree of its conditions, times its weight. */
  strength: number;
  text: string;
}

export interface FuzzyEngine {
  /** Takes a column of numbers for each input, in the system's order. */
  evaluate(columns: readonly ArrayLike<number>[]): Inference;
  /** The rules that fire for one row of inputs, the strongest first. */
  explain(row: ArrayLike<number>): FiredRule[];
}

function ruleText({ inputs, outputs, rules }: FuzzySystem, index: number): string {
  const clauses = (variables: FuzzyVariable[], numbers: number[]): string[] =>
    variables.flatMap(({ name, terms }, i) =>
      numbers[i] === 0 ? [] : [`${name} is ${numbers[i] < 0 ? 'not ' : ''}${terms[Math.abs(numbers[i]) - 1].name}`],
    );
  const rule = rules[index];
  const conditions = clauses(inputs, rule.inputs).join(` ${rule.connective} `);
  return `if ${conditions} then ${clauses(outputs, rule.outputs).join(' and ') || 'nothing'}`;
}

function refuse(place: string, cause: string): never {
  throw new InputError({ place, cause });
}

/** An engine on a given core, which it takes over. The system must be valid. */
export function engineOn(core: Core, system: FuzzySystem, { centroid = 'exact' }: EngineOptions = {}): FuzzyEngine {
  if (centroid !== 'exact' && centroid !== 'matlab') refuse('centroid', 'must be exact or matlab');
  const strengths = compile(core, system, centroid);
  const [batch, inputs, outputs] = [core.batchRows(), core.inputs(), core.outputs()];
  const place = (input: number): string => `input ${JSON.stringify(system.inputs[input].name)}`;

  /** Copies rows of one input into the core, and counts those outside its range. */
  function load(input: number, column: ArrayLike<number>, first: number, rows: number): number {
    const at = input * batch;
    if (column instanceof Float64Array) inputs.set(column.subarray(first, first + rows), at);
    else {
      for (let row = 0; row < rows; row++) {
        const value = column[first + row];
        inputs[at + row] = typeof value === 'number' ? value : NaN;
      }
    }
    const outside = core.outside(input, rows, ...system.inputs[input].range);
    const bad = outside > 0 ? inputs.subarray(at, at + rows).findIndex((x) => !Number.isFinite(x)) : -1;
    if (bad >= 0) refuse(`${place(input)}, index ${first + bad}`, 'is not a finite number');
    return outside;
  }

  function evaluate(columns: readonly ArrayLike<number>[]): Inference {
    if (columns.length !== system.inputs.length)
      refuse('inputs', `the model has ${system.inputs.length} inputs, and ${columns.length} were given`);
    const { length } = columns[0];
    columns.forEach((column, input) => {
      if (typeof column?.length !== 'number') refuse(place(input), 'must be a column of numbers');
      if (column.length !== length) refuse(place(input), `has ${column.length} rows, and the first input ${length}`);
    });
    const result: Inference = {
      outputs: system.outputs.map(() => new Float64Array(length)),
      none: system.outputs.map(() => 0),
      outOfRange: system.inputs.map(() => 0),
    };
    for (let first = 0; first < length; first += batch) {
      const rows = Math.min(batch, length - first);
      columns.forEach((column, input) => (result.outOfRange[input] += load(input, column, first, rows)));
      core.evaluate(rows);
      result.outputs.forEach((column, output) => {
        column.set(outputs.subarray(output * batch, output * batch + rows), first);
        result.none[output] += core.unanswered(output, rows);
      });
    }
    return result;
  }

  function explain(row: ArrayLike<number>): FiredRule[] {
    evaluate(Array.from(row, (value) => [value]));
    return strengths
      .map(({ left, right, weight }) => weight * Math.min(core.degree(left), core.degree(right)))
      .flatMap((strength, i) => (strength > 0 ? [{ rule: i + 1, strength, text: ruleText(system, i) }] : []))
      .sort((a, b) => b.strength - a.strength);
  }

  return { evaluate, explain };
}

/** Checks a system and compiles it. Later changes to `system` do not reach the engine. */
export async function createEngine(system: FuzzySystem, options?: EngineOptions): Promise<FuzzyEngine> {
  const checked = checkedSystem(system);
  return engineOn(await loadCore(), checked, options);
}
