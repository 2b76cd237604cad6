// The network while it is edited. It is never changed in place, and may hold blanks and text where numbers belong:
// `networkProblems` finds those, so that nothing that was typed has to be thrown away.

import type { Network } from '../../../bindings/model/network/types.js';
import { isFields, type Path } from '../../../bindings/model/validator.js';

type Parts = Record<string | number, unknown>;

export type Change = readonly [path: Path, value: unknown];

export function valueAt(network: Network, path: Path): unknown {
  return path.reduce<unknown>((part, key) => (part as Parts | undefined)?.[key], network);
}

/** `undefined` takes a field out, and with it each object that is left empty. What is not on a path stays shared. */
export function changed(network: Network, changes: readonly Change[]): Network {
  const copies = new Set<unknown>();
  const write = (part: unknown, [key, ...rest]: Path, value: unknown): unknown => {
    const copy = (
      copies.has(part) ? part : Array.isArray(part) ? [...part] : isFields(part) ? { ...part } : {}
    ) as Parts;
    copies.add(copy);
    copy[key] = rest.length > 0 ? write(copy[key], rest, value) : value;
    if (!isFields(copy)) return copy;
    if (copy[key] === undefined) delete copy[key];
    return Object.keys(copy).length > 0 ? copy : undefined;
  };
  return changes.reduce((whole, [path, value]) => write(whole, path, value) as Network, network);
}

/** What the page knows of a place's or a leg's values, beyond the values themselves. */
export interface Origin {
  /** The fields that the page has filled in. */
  assumed?: readonly string[];
  /** Set where its entries in the tables of links are not those that the user gave for this position. */
  links?: 'new' | 'moved' | 'estimated';
}

/** A symbol follows its place through every edit, and is left out of every file and of the solver's copy. */
const ORIGIN = Symbol('origin');

export function originOf(part: unknown): Origin {
  return (part as { [ORIGIN]?: Origin } | undefined)?.[ORIGIN] ?? {};
}

export function withOrigin<Part extends object>(part: Part, origin: Origin): Part {
  return { ...part, [ORIGIN]: { ...originOf(part), ...origin } };
}

/** The path of the place or leg that holds a value, and the value's field there. */
export function ownerOf(path: Path): [owner: Path, field: string] {
  const depth = typeof path[1] === 'number' ? 2 : 1;
  return [path.slice(0, depth), String(path[depth])];
}

export function isAssumed(network: Network, path: Path): boolean {
  const [owner, field] = ownerOf(path);
  return originOf(valueAt(network, owner)).assumed?.includes(field) ?? false;
}

export function hasAssumed({ hospitals, centers, landfills, collection, disposal }: Network): boolean {
  return [hospitals, centers, landfills, collection, disposal].flat().some((part) => originOf(part).assumed?.length);
}
