import { formatNumber } from '../../bindings/model/format.js';
import { OBJECTIVES } from '../../bindings/model/result/front.js';
import { worthwhile } from '../../bindings/solve/explain/ranking.js';
import type { CenterWorth } from '../../bindings/solve/explain/types.js';
import { worthNote } from '../../bindings/solve/wording/plan.js';
import { el, note, panel, table, type Child } from './dom.js';
import type { PlanView, Selection } from './selection.js';
import { placeFinder, placeLabel, withUnit } from './words.js';

const pointToCommand = (index: number): Child =>
  note('This report does not hold it for this plan. Run ', el('code', {}, `medwaste explain --plan ${index + 1}`), '.');

export function worthFor({ state }: Selection, { index }: PlanView): readonly CenterWorth[] | undefined {
  return index === undefined ? undefined : state.worths[index];
}

function worthTable({ network }: PlanView, all: readonly CenterWorth[]): Child {
  const worth = worthwhile(all);
  if (worth.length === 0) return note('More capacity would save nothing.');
  const center = placeFinder(network.centers);
  const cutsOverflow = worth.some(({ overflowKg }) => overflowKg > 0);
  const rows = worth.map((savings) => [
    [placeLabel(center(savings.center)), !savings.inUse && [' ', el('span', { class: 'badge' }, 'Not in use')]],
    ...(cutsOverflow ? [formatNumber(savings.overflowKg)] : []),
    ...OBJECTIVES.map((key) => formatNumber(savings[key])),
  ]);
  const heads = OBJECTIVES.map((key) => withUnit(key, network.currency));
  return [
    note(`What one more tonne in each period would save. ${worthNote(worth)}`),
    table('Savings from more capacity', ['Center', ...(cutsOverflow ? ['Overflow (kg)'] : []), ...heads], rows),
  ];
}

export function worthView(selection: Selection): HTMLElement {
  const offer = selection.planning.offerWorth ?? pointToCommand;
  const column = (view: PlanView): Child => {
    const worth = worthFor(selection, view);
    if (worth) return worthTable(view, worth);
    return view.index === undefined ? note('Not kept from the solve before.') : offer(view.index);
  };
  return panel('worth', 'What more capacity is worth', undefined, selection.columns(['worths'], column));
}
