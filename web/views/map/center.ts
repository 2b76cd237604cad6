import { formatNumber } from '../../../bindings/model/format.js';
import type { Center } from '../../../bindings/model/network/types.js';
import { OBJECTIVES } from '../../../bindings/model/result/front.js';
import { worthwhile } from '../../../bindings/solve/explain/ranking.js';
import { button, el, type Child } from '../dom.js';
import type { PlanView, Selection } from '../selection.js';
import { kilograms, nameOf, unitOf } from '../words.js';

const FORCES: { force: Center['force']; label: string; meaning: string }[] = [
  { force: undefined, label: 'Auto', meaning: 'The search decides whether to use it.' },
  { force: 'established', label: 'Built', meaning: 'It is built in every plan, and runs when that helps.' },
  { force: 'operating', label: 'Open', meaning: 'It runs in every period in which it has capacity.' },
  { force: 'closed', label: 'Closed', meaning: 'It is never built or used.' },
];

/** Says how a center is forced, and in the planner offers the other ways. */
export function forceControl({ planning }: Selection, view: PlanView, center: Center): Child {
  // An existing center is built already.
  const choices = FORCES.filter(({ force }) => force !== 'established' || center.kind === 'temporary');
  const present = choices.find(({ force }) => force === center.force) ?? choices[0];
  const status = present.force && el('p', {}, el('b', {}, 'Forced. '), present.meaning);
  if (!planning.force || view.index === undefined) return status;
  const buttons = choices.map((choice) =>
    button(choice.label, () => choice !== present && planning.force!(center.id, choice.force), {
      'aria-pressed': String(choice === present),
      title: choice.meaning,
    }),
  );
  const name = 'Force it, and solve again';
  return el(
    'section',
    {},
    el('h4', { class: 'screen' }, name),
    el('div', { class: 'forces screen', role: 'group', 'aria-label': name }, buttons),
    status,
  );
}

function savings({ state, planning }: Selection, { index, network }: PlanView, center: Center): Child {
  if (index === undefined) return undefined;
  if (!state.worths[index]) return planning.offerWorth?.(index);
  const worth = worthwhile(state.worths[index]).find(({ center: id }) => id === center.id);
  if (!worth) return el('p', {}, 'It would save nothing.');
  const changes = (sign: number): string[] =>
    OBJECTIVES.filter((key) => sign * worth[key] > 0).map((key) =>
      `${nameOf(key)} by ${formatNumber(sign * worth[key], 3)} ${unitOf(key, network.currency)}`.trim(),
    );
  const cuts = [...(worth.overflowKg > 0 ? [`overflow by ${kilograms(worth.overflowKg)}`] : []), ...changes(1)];
  const rises = changes(-1);
  return el(
    'p',
    {},
    `It would cut ${cuts.join(', ')}. `,
    rises.length > 0 && `It would raise ${rises.join(', ')}. `,
    !worth.inUse && 'The cost of opening the center is not counted.',
  );
}

/** What more capacity at a center is worth to the whole plan, where that is known or can be worked out. */
export function worthSection(selection: Selection, view: PlanView, center: Center): Child {
  const text = savings(selection, view, center);
  return text && el('section', {}, el('h4', {}, 'One more tonne in each period'), text);
}
