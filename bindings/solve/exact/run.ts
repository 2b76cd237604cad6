import type { Triple } from '../../model/network/arrays.js';
import type { Network } from '../../model/network/types.js';
import { weightedValue } from '../../model/result/front.js';
import type { Limits } from '../../model/result/types.js';
import { AXES, findFront } from './epsilon.js';
import type { ExactEvent } from './findings.js';
import { landfillsFor } from './instance.js';
import { toTriple } from './limits.js';
import { approachLimits } from './nearest.js';
import { LessOverflow, Session, type SlotOutcome } from './session.js';

export interface ExactJob {
  network: Network;
  weights?: Triple;
  limits?: Limits;
  plans: number;
  gap: number;
}

const halfwayTo = (deadline: number): number => (performance.now() + deadline) / 2;

/** Fills the session's one slot with the best plan within the limits. */
async function findPlan(session: Session, weights: Triple, gap: number, deadline: number): Promise<void> {
  const [first] = session.plans;
  if (first && weightedValue(first, weights) === 0) return;
  const formulation = session.formulate(landfillsFor(session.instance, weights, session.limits));
  const solve = (onBound?: () => boolean): Promise<SlotOutcome> => {
    const typical = weightedValue(session.plans[0] ?? session.nearest, weights) || 1;
    return session.solve(0, formulation, { weights, typical, gap, deadline, onBound });
  };
  // If half of the time gives no plan within the limits, the rest goes to coming near them.
  const patience = halfwayTo(deadline);
  const { status } = await solve(() => session.plans.length === 0 && performance.now() > patience);
  if (session.plans.length > 0 && status !== 'interrupted') return;
  if (status === 'infeasible') session.emit({ isUnmet: true });
  if (await approachLimits(session, gap, deadline)) await solve();
}

/** Runs a job in this thread, and says whether it ran out of time. The least overflow may take half of that. */
export async function runExact(job: ExactJob, deadline: number, emit: (event: ExactEvent) => void): Promise<boolean> {
  const { network, weights, limits, plans, gap } = job;
  const session = new Session(network, weights ? [weights] : AXES.slice(0, plans), toTriple(limits), emit);
  await session.start(halfwayTo(deadline));
  for (;;) {
    try {
      await (weights ? findPlan(session, weights, gap, deadline) : findFront(session, plans, gap, deadline));
      return session.cutShort;
    } catch (error) {
      if (!(error instanceof LessOverflow)) throw error;
    }
  }
}
