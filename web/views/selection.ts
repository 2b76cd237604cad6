import { objectivesWithoutData } from '../../bindings/model/network/plausibility/blanks.js';
import type { Network } from '../../bindings/model/network/types.js';
import { indexOfLeast, OBJECTIVES, provedGap, recommend } from '../../bindings/model/result/front.js';
import { Scorer, type PlanScore } from '../../bindings/model/result/score.js';
import type { Objectives, Plan, Result } from '../../bindings/model/result/types.js';
import { canvas, fitCanvases } from './chart.js';
import { el, fill, LIVE, type Child } from './dom.js';
import { Store } from './store.js';

/** A plan with all that the views show of it. */
export interface PlanView {
  title: string;
  network: Network;
  plan: Plan;
  score: PlanScore;
  /** The least gap that any bound of the result proves, and the weights of that bound. */
  proof?: { gap: number; weights: NonNullable<Plan['weights']>; own: boolean };
}

/** The middle of a map, as shares of the whole map's width and height from its middle, and its magnification. */
export interface Camera {
  x: number;
  y: number;
  zoom: number;
}

export const WHOLE_MAP: Camera = { x: 0, y: 0, zoom: 1 };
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
  camera: Camera;
  diagram: boolean;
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

function proofOf(plan: Plan, plans: readonly Plan[]): PlanView['proof'] {
  // A bound holds for every plan, so one without its own borrows the tightest.
  const own = provedGap(plan) !== undefined;
  const proofs = (own ? [plan] : plans).flatMap(({ weights, bound }) => {
    const gap = provedGap({ ...plan, weights, bound });
    return gap === undefined ? [] : [{ gap, weights: weights!, own }];
  });
  return proofs[indexOfLeast(proofs, ({ gap }) => gap)];
}

/** A result, and what of it the user is looking at. */
export class Selection extends Store<State> {
  private readonly scorer: Scorer;
  private readonly naming: (keyof Objectives)[];
  private views = new Map<number, PlanView>();

  constructor(
    readonly network: Network,
    readonly result: Result,
    chosen: number,
    readonly earlier?: PlanView,
  ) {
    const switches = { diagram: false, zoomFront: false, loadsInKg: false };
    super({ chosen, limits: NO_LIMITS, period: 0, camera: WHOLE_MAP, ...switches });
    this.scorer = new Scorer(network);
    this.naming = namingObjectives(network);
    const waste = network.periods.map((_, t) => network.hospitals.reduce((sum, { waste }) => sum + waste[t], 0));
    this.set({ period: indexOfLeast(waste, (kg) => -kg) });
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

  /** Narrows the front, and chooses the cheapest plan that is left. */
  limit(limits: Objectives): void {
    const within = this.within(limits);
    const narrowed = within.length > 0 && within.length < this.result.plans.length;
    this.set({ limits, chosen: narrowed ? rolesOf(this.result.plans, within, ['cost']).Cheapest! : this.state.chosen });
  }

  /** The chosen plan, then the one it is compared with. Only these stay expanded. */
  shown(): PlanView[] {
    const { chosen, other } = this.state;
    const indices = typeof other === 'number' ? [chosen, other] : [chosen];
    this.views = new Map(indices.map((i) => [i, this.views.get(i) ?? this.expand(i)]));
    const views = indices.map((i) => this.views.get(i)!);
    return other === 'earlier' ? [...views, this.earlier!] : views;
  }

  private expand(index: number): PlanView {
    const { network, result } = this;
    const plan = { ...result.plans[index] };
    const score = this.scorer.score(plan);
    return { title: `Plan ${index + 1}`, network, plan, score, proof: proofOf(plan, result.plans) };
  }

  /** An element that is filled again whenever the shown plans or one of the keys change. */
  follow(keys: readonly (keyof State)[], content: (views: PlanView[]) => Child, className?: string): HTMLElement {
    const host = el('div', { class: className });
    this.watch(['chosen', 'other', ...keys], () => {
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

  /** A canvas that is drawn again whenever the shown plans or one of the keys change. */
  drawing(keys: readonly (keyof State)[], assumed: number, draw: (width: number) => Child): HTMLElement {
    const { element, redraw } = canvas(assumed, draw);
    this.watch(['chosen', 'other', ...keys], redraw);
    return element;
  }
}
