import { counted, textTable, type Cell } from '../../model/format.js';
import type { Network, Place } from '../../model/network/types.js';

/** How to write a section of text for a terminal. */
export interface Layout {
  network: Network;
  /** `The plan`, or what else it is called at the start of a sentence. */
  subject: string;
  /** Whether lists are given whole. */
  isFull: boolean;
}

export const MOST_ROWS = 10;

export const indented = (text: string): string => text.replace(/^/gm, '  ');

export const lines = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n');

export function table(header: string[], rows: Cell[][], noun = 'row', most = Infinity): string {
  const rest = rows.length > most && `… and ${counted(rows.length - most, `more ${noun}`)}`;
  return indented(lines(textTable(header, rows.slice(0, most)), rest));
}

/** Gives a place's id with its name. */
export function labeller(places: readonly Place[]): (id: string) => string {
  const names = new Map(places.map(({ id, name }) => [id, name]));
  return (id) => {
    const name = names.get(id);
    return name && name !== id ? `${id} ${name.length > 40 ? `${name.slice(0, 39)}…` : name}` : id;
  };
}

export function objectiveHeads({ currency }: Network): string[] {
  return [currency ? `cost ${currency}` : 'cost', 'risk', 'CO2 kg'];
}
