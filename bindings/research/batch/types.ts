import type { Network } from '../../model/network/types.js';
import type { Algorithm, Plan, PlanScenario, Result } from '../../model/result/types.js';
import type { SolveOptions } from '../../solve/options.js';

/** A run always has one thread, and its seed comes from the grid. */
export type RunOptions = Omit<SolveOptions, 'seed' | 'threads' | 'signal' | 'onProgress'>;

export interface NetworkSource {
  name: string;
  /** Gives a validated network. It is called again whenever the network is needed, so that few are in memory. */
  load(): Promise<Network> | Network;
}

/** An algorithm with its settings. */
export interface Variant {
  name: string;
  options: RunOptions;
}

/** A manifest's variation, which changes a network before it is solved. It is no scenario of the network itself. */
export interface Scenario {
  name: string;
  /** A factor for each field. */
  scale?: Record<string, number>;
  /** Override those of the variant. */
  options?: RunOptions;
}

/** What a run keeps besides its record's usual fields. */
export interface Extras {
  /** The front at even steps of the budget. Taking it costs time. */
  trace?: boolean;
  /** The whole result, with every shipment. */
  keepResults?: boolean;
}

/** Stands for a run for each combination. */
export interface Grid extends Extras {
  networks: NetworkSource[];
  scenarios?: Scenario[];
  variants: Variant[];
  seeds: number[];
}

export interface Labels {
  network: string;
  scenario: string;
  algorithm: string;
  seed: number;
}

/** A run as a worker gets it. */
export interface Job extends Extras {
  /** A hash of all the other fields. */
  key: string;
  /** A hash of the network's JSON. */
  digest: string;
  options: RunOptions & { algorithm: Algorithm; seed: number };
}

export interface PlanSummary extends Omit<Plan, 'periods' | 'scenarios'> {
  scenarios?: Omit<PlanScenario, 'periods'>[];
}

export interface Snapshot {
  evaluations: number;
  seconds: number;
  /** Cost, risk and CO2 of each plan. */
  front: number[][];
}

export interface Outcome extends Omit<Result, 'version' | 'algorithm' | 'seed' | 'plans'> {
  /** What `cpuSeconds` was read from; `wall` where the system has no CPU clock for a thread. */
  clock: 'thread' | 'process' | 'wall';
  /** With overflow: the most in any one period and scenario of the recommended plan. */
  peakOverflowKg?: number;
  plans: PlanSummary[];
  trace?: Snapshot[];
}

/** A finished run, as it is stored. */
export interface RunRecord extends Labels, Outcome {
  version: 1;
  key: string;
  /** The release of medwaste that solved it. */
  release: string;
  /** A hash of that solver's code. Release 0.1.0 wrote none. */
  build?: string;
  options: Job['options'];
}

export type RunStatus = Result['status'] | 'failed' | 'unfinished';

export interface BatchProgress {
  /** Runs that are stored or have failed. */
  done: number;
  total: number;
  /** At the pace of this batch so far. */
  secondsLeft?: number;
}

export interface Failure {
  error: string;
  /** False for a crash or another fault of ours. */
  badInput: boolean;
}

/** A worker's answer to a job. `result` is JSON text. */
export type Reply = { outcome: Outcome; result?: string } | Failure;

/** Runs every grid, and gives for each its records. Throws if a run fails. */
export type Runner = (grids: Grid[]) => Promise<RunRecord[][]>;

export const BASE_SCENARIO: Scenario = { name: 'base' };

export function seedsFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => first + i);
}
