import type { Network } from '../../model/network/types.js';
import type { Decisions, PlanScore } from '../../model/result/score.js';
import type { Plan } from '../../model/result/types.js';
import { worstOf } from '../../solve/explain/outcome.js';
import type { Scorers } from '../../solve/explain/scorers.js';
import type { Outcome } from '../../solve/explain/types.js';
import { haulsOf, servicesOf, type Haul, type Service } from './shipments.js';

/** Past this many hospitals × periods × scenarios, only the worst scenario is given in detail. */
const MOST_CELLS = 2e5;

/** What a plan does in one scenario. */
export interface Detail {
  decisions: Decisions;
  score: PlanScore;
  hauls: Haul[];
  /** By hospital. */
  services: Service[][];
}

/** The indices of the scenarios that a file gives in detail; `[0]` for a network that has none. */
export function detailedScenarios({ hospitals, periods }: Network, outcomes: readonly Outcome[]): number[] {
  const fits = hospitals.length * periods.length * outcomes.length <= MOST_CELLS;
  return fits ? [...outcomes.keys()] : [worstOf(outcomes)];
}

export function detailOf(scorers: Scorers, plan: Plan, s: number): Detail {
  const decisions = { established: plan.established, periods: (plan.scenarios?.[s] ?? plan).periods };
  const hauls = haulsOf(scorers, decisions);
  return { decisions, score: scorers.ruled.score(decisions, s), hauls, services: servicesOf(scorers.network, hauls) };
}
