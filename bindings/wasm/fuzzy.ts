import { platform } from '#platform';

/** In the order of assembly/fuzzy/system.ts. */
export const OPERATORS = { min: 0, prod: 1, max: 2, probor: 3, sum: 4, not: 5 } as const;

/** The exports of assembly/fuzzy/index.ts, which documents them. */
export interface Core {
  membership(shape: number, a: number, b: number, c: number, d: number, x: number): number;
  begin(inputs: number, outputs: number, columns: number): void;
  addTerm(column: number, input: number, shape: number, a: number, b: number, c: number, d: number): void;
  addConstant(column: number, value: number): void;
  addStep(column: number, operator: number, left: number, right: number): void;
  addCentroid(output: number, low: number, span: number, implication: number, aggregation: number, nodes: number): void;
  setNode(node: number, position: number, weight: number): void;
  addBand(rules: number, floor: number, height: number, ...coefficients: number[]): void;
  setBandRule(rule: number, left: number, right: number, weight: number): void;
  addProfile(strengths: number, first: number, nodes: number): Float64Array;
  setProfileStrength(index: number, column: number): void;
  batchRows(): number;
  inputs(): Float64Array;
  outputs(): Float64Array;
  evaluate(rows: number): void;
  outside(input: number, rows: number, low: number, high: number): number;
  unanswered(output: number, rows: number): number;
  degree(column: number): number;
}

type ArrayExport = 'addProfile' | 'inputs' | 'outputs';
type Exports = Omit<Core, ArrayExport> & Record<ArrayExport, (...args: number[]) => number>;

/** A new instance, whose memory is freed with it. An array that it returns is a view, good until the next `add…`. */
export async function loadCore(): Promise<Core> {
  const { exports } = await platform.instantiate<Exports>(await platform.wasm('fuzzy'));
  const view = (address: number): Float64Array => exports.__getArrayView(address) as Float64Array;
  return {
    ...exports,
    addProfile: (strengths, first, nodes) => view(exports.addProfile(strengths, first, nodes)),
    inputs: () => view(exports.inputs()),
    outputs: () => view(exports.outputs()),
  };
}
