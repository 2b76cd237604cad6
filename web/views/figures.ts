import { formatGap, formatNumber } from '../../bindings/model/format.js';
import { OBJECTIVES } from '../../bindings/model/result/front.js';
import { largest, peakOverflow } from '../../bindings/solve/explain/outcome.js';
import type { Account } from '../../bindings/solve/explain/types.js';
import { leftAtEndSentence, proofSentence } from '../../bindings/solve/wording/plan.js';
import { button, el, field, fill, note, select, showChoice, table, type Child } from './dom.js';
import { stepPlan } from './front.js';
import { ROLES, type PlanView, type Selection } from './selection.js';
import { OBJECTIVE_TITLES, typeset, unitNote, unitOf } from './words.js';

interface Figure {
  name: string;
  unit: string;
  of(account: Account): number;
}

const OVERFLOW: Figure = { name: 'Peak overflow', unit: 'kg', of: ({ outcomes }) => peakOverflow(outcomes) };

function figuresIn(currency?: string): Figure[] {
  return [
    ...OBJECTIVES.map((key): Figure => ({
      name: OBJECTIVE_TITLES[key],
      unit: unitOf(key, currency),
      of: (account) => account[key],
    })),
    { name: 'To build', unit: 'centers', of: ({ buildings }) => buildings.length },
    {
      name: 'Peak backlog',
      unit: 'kg',
      of: ({ outcomes }) => largest(outcomes.map(({ peakBacklogKg }) => peakBacklogKg)),
    },
    OVERFLOW,
  ];
}

function gapText({ proof }: PlanView): string {
  return proof ? `≤ ${formatGap(proof.gap)}` : 'none';
}

function tiles(view: PlanView): Child {
  const leftAtEnd = leftAtEndSentence(view.account, { rules: view.network.rules ?? {} });
  const tile = (name: string, value: string, unit: string, alarm = false): HTMLElement =>
    el('div', { class: alarm && 'alarm' }, el('dt', {}, name), el('dd', {}, el('b', {}, value), ' ', unit));
  return [
    el(
      'dl',
      { class: 'tiles' },
      figuresIn(view.network.currency).map((figure) => {
        const value = figure.of(view.account);
        const unit = value === 1 ? figure.unit.replace(/(?<=^point|^center)s$/, '') : figure.unit;
        return tile(figure.name, formatNumber(value), unit, figure === OVERFLOW && value > 0);
      }),
      tile('Proved gap', gapText(view), view.proof ? 'above the best' : ''),
    ),
    note(typeset(proofSentence(view.proof))),
    leftAtEnd && note(leftAtEnd),
  ];
}

function difference(value: number, base: number): string {
  if (Math.abs(value - base) <= 1e-9 * Math.max(value, base)) return 'same';
  const [sign, size] = [value > base ? '+' : '−', Math.abs(value - base)];
  return `${sign}${formatNumber(size)}${base > 0 ? ` (${sign}${formatNumber((100 * size) / base, 2)}%)` : ''}`;
}

/** The figures of one plan against another's, or today's; then any further rows. */
export function comparisonTable(
  sides: readonly Pick<PlanView, 'title' | 'account'>[],
  currency?: string,
  ...more: Child[][]
): Child {
  const rows = figuresIn(currency).map(({ name, unit, of }) => {
    const [first, second] = sides.map(({ account }) => of(account));
    return [[name, unitNote(unit)], formatNumber(first), formatNumber(second), difference(first, second)];
  });
  const titles = sides.map(({ title }, i) => el('span', { class: `side side-${i}` }, title));
  const header = ['Figure', ...titles, `Difference for ${sides[0].title.toLowerCase()}`];
  return table('Comparison', header, [...rows, ...more]);
}

function comparison(views: PlanView[]): Child {
  return comparisonTable(views, views[0].network.currency, ['Proved gap', ...views.map(gapText), '']);
}

function planChoosers(selection: Selection): Child {
  const { result, earlier } = selection;
  const roles = selection.roles()!;
  const plans = result.plans.map((_, i) => {
    const names = ROLES.filter((role) => roles[role] === i && result.plans.length > 1).join(', ');
    return [String(i), `Plan ${i + 1}${names && ` (${names.toLowerCase()})`}`] as const;
  });
  const chosen = select(plans, (value) => selection.set({ chosen: Number(value) }));
  const others = [['', 'Nothing'], ...(earlier ? [['earlier', earlier.title] as const] : []), ...plans] as const;
  const other = select(others, (value) =>
    selection.set({ other: value === 'earlier' ? value : value ? Number(value) : undefined }),
  );
  selection.watch(['chosen', 'other'], () => {
    showChoice(chosen, String(selection.state.chosen));
    showChoice(other, String(selection.state.other ?? ''));
  });
  const stepper = el(
    'div',
    { class: 'stepper' },
    field('Chosen plan', chosen),
    button('‹', () => stepPlan(selection, -1), { 'aria-label': 'Cheaper plan', title: 'Cheaper plan' }),
    button('›', () => stepPlan(selection, 1), { 'aria-label': 'Dearer plan', title: 'Dearer plan' }),
  );
  return [plans.length > 1 && stepper, (plans.length > 1 || !!earlier) && field('Compare with', other)];
}

/** The chosen plan's main figures, alone or beside another's. */
export function figuresView(selection: Selection): HTMLElement {
  const heading = el('h2', { id: 'plan-title', 'aria-live': 'polite' });
  selection.watch(['chosen', 'other', 'limits'], () => {
    const [view, other] = selection.shown();
    const roles = selection.result.plans.length > 1 ? selection.roles() : undefined;
    const badges = ROLES.filter((role) => roles?.[role] === selection.state.chosen);
    const within = selection.within();
    const outside = !within.includes(selection.state.chosen);
    const scope = within.length < selection.result.plans.length ? ' within the limits' : '';
    fill(
      heading,
      other ? `${view.title} beside ${other.title.toLowerCase()}` : view.title,
      !other && badges.map((role) => [' ', el('span', { class: 'badge' }, role, scope)]),
      outside && [' ', el('span', { class: 'badge alarm' }, 'Outside the limits')],
    );
  });
  return el(
    'section',
    { class: 'panel figures', id: 'plan', 'aria-labelledby': 'plan-title' },
    el('header', {}, heading, el('div', { class: 'controls' }, planChoosers(selection))),
    selection.follow([], (views) => (views.length > 1 ? comparison(views) : tiles(views[0]))),
    selection.network.scenarios &&
      note('Cost, risk and CO₂ are means over the scenarios. A peak is the highest in any of them.'),
  );
}
