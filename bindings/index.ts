export { InputError, type Problem } from './model/errors.js';
export { parseNetwork } from './model/network/parse.js';
export type { Center, Hospital, Landfill, Network, Rules, Scenario } from './model/network/types.js';
export { checkGivenResult as checkResult } from './model/result/check.js';
export type {
  Algorithm,
  Limits,
  Objectives,
  Plan,
  PlanPeriod,
  PlanScenario,
  Result as LimitedResult,
  ResultWithPlans as Result,
} from './model/result/types.js';
export type { Progress, SolveOptions } from './solve/options.js';
export type { Params } from './model/params.js';
export { solve } from './solve/solve.js';
