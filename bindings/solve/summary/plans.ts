import { counted, formatGap, formatNumber, type Cell } from '../../model/format.js';
import type { Network } from '../../model/network/types.js';
import { provedGap, weightedValue } from '../../model/result/front.js';
import type { Plan, Result } from '../../model/result/types.js';
import { rolesIn } from '../explain/roles.js';
import type { Account, Today } from '../explain/types.js';
import { someOf, weightsText } from '../wording/amounts.js';
import { idleSentence } from '../wording/plan.js';
import { indented, labeller, lines, objectiveHeads, table, type Layout } from './layout.js';

const MOST_BUILDINGS = 15;

function quality(plan: Plan): string {
  const gap = provedGap(plan);
  return gap === undefined ? '' : `at most ${formatGap(gap)} above the best possible`;
}

/** The notable plans of a front, and the one at `index`. */
export function frontSection(network: Network, result: Result, index: number, today?: Today): string {
  const { plans } = result;
  const picks = rolesIn(result, network);
  if (![...picks.values()].includes(index)) picks.set('chosen', index);
  const rows = [...picks].map(([role, i]): Cell[] => {
    const { cost, risk, co2, established } = plans[i];
    return [role, i + 1, cost, risk, co2, established.length];
  });
  if (today) rows.push(['today', '', today.cost, today.risk, today.co2, today.buildings.length]);
  const proofs = [...new Set(picks.values())]
    .filter((i) => quality(plans[i]))
    .map((i) => `Plan ${i + 1} is ${quality(plans[i])} in ${weightsText(plans[i].weights!)}.`);
  const figures = table(['', 'plan', ...objectiveHeads(network), 'to build'], rows);
  return proofs.length > 0 ? `${figures}\n\n${indented(lines(...proofs))}` : figures;
}

export function onlyPlanSection(network: Network, plan: Plan, today?: Today): string {
  const [heads, own] = [objectiveHeads(network), [plan.cost, plan.risk, plan.co2]];
  const figures = today
    ? table(
        ['', ...heads],
        [
          ['plan', ...own],
          ['today', today.cost, today.risk, today.co2],
        ],
      )
    : table(heads, [own]);
  if (!plan.weights) return figures;
  const value = `${weightsText(plan.weights)} = ${formatNumber(weightedValue(plan, plan.weights))}`;
  return `${figures}\n\n  ${[value, quality(plan)].filter(Boolean).join(', ')}.`;
}

export function buildSection({ network, subject, isFull }: Layout, account: Account): string {
  const { buildings, outcomes } = account;
  if (buildings.length === 0) return `${subject} builds no temporary center.`;
  const label = labeller(network.centers);
  const shown = buildings.slice(0, isFull ? undefined : MOST_BUILDINGS);
  const others = buildings.slice(shown.length).map(({ center }) => center);
  return lines(
    `${subject} builds ${counted(buildings.length, 'temporary center')}:`,
    table(
      ['center', 'needed from', `${outcomes.length > 1 ? 'most ' : ''}periods in use`],
      shown.map(({ center, neededFrom, periodsInUse }) => [label(center), neededFrom ?? 'never', periodsInUse]),
    ),
    others.length > 0 && `  and ${someOf(others, 60)}`,
    idleSentence(account),
  );
}
