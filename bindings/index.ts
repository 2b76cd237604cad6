export { InputError, type Problem } from './errors.js';
export { parseNetwork } from './network/parse.js';
export type { Center, Hospital, Landfill, Network } from './network/types.js';
export type { Algorithm, Objectives, Plan, PlanPeriod, Result } from './result/types.js';
export type { Progress, SolveOptions } from './solve/options.js';
export type { Params } from './solve/params.js';
export { solve } from './solve/solve.js';
