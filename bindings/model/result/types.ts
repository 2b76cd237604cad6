import type { Triple } from '../network/arrays.js';

export type Algorithm = 'auto' | 'mgotsa' | 'goa' | 'ts' | 'exact';

export interface Objectives {
  cost: number;
  risk: number;
  co2: number;
}

export type Shipment = [from: string, to: string, kg: number];

export interface PlanPeriod {
  operating: string[];
  collection: Shipment[];
  disposal: Shipment[];
  /** What is left at each hospital at the end of the period. */
  backlog: [hospital: string, kg: number][];
}

export interface Plan extends Objectives {
  weights?: Triple;
  /** Proved: no plan has `weights · objectives` below it. */
  bound?: number;
  established: string[];
  periods: PlanPeriod[];
}

export interface Result {
  version: 1;
  status: 'ok' | 'overflow';
  /** Backlog above storage, summed over hospitals and periods: the least that any plan can reach. */
  overflowKg: number;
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
