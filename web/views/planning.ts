import type { Center } from '../../bindings/model/network/types.js';
import type { Objectives } from '../../bindings/model/result/types.js';
import type { Child } from './dom.js';

/** What the views can ask of the planner. A report can do none of it, so a view offers only what is here. */
export interface Planning {
  /** What stands in for the worth of capacity to a plan, while that is not worked out. */
  offerWorth?(index: number): Child;
  /** Forces a center open or closed, or frees it, and solves again. */
  force?(centerId: string, force: Center['force']): void;
  /** Adds a candidate site to the data, and lets the user complete it. */
  addSite?(lat: number, lon: number): void;
  /** Solves again for the best plans within these limits; Infinity is no limit. */
  solveWithin?(limits: Objectives): void;
}
