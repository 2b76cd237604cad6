import { OBJECTIVES } from '../../model/result/front.js';
import { landfillChoices } from './instance.js';
import { LEAST_LIMIT, MOST_RATIO, ratioTo } from './limits.js';
import { minimise } from './milp.js';
import { ceiling, loadHighs, SCALED_LIMIT } from './program.js';
import type { Session } from './session.js';
import { startFrom } from './solution.js';

/** An optimum below this share of the ratio that the rows were scaled for is not trusted. */
const LEAST_TRUSTED = 1e-2;

/**
 * Minimises r subject to objective ≤ r · limit for each limit, until the session has a plan within its limits, and says
 * whether it has. This MILP is always feasible: a bound above 1 proves that the limits cannot be met, and its optimum
 * is then the nearest plan.
 */
export async function approachLimits(session: Session, gap: number, deadline: number): Promise<boolean> {
  const { limits, nearest } = session;
  const isMet = (): boolean => session.plans.length > 0;
  if (!limits || isMet()) return true;
  const formulation = session.formulate(landfillChoices(session.instance));
  const { program, objectives } = formulation;
  // The column is r, scaled to be SCALED_LIMIT for the nearest plan so far.
  const [known, r] = [ratioTo(nearest, limits), program.column(0, Infinity)];
  limits.forEach((limit, k) => {
    if (limit === Infinity) return;
    const isBarred = limit === 0 && nearest[OBJECTIVES[k]] === 0;
    if (!isBarred) program.term(r, -1);
    program.endCeiling({ ...ceiling(objectives[k], isBarred ? 0 : (limit || LEAST_LIMIT) * known), most: 0 });
  });

  let isUnmet = false;
  const onBound = (bound: number): boolean => {
    const share = bound / SCALED_LIMIT;
    if (!isUnmet && (isUnmet = share >= LEAST_TRUSTED && share * known > MOST_RATIO)) session.emit({ isUnmet });
    return isMet() || session.isOutdated;
  };
  const outcome = minimise(await loadHighs(), program, new Float64Array(r + 1).fill(1, r), {
    gap,
    deadline,
    start: startFrom(formulation, nearest),
    onSolution: (solution) => void session.read(formulation, solution),
    onBound,
  });
  onBound(outcome.bound);
  session.conclude(outcome);
  const isMisjudged = outcome.status === 'optimal' && ratioTo(session.nearest, limits) < 2 * LEAST_TRUSTED * known;
  return isMisjudged ? approachLimits(session, gap, deadline) : isMet();
}
