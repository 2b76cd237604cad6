// How a result travels between the worker and the page. To spell out and pack every plan of a large network takes
// seconds, so plans travel as the core stores them, and the page spells out only those that it shows.

import { unpackResult, type PackedResult } from '../../bindings/files/report/pack.js';
import { toArrays, type NetworkArrays } from '../../bindings/model/network/arrays.js';
import { keeping } from '../../bindings/model/network/keep.js';
import type { Network } from '../../bindings/model/network/types.js';
import type { Limits, Plan, Result } from '../../bindings/model/result/types.js';
import type { Choice } from '../../bindings/solve/pool.js';
import { choiceOf, presenter } from '../../bindings/solve/present.js';
import { toCoreInput } from '../../bindings/wasm/input.js';

/** The example comes packed, since it is a file. */
export type CarriedResult = PackedResult | (Omit<Result, 'plans'> & { choices: Choice[] });

/** For a result of any algorithm but `exact`. */
export function carry({ plans, ...header }: Result): CarriedResult {
  return { ...header, choices: plans.map((plan) => choiceOf.get(plan)!) };
}

export type Presenter = (choice: Choice) => Plan;

/** `kept` and `limits` are those of the solve. `own` are the network's arrays, if they have been made already. */
export function presenterFor(
  network: Network,
  kept?: readonly string[],
  limits?: Limits,
  own?: NetworkArrays,
): Presenter {
  const solved = kept ? keeping(network, kept) : network;
  const arrays = own && !kept ? own : toArrays(solved);
  return presenter(solved, arrays, toCoreInput(solved, limits, arrays));
}

/** `network` is under the result's rules. */
export function resultOf(network: Network, carried: CarriedResult, present?: Presenter): Result {
  if ('plans' in carried) return unpackResult(network, carried);
  const { choices, ...header } = carried;
  return { ...header, plans: choices.map(present ?? presenterFor(network, header.kept, header.limits)) };
}
