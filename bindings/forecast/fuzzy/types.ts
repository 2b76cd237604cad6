export type Shape =
  | 'trimf'
  | 'trapmf'
  | 'linsmf'
  | 'linzmf'
  | 'gaussmf'
  | 'gauss2mf'
  | 'gbellmf'
  | 'sigmf'
  | 'dsigmf'
  | 'psigmf'
  | 'smf'
  | 'zmf'
  | 'pimf';

/** A fuzzy set, such as "high". The parameters are in MATLAB's order. */
export interface FuzzyTerm {
  name: string;
  shape: Shape;
  parameters: number[];
}

export interface FuzzyVariable {
  name: string;
  range: [low: number, high: number];
  terms: FuzzyTerm[];
}

/** Names a term of each variable by its number, from 1; a negative number means NOT, and 0 leaves the variable out. */
export interface FuzzyRule {
  inputs: number[];
  outputs: number[];
  /** From 0 to 1. */
  weight: number;
  connective: 'and' | 'or';
}

/** A Mamdani system with centroid defuzzification. */
export interface FuzzySystem {
  name: string;
  and: 'min' | 'prod';
  or: 'max' | 'probor';
  implication: 'min' | 'prod';
  aggregation: 'sum' | 'max' | 'probor';
  inputs: FuzzyVariable[];
  outputs: FuzzyVariable[];
  rules: FuzzyRule[];
}
