import type { Triple } from '../../model/network/arrays.js';
import type { Rules } from '../../model/network/types.js';
import type { Limits, Objectives, Unmet } from '../../model/result/types.js';

/** A rule, or something that acts as one: `force: "closed"`, the buildings of `keep`, a center lost in a scenario. */
export type Restriction = keyof Rules | 'force' | 'site' | 'keep' | 'lostCenter';

/** Why a hospital overflows. `plan`: the rules allow less overflow than this plan leaves. */
export type Cause =
  | { kind: 'no-link' | 'no-landfill' | 'capacity' | 'plan' }
  /** Without any one of them it would overflow less or, if `together`, without all of them. */
  | { kind: 'rules'; rules: Restriction[]; together: boolean };

export interface PeriodOverflow {
  period: string;
  /** Above storage when the period ends. */
  kg: number;
}

/** A hospital that overflows. */
export interface Shortage {
  hospital: string;
  periods: PeriodOverflow[];
  /** The least extra removal, the same in each period, that would end its overflow. */
  missingKg: number;
  cause?: Cause;
  /** The center in its reach at which more capacity would cut the most overflow. */
  helpAt?: string;
}

/** How a plan fares in one scenario, or in the one future of a network that has none. */
export interface Outcome extends Objectives {
  scenario?: string;
  probability: number;
  /** Summed over the periods. */
  overflowKg: number;
  peakOverflowKg: number;
  peakBacklogKg: number;
  /** Still at the hospitals after the last period. Its treatment is in none of the figures. */
  leftAtEndKg: number;
  /** The periods with overflow. */
  periods: PeriodOverflow[];
  /** By falling `missingKg`. */
  shortages: Shortage[];
}

export interface Building {
  center: string;
  /** The first period in which it runs, in any scenario; absent if it never does. */
  neededFrom?: string;
  /** The number of periods in which it runs, in the scenario that uses it most. */
  periodsInUse: number;
}

/** What can be read from a plan without solving anything. With scenarios, its figures are their means. */
export interface Account extends Objectives {
  /** Those needed first come first. */
  buildings: Building[];
  outcomes: Outcome[];
}

/** The allocation of `servedBy`, scored as a plan. */
export interface Today extends Account {
  /** Hospitals with waste that is never collected, by the reason. */
  unserved: Record<'noServedBy' | 'closedLink' | 'noLandfill', string[]>;
  /** The rules that it breaks. It is scored as if they were not there. */
  breaks: Restriction[];
}

/** What one more tonne of capacity in each period would save. */
export interface CenterWorth extends Objectives {
  center: string;
  /** Summed over the periods. */
  overflowKg: number;
  /** If the plan does not use the center, the tonne counts as free of building and operating costs. */
  inUse: boolean;
}

/** The buildings that suit the mean waste, as they fare in the scenarios. */
export interface MeanPlan extends Objectives {
  established: string[];
  overflowKg: number;
  /** In its worst scenario; absent if it cannot meet the limits. */
  peakOverflowKg?: number;
}

/** A plan against the one made for the mean waste. */
export interface Hedge {
  /**
   * What decides between them. `no-mean-plan`: none was found within the limits, even for the mean waste. `limits`: its
   * buildings do not meet them in the scenarios. `same`: it has the same buildings.
   */
  by: 'no-mean-plan' | 'same' | 'overflow' | 'limits' | 'objectives';
  weights: Triple;
  meanPlan?: MeanPlan;
  /** In kg of overflow or in `weights · objectives`, as `by` says. Below 0, the mean plan's buildings did better. */
  saving?: number;
  /** Whether no search, however long, could let those buildings do as well as the plan. */
  proved: boolean;
}

/** What a result was made under. */
export interface Conditions {
  currency?: string;
  rules: Rules;
  /** The centers with each value of `force`. */
  forced: Record<'established' | 'operating' | 'closed', string[]>;
  /** The sites that more than one temporary center could take. */
  sharedSites: string[];
  limits?: Limits;
  kept?: string[];
}

export interface Explanation extends Conditions {
  /** Present in place of `plan` if the result has none. */
  unmet?: Unmet;
  /** Present where the overflow is not proved the least: no plan overflows less than this. */
  overflowBoundKg?: number;
  /** `index` is its place in the result's `plans`. */
  plan?: Account & { index: number };
  today?: Today;
  /** For each center that may be used, the best first. */
  worth?: CenterWorth[];
  hedge?: Hedge;
}
