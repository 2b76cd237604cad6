import { probabilitiesOf } from '../../model/network/scenarios.js';
import { statusOf } from '../../model/result/front.js';
import type { Decisions } from '../../model/result/score.js';
import type { Plan, Result } from '../../model/result/types.js';
import { Diagnosis } from './causes.js';
import { backlogFacts, noOverflow, overflowFacts, type OverflowFacts } from './outcome.js';
import type { Scorers } from './scorers.js';
import type { Account, Cause, Outcome } from './types.js';
import { Usage } from './usage.js';

type Header = Pick<Result, 'overflowKg' | 'kept'>;

/** The overflow in scenario s, given its periods. The search for causes takes a few passes over all links in all periods. */
export function overflowIn(
  scorers: Scorers,
  { kept }: Header,
  decisions: Decisions,
  s: number,
  withCauses = true,
): OverflowFacts {
  const score = scorers.ruled.score(decisions, s);
  let diagnosis: Diagnosis | undefined;
  const causeAt = (h: number): Cause =>
    (diagnosis ??= new Diagnosis(scorers, decisions, score, s, kept !== undefined)).causeAt(h);
  return overflowFacts(scorers.network, score, withCauses ? causeAt : undefined);
}

/** Reads each of the plan's `periods` once. */
export function accountOf(scorers: Scorers, result: Header, plan: Plan, withCauses = true): Account {
  const { network } = scorers;
  const { cost, risk, co2, established, scenarios } = plan;
  const usage = new Usage();
  const outcomes = probabilitiesOf(network).map((probability, s): Outcome => {
    const { periods, ...stated } = scenarios?.[s] ?? plan;
    const { overflowKg } = scenarios?.[s] ?? result;
    const copes = statusOf(overflowKg) === 'ok';
    usage.add(periods);
    return {
      scenario: network.scenarios?.[s].name,
      probability,
      cost: stated.cost,
      risk: stated.risk,
      co2: stated.co2,
      overflowKg,
      ...backlogFacts(periods),
      ...(copes ? noOverflow() : overflowIn(scorers, result, { established, periods }, s, withCauses)),
    };
  });
  return { cost, risk, co2, buildings: usage.buildings(network, established), outcomes };
}
