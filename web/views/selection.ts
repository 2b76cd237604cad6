import { objectivesWithoutData } from '../../bindings/model/network/plausibility/blanks.js';
import type { Network } from '../../bindings/model/network/types.js';
import { inScenario } from '../../bindings/model/network/scenarios.js';
import { indexOfLeast, OBJECTIVES, recommend } from '../../bindings/model/result/front.js';
import type { Decisions, PlanScore } from '../../bindings/model/result/score.js';
import type { Objectives, Result } from '../../bindings/model/result/types.js';
import type { Tile } from '../../bindings/files/basemap/tile.js';
import { expand } from '../../bindings/files/report/pack.js';
import type { ReportData } from '../../bindings/files/report/page.js';
import { accountOf, overflowIn } from '../../bindings/solve/explain/account.js';
import { worstOf } from '../../bindings/solve/explain/outcome.js';
import { proofOf, type Proof } from '../../bindings/solve/explain/proof.js';
import { Scorers } from '../../bindings/solve/explain/scorers.js';
import type { Account } from '../../bindings/solve/explain/types.js';
import { bestFit } from './best-fit.js';
import { canvas, fitCanvases } from './chart.js';
import { el, fill, LIVE, note, type Child } from './dom.js';
import type { Planning } from './planning.js';
import { Store } from './store.js';
import { inline } from './words.js';

/** A plan with all that the views show of it. `network`, `plan` and `score` are those of one scenario. */
export interface PlanView {
  title: string;
  /** Its place in the result; absent for a plan of the solve before. */
  index?: number;
  account: Account;
  /** The index of that scenario. */
  scenario: number;
  /** Whether it is the only one that the report holds of this plan. */
  isAbridged: boolean;
  network: Network;
  plan: Decisions;
  score: PlanScore;
  proof?: Proof;
}

/** Says which scenario a view shows, if the network has any. */
export function scenarioNote({ title, account, scenario, isAbridged }: PlanView): Child {
  const name = account.outcomes[scenario].scenario;
  const only = isAbridged && ' To stay small, this report holds only that one of this plan in detail.';
  return name !== undefined && note(`${title} in scenario `, el('b', {}, inline(name)), '.', only);
}

export const NO_LIMITS: Objectives = { cost: Infinity, risk: Infinity, co2: Infinity };
export const ROLES = ['Recommended', 'Cheapest', 'Safest', 'Cleanest'] as const;
export type Role = (typeof ROLES)[number];
export type Roles = Partial<Record<Role, number>>;

const LEAST: Record<keyof Objectives, Role> = { cost: 'Cheapest', risk: 'Safest', co2: 'Cleanest' };

interface State {
  chosen: number;
  /** The plan to compare with: one of this front, or the one chosen before the last solve. */
  other?: number | 'earlier';
  limits: Objectives;
  period: number;
  /** The scenario that is shown in detail. */
  scenario: number;
  worths: ReportData['worths'];
  zoomFront: boolean;
  loadsInKg: boolean;
}

/** The objectives after which a plan can be named: those that have data. */
export function namingObjectives(network: Network): (keyof Objectives)[] {
  const without = objectivesWithoutData(network);
  return OBJECTIVES.filter((key) => !without.includes(key));
}

/** The plans worth naming among `indices`, which must not be empty. */
export function rolesOf(
  front: readonly Objectives[],
  indices: readonly number[],
  keys: readonly (keyof Objectives)[],
): Roles {
  const points = indices.map((i) => front[i]);
  const least = keys.map((key) => [LEAST[key], indices[indexOfLeast(points, (point) => point[key])]]);
  return { Recommended: indices[recommend(points)], ...Object.fromEntries(least) };
}

/** What a Selection starts with. */
interface Start extends Pick<ReportData, 'chosen'>, Partial<Pick<ReportData, 'worths' | 'abridged'>> {
  /** The plan chosen before the last solve. */
  earlier?: PlanView;
  planning?: Planning;
  /** The network's, if they have been made already. */
  scorers?: Scorers;
  /** All the base map that a report has. The planner loads what it needs. */
  region?: readonly Tile[];
  /** Whether the views are drawn for a report's still copy, which keeps nothing but their markup. */
  isStill?: boolean;
}

/** A result, and what of it the user is looking at. `network` is under the result's rules. */
export class Selection extends Store<State> {
  readonly scorers: Scorers;
  readonly earlier?: PlanView;
  readonly planning: Planning;
  readonly region?: readonly Tile[];
  readonly isStill: boolean;
  private readonly abridged: ReportData['abridged'];
  private readonly naming: (keyof Objectives)[];
  private views = new Map<number, PlanView>();

