import type { Problem } from '../../model/errors.js';
import type { Network } from '../../model/network/types.js';
import type { Result } from '../../model/result/types.js';
import { accountOf } from '../../solve/explain/account.js';
import { worstOf } from '../../solve/explain/outcome.js';
import { Scorers } from '../../solve/explain/scorers.js';
import type { Account, CenterWorth } from '../../solve/explain/types.js';
import { compress, packResult, type PackedResult } from './pack.js';

/** What a report page embeds. */
export interface ReportData {
  /** The network under the result's rules, compressed. */
  network: string;
  result: PackedResult;
  /** The index of the plan that the page opens with. */
  chosen: number;
  warnings: readonly Problem[];
  /** By the plan's index, where it has been worked out. */
  worths: Record<number, readonly CenterWorth[]>;
  /** By the plan's index: the compressed Account of a plan of which only the worst scenario's periods are held. */
  abridged: Record<number, string>;
}

/** Past this many hospitals × periods × scenarios × plans, about 5 MB, only the chosen plan keeps all its scenarios. */
const MOST_CELLS = 2e6;

/** The hospitals that overflow are many; the page finds them again in the scenario that it holds. */
function abridge(scorers: Scorers, result: Result, index: number): Account {
  const account = accountOf(scorers, result, result.plans[index], false);
  return { ...account, outcomes: account.outcomes.map((outcome) => ({ ...outcome, shortages: [] })) };
}

/** `network` is under the result's rules. */
export function reportData(
  network: Network,
  result: Result,
  { chosen, warnings, worths }: Pick<ReportData, 'chosen' | 'warnings' | 'worths'>,
  mostCells = MOST_CELLS,
): ReportData {
  const { hospitals, periods, scenarios = [] } = network;
  const isLarge =
    scenarios.length > 1 && hospitals.length * periods.length * scenarios.length * result.plans.length > mostCells;
  const scorers = new Scorers(network);
  const accounts = result.plans.map((_, i) => (isLarge && i !== chosen ? abridge(scorers, result, i) : undefined));
  const packed = packResult(network, result, (i, s) => !accounts[i] || s === worstOf(accounts[i].outcomes));
  const abridged = Object.fromEntries(accounts.flatMap((account, i) => (account ? [[i, compress(account)]] : [])));
  return { network: compress(network), result: packed, chosen, warnings, worths, abridged };
}

/** JSON that cannot end the script element around it, whatever its strings hold. */
export function inertJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}
