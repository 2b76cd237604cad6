import type { Problem } from '../../bindings/model/errors.js';
import type { Network } from '../../bindings/model/network/types.js';
import { isWorthQuick } from '../../bindings/solve/explain/extras.js';
import { Scorers } from '../../bindings/solve/explain/scorers.js';
import type { CenterWorth } from '../../bindings/solve/explain/types.js';
import type { SolveOptions } from '../../bindings/solve/options.js';
import { button, note, type Child } from '../views/dom.js';
import type { Planning } from '../views/planning.js';
import { ROLES, Selection, type PlanView, type Role } from '../views/selection.js';
import { presenterFor, resultOf, type CarriedResult, type Presenter } from './carried.js';
import { firstChoice } from './choice.js';
import { inWorker } from './engine.js';
import type { Solved } from './worker.js';

/** What a run needs besides its result. */
export interface Groundwork {
  network: Network;
  warnings: readonly Problem[];
  scorers?: Scorers;
  present?: Presenter;
}

/** A large network's arrays take a while, so they are made during the search, and do not hold up Stop. */
export async function groundwork(
  network: Network,
  { keep, limits }: SolveOptions,
  warnings: () => Problem[],
): Promise<Groundwork> {
  const scorers = new Scorers(network);
  const present = presenterFor(network, keep, limits, scorers.ruled.arrays);
  return { network, scorers, present, warnings: warnings() };
}

/** A solved network as the page holds it. */
export class Run {
  readonly selection: Selection;
  readonly warnings: readonly Problem[];
  /** Why the plan that is shown first was chosen, if it is not simply the recommended one. */
  readonly why?: string;
  private readonly worths = new Map<number, Promise<CenterWorth[]>>();

  constructor(
    { network, warnings, scorers, present }: Groundwork,
    private readonly carried: CarriedResult,
    planning: Planning,
    before?: Run,
  ) {
    const result = resultOf(network, carried, present);
    const { index: chosen, why } = firstChoice(network, result, before?.chosenRole());
    const earlier = before?.asEarlier(network);
    this.selection = new Selection(network, result, { chosen, earlier, planning, scorers });
    [this.why, this.warnings] = [why, warnings];
  }

  private chosenRole(): Role | undefined {
    const roles = this.selection.roles();
    return ROLES.find((role) => roles?.[role] === this.selection.state.chosen);
  }

  /** The chosen plan, to compare later ones with. The views show both in one period, so those must be as many. */
  private asEarlier({ periods }: Network): PlanView | undefined {
    const [view] = this.selection.shown();
    if (view?.network.periods.length !== periods.length) return undefined;
    return { ...view, index: undefined, title: `${view.title} of the solve before` };
  }

  solved(chosen = this.selection.state.chosen): Solved {
    return { network: this.selection.network, carried: this.carried, chosen };
  }

  /** Works out what more capacity is worth to a plan, once, and shows it. */
  private async worth(index: number): Promise<CenterWorth[]> {
    const { selection, worths } = this;
    const pending = worths.get(index) ?? inWorker((jobs) => jobs.worth(this.solved(index)));
    worths.set(index, pending);
    const worth = await pending;
    if (!selection.state.worths[index]) selection.set({ worths: { ...selection.state.worths, [index]: worth } });
    return worth;
  }

  /** A download waits for it only if it is quick, or has been asked for. */
  async worthToDownload(index: number): Promise<CenterWorth[] | undefined> {
    return this.worths.has(index) || isWorthQuick(this.selection.network) ? this.worth(index) : undefined;
  }

  /** On a large network that would hold up the next solve, so it waits to be asked for. */
  offerWorth(index: number, fail: (error: unknown) => void): Child {
    const start = (): void => void this.worth(index).catch(fail);
    if (!isWorthQuick(this.selection.network)) return button('Work it out', start, { class: 'screen' });
    start();
    return note('Working it out…');
  }
}
