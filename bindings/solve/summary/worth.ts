import { formatNumber, type Cell } from '../../model/format.js';
import { worthwhile } from '../explain/ranking.js';
import type { CenterWorth } from '../explain/types.js';
import { worthNote } from '../wording/plan.js';
import { labeller, lines, objectiveHeads, table, type Layout } from './layout.js';

const BEST_FEW = 3;

export function worthSection({ network, isFull }: Layout, worth: readonly CenterWorth[]): string {
  const shown = isFull
    ? worthwhile(worth)
    : worthwhile(worth)
        .filter(({ inUse, overflowKg }) => inUse || overflowKg > 0)
        .slice(0, BEST_FEW);
  if (shown.length === 0) return `More capacity would save nothing${isFull ? '' : ' at the centers in use'}.`;
  const label = labeller(network.centers);
  const cutsOverflow = shown.some(({ overflowKg }) => overflowKg > 0);
  const rows = shown.map(({ center, inUse, overflowKg, cost, risk, co2 }): Cell[] => [
    `${label(center)}${inUse ? '' : ' (not in use)'}`,
    ...(cutsOverflow ? [overflowKg] : []),
    cost,
    risk,
    co2,
  ]);
  const rest = worth.length - shown.length;
  return lines(
    'One more tonne of capacity in each period would save:',
    table(['at center', ...(cutsOverflow ? ['overflow kg'] : []), ...objectiveHeads(network)], rows),
    isFull && rest > 0 && `  and nothing at the other ${formatNumber(rest)}`,
    worthNote(shown),
  );
}
