import type { Triple } from '../network/arrays.js';
import type { Rules } from '../network/types.js';

export type Algorithm = 'auto' | 'mgotsa' | 'goa' | 'ts' | 'exact';

export interface Objectives {
  cost: number;
  risk: number;
  co2: number;
}

/** The most that a plan may have of each objective. */
export type Limits = Partial<Objectives>;

export type Shipment = [from: string, to: string, kg: number];

export interface PlanPeriod {
  operating: string[];
  collection: Shipment[];
  disposal: Shipment[];
  /** What is left at each hospital at the end of the period. */
  backlog: [hospital: string, kg: number][];
}

/** How a plan fares in one scenario. Its figures include all of the building. */
export interface PlanScenario extends Objectives {
  name: string;
  overflowKg: number;
  periods: PlanPeriod[];
}

/** With scenarios, its figures are their means and its `periods` are the first one's. */
export interface Plan extends Objectives {
  weights?: Triple;
  /** Proved: no plan within the limits, and with no more overflow, has `weights · objectives` below it. */
  bound?: number;
  established: string[];
  periods: PlanPeriod[];
  scenarios?: PlanScenario[];
}

/** Why a result has no plans. */
export interface Unmet {
  /** Whether it is proved that no plan meets the limits. If not, a longer search might find one. */
  proved: boolean;
  /** The figures of the plan found that passes its limits by the least share. */
  nearest: Objectives;
}

export interface Result {
  version: 1;
  /** `outside-limits`: no plan was found within the limits, so `plans` is empty and `unmet` says more. */
  status: 'ok' | 'overflow' | 'outside-limits';
  /** Backlog above storage, summed over hospitals and periods: the least that the rules allow, or the least found. */
  overflowKg: number;
  /** Present where `overflowKg` is not proved the least: no plan overflows less than this. */
  overflowBoundKg?: number;
  /** The rules in force: the network's, with those of the solve in their place. */
  rules?: Rules;
  limits?: Limits;
  /** Present if the solve was told to establish exactly these centers. Its bounds hold only for such plans. */
  kept?: string[];
  unmet?: Unmet;
  algorithm: Algorithm;
  seed: number;
  seconds: number;
  cpuSeconds: number;
  /** Patterns decoded or moves tried; absent for `exact`. */
  evaluations?: number;
  /** Present if the run was cut short. */
  stopped?: 'time-limit' | 'aborted';
  /** The plan nearest the ideal point, with the objectives scaled to the front's range. */
  recommended: number;
  /** By rising cost; none dominates or repeats another. */
  plans: Plan[];
}

/** What a solve without limits gives. */
export interface ResultWithPlans extends Result {
  status: 'ok' | 'overflow';
}
