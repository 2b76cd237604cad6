// The problems of a network, in the words and the cells of the editor.

import type { Problem } from '../../../bindings/model/errors.js';
import type { Network } from '../../../bindings/model/network/types.js';
import type { LocatedProblem, Path } from '../../../bindings/model/validator.js';
import { valueAt } from './draft.js';
import type { Sheet } from './sheets.js';

export interface Fault extends Problem {
  path: Path;
  /** Whether the cell is only still to be filled in. */
  isBlank: boolean;
  /** Absent for a rule, or for the network as a whole. */
  sheet?: Sheet;
  row?: number;
  column?: number;
}

/** Whether `path` is that of the cell, or of an item of the list in it. */
export function isIn(path: Path, cell: Path | undefined): boolean {
  return cell !== undefined && cell.every((key, i) => key === path[i]);
}

function locate(sheets: readonly Sheet[], path: Path): Partial<Fault> {
  const numbers = path.filter((key) => typeof key === 'number');
  for (const sheet of sheets) {
    const setting = sheet.settings?.find((cell) => isIn(path, cell.path));
    if (setting) return { sheet, place: setting.title };
    if (path.length === 1 && path[0] === sheet.list) return { sheet, place: sheet.title };
    // Only the rates have no row number in their paths, and they are few.
    const rows = numbers.length > 0 ? numbers : sheet.rows.slice(0, 6).map((_, row) => row);
    for (const row of rows.filter((row) => row < sheet.rows.length)) {
      const column = sheet.columns.findIndex((candidate) => isIn(path, candidate.path(row)));
      if (column >= 0) return { sheet, row, column, place: cellName(sheet, row, column) };
    }
  }
  return {};
}

export function cellName({ title, rows, columns }: Sheet, row: number, column: number): string {
  return `${title}, row ${row + 1}${rows[row] ? ` (${rows[row]})` : ''}, ${columns[column].title}`;
}

/** The validator speaks of JSON, whose lists count from 0. */
export function causeInCell({ cause }: Problem): string {
  return cause
    .replace('periodDays, the days in a period', 'the days in a period, under Data, Periods')
    .replace(/\b(?:hospitals|centers|landfills|periods|scenarios)\[(\d+)\]/g, (_, i) => `row ${Number(i) + 1}`);
}

export function isBlankAt(network: Network, path: Path): boolean {
  return (valueAt(network, path) ?? '') === '';
}

export function faultsOf(network: Network, sheets: readonly Sheet[], problems: readonly LocatedProblem[]): Fault[] {
  return problems.map((problem) => ({
    ...problem,
    cause: causeInCell(problem),
    isBlank: isBlankAt(network, problem.path),
    ...locate(sheets, problem.path),
  }));
}
