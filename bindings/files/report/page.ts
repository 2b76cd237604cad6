import type { Problem } from '../../model/errors.js';
import type { Network } from '../../model/network/types.js';
import { compress, type PackedResult } from './pack.js';

/** What a report page embeds. */
export interface ReportData {
  /** The network, compressed. */
  network: string;
  result: PackedResult;
  /** The index of the plan that the page opens with. */
  chosen: number;
  warnings: readonly Problem[];
}

export function reportData(
  network: Network,
  result: PackedResult,
  warnings: readonly Problem[],
  chosen = result.recommended,
): ReportData {
  return { network: compress(network), result, chosen, warnings };
}

/** JSON that cannot end the script element around it, whatever its strings hold. */
export function inertJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}
