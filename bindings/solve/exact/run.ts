import type { Triple } from '../../model/network/arrays.js';
import type { Network } from '../../model/network/types.js';
import { paretoFront, weightedValue } from '../../model/result/front.js';
import type { Result, Plan } from '../../model/result/types.js';
import { findFront } from './epsilon.js';
import { bestLandfills } from './instance.js';
import { Session, type ExactEvent } from './session.js';

export type ExactOutcome = Pick<Result, 'plans' | 'overflowKg' | 'stopped'>;

export interface ExactJob {
  network: Network;
  weights?: Triple;
  plans: number;
  gap: number;
}

/** Runs a job in this thread, and says whether it ran out of time. */
export async function runExact(job: ExactJob, deadline: number, emit: (event: ExactEvent) => void): Promise<boolean> {
  const { network, weights, plans, gap } = job;
  const session = new Session(network, emit);
  if (weights) {
    await session.start([weights]);
    const typical = weightedValue(session.plans[0], weights);
    if (typical === 0) return false;
    const formulation = session.formulate(bestLandfills(session.instance, weights));
    const { status, plan } = await session.solve(0, formulation, { weights, typical, gap, deadline });
    if (status !== 'stopped' && !plan) throw new Error('HiGHS gave no feasible plan, although there is one');
  } else {
    await findFront(session, plans, gap, deadline);
  }
  return session.cutShort;
}

/** Keeps the latest of a run's events. */
export class Findings {
  /** Known once there is a plan. */
  overflowKg?: number;
  fraction = 0;
  private readonly plans: Plan[] = [];
  private readonly proofs: { weights: Triple; bound: number }[] = [];

  take(event: ExactEvent): void {
    if ('plan' in event) this.plans[event.slot] = event.plan;
    else if ('bound' in event) this.proofs[event.slot] = event;
    else if ('fraction' in event) this.fraction = event.fraction;
    else this.overflowKg = event.overflowKg;
  }

  outcome(): ExactOutcome {
    const plans = this.plans.flatMap(({ established, periods, ...objectives }, slot) => {
      const { weights, bound } = this.proofs[slot] ?? {};
      // Within its tolerances, HiGHS's bound can pass the value of its own optimum.
      const proof = weights && { weights, bound: Math.min(bound, weightedValue(objectives, weights)) };
      return [{ ...objectives, ...proof, established, periods }];
    });
    return { plans: paretoFront(plans), overflowKg: this.overflowKg ?? 0 };
  }
}