  constructor(
    readonly network: Network,
    readonly result: Result,
    { chosen, worths = {}, abridged = {}, earlier, planning = {}, scorers, region, isStill = !LIVE }: Start,
  ) {
    const switches = { zoomFront: false, loadsInKg: false };
    super({ chosen, limits: NO_LIMITS, period: 0, scenario: 0, worths, ...switches });
    this.scorers = scorers ?? new Scorers(network);
    this.earlier = earlier;
    this.planning = planning;
    this.region = region;
    this.isStill = isStill;
    this.abridged = abridged;
    this.naming = namingObjectives(network);
    const scenario = worstOf(this.shown().at(0)?.account.outcomes ?? []);
    const { hospitals } = inScenario(network, scenario);
    const waste = network.periods.map((_, t) => hospitals.reduce((sum, { waste }) => sum + waste[t], 0));
    this.set({ scenario, period: indexOfLeast(waste, (kg) => -kg) });
  }

  /** The indices of the plans that meet the limits. */
  within(limits = this.state.limits): number[] {
    return this.result.plans.flatMap((plan, i) => (OBJECTIVES.every((key) => plan[key] <= limits[key]) ? [i] : []));
  }

  /** The named plans among those that meet the limits, if any does. */
  roles(): Roles | undefined {
    const { plans, recommended } = this.result;
    const within = this.within();
    if (within.length === 0) return undefined;
    return {
      ...rolesOf(plans, within, this.naming),
      ...(within.length === plans.length && { Recommended: recommended }),
    };
  }

  /** Narrows the front, and chooses `wanted` or else the best plan that is left. */
  limit(limits: Objectives, wanted = this.state.chosen): void {
    this.set({ limits, chosen: bestFit(this.result.plans, this.within(limits), limits, wanted, this.naming) });
  }

  /** The chosen plan, then the one it is compared with; none if the result has no plans. Only these stay expanded. */
  shown(): PlanView[] {
    if (this.result.plans.length === 0) return [];
    const { chosen, other } = this.state;
    const indices = typeof other === 'number' ? [chosen, other] : [chosen];
    this.views = new Map(indices.map((i) => [i, this.viewOf(i, this.views.get(i))]));
    const views = indices.map((i) => this.views.get(i)!);
    return other === 'earlier' ? [...views, this.earlier!] : views;
  }

  private viewOf(index: number, known?: PlanView): PlanView {
    if (known && (known.isAbridged || known.scenario === this.state.scenario)) return known;
    const { scorers, result } = this;
    const whole = result.plans[index];
    const isAbridged = index in this.abridged;
    const account = isAbridged
      ? expand<Account>(this.abridged[index])
      : (known?.account ?? accountOf(scorers, result, whole));
    const scenario = isAbridged ? worstOf(account.outcomes) : this.state.scenario;
    const plan = { established: whole.established, periods: (whole.scenarios?.[scenario] ?? whole).periods };
    if (isAbridged) Object.assign(account.outcomes[scenario], overflowIn(scorers, result, plan, scenario));
    const [network, score] = [inScenario(this.network, scenario), scorers.ruled.score(plan, scenario)];
    const proof = proofOf(whole, result.plans);
    return { title: `Plan ${index + 1}`, index, account, scenario, isAbridged, network, plan, score, proof };
  }

  /** An element that is filled again whenever the shown plans or one of the keys change. */
  follow(keys: readonly (keyof State)[], content: (views: PlanView[]) => Child, className?: string): HTMLElement {
    const host = el('div', { class: className });
    this.watch(['chosen', 'other', 'scenario', ...keys], () => {
      // Until its charts are drawn the new content is short, which must not scroll the page.
      if (LIVE) host.style.minHeight = `${host.offsetHeight}px`;
      fitCanvases(fill(host, content(this.shown())));
      host.removeAttribute('style');
    });
    return host;
  }

  /** The same view of each shown plan, side by side. */
  columns(keys: readonly (keyof State)[], content: (view: PlanView) => Child): HTMLElement {
    const column = (view: PlanView, i: number, views: PlanView[]): HTMLElement =>
      el('div', {}, views.length > 1 && el('h3', { class: `side side-${i}` }, view.title), content(view));
    return this.follow(keys, (views) => views.map(column), 'columns');
  }

  /** As `columns`, for a view that shows one scenario. */
  details(keys: readonly (keyof State)[], content: (view: PlanView) => Child): HTMLElement {
    return this.columns(keys, (view) => [scenarioNote(view), content(view)]);
  }

  /** A canvas that is drawn again whenever the shown plans or one of the keys change. */
  drawing(keys: readonly (keyof State)[], assumed: number, draw: (width: number) => Child): HTMLElement {
    const { element, redraw } = canvas(assumed, draw);
    this.watch(['chosen', 'other', ...keys], redraw);
    return element;
  }
}
