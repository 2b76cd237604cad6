import Papa from 'papaparse';
import { columnCalled, noteOf } from '../../../bindings/files/tables/column-names.js';
import { pointOf } from '../../../bindings/files/tables/degrees.js';
import { isNumeric, type Mark } from '../../../bindings/files/tables/numbers.js';
import { keyOf, tidy } from '../../../bindings/files/tables/text.js';
import { counted, listed, quoted } from '../../../bindings/model/format.js';
import type { Network } from '../../../bindings/model/network/types.js';
import type { Edit } from './edits.js';
import { entered } from './enter.js';
import { withNewRows } from './rows.js';
import { cellAt, type Sheet } from './sheets.js';

/** The rows of a block as spreadsheets copy it. */
export function blockOf(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, '\n').replace(/\n+$/, '');
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: '\t', newline: '\n' });
  // Spreadsheets leave a cell that merely begins with a quotation mark as it is.
  return errors.length > 0 ? lines.split('\n').map((line) => line.split('\t')) : data;
}

/** For each column of a block, the sheet's column that it goes to, and its unit. */
type Targets = ({ column: number; note?: string } | undefined)[];

/** Undefined if the row is no header. One match may be chance, as for a hospital that is called "Hospital". */
function byHeader({ columns }: Sheet, header: string[]): Targets | undefined {
  const targets: Targets = header.map(() => undefined);
  columns.forEach(({ title, names = [] }, column) => {
    for (const name of [title, ...names].filter((name) => !isNumeric(name))) {
      const c = columnCalled(header, name);
      if (c < 0 || targets[c]) continue;
      targets[c] = { column, note: keyOf(header[c]) === keyOf(name) ? '' : noteOf(header[c]) };
      return;
    }
  });
  return targets.filter(Boolean).length >= Math.min(2, header.length) ? targets : undefined;
}

/** More periods than the network has must not run on into the columns after the waste. */
function byPosition({ columns }: Sheet, block: string[][], first: number): Targets {
  const lastWaste = columns.findLastIndex(({ isWaste }) => isWaste);
  const last = first <= lastWaste ? lastWaste : columns.length - 1;
  const width = block.reduce((most, row) => Math.max(most, row.length), 0);
  let column = first;
  return Array.from({ length: width }, (_, c) => {
    const target = column <= last ? { column } : undefined;
    const holdsPoints = columns[column]?.type === 'lat' && block.some((row) => pointOf(row[c]?.trim() ?? ''));
    column += holdsPoints ? 2 : 1;
    return target;
  });
}

/**
 * The block's column of ids or names, if that has any of the sheet's, and the row that each stands for. Such a block may
 * be in another order than the sheet, and by position its numbers would go to the wrong places.
 */
function keyColumn(
  sheet: Sheet,
  body: string[][],
  targets: Targets,
): { c: number; rows: (number | undefined)[] } | undefined {
  if (!sheet.labels || targets.length < 2) return undefined;
  for (const [column, keys] of [sheet.rows, sheet.labels].entries()) {
    // A sheet of links or of a scenario's waste has no column of ids, so they stand first, under no known header.
    const c = sheet.list ? targets.findIndex((target) => target?.column === column) : targets[0] ? -1 : 0;
    const isUnique = new Set(keys.filter(Boolean)).size === keys.filter(Boolean).length;
    const rowOf = new Map(keys.flatMap((text, row) => (text ? [[text, row]] : [])));
    const rows = body.map((cells) => rowOf.get(tidy(cells[c] ?? '')));
    const known = rows.filter((row) => row !== undefined);
    if (isUnique && known.length > 0 && new Set(known).size === known.length) return { c, rows };
  }
  return undefined;
}

/** A spreadsheet copies numbers as this computer writes them. */
const localMark = (): Mark => ((1.5).toLocaleString().includes(',') ? ',' : '.');

/** Pastes into `rows` from `column` on, unless the block names its columns or its rows. A list grows to take all rows. */
export function pasted(
  before: Network,
  sheet: Sheet,
  block: string[][],
  rows: number[],
  column: number,
  mayGrow = true,
): Edit {
  const named = block.length > 1 ? byHeader(sheet, block[0]) : undefined;
  const [body, targets] = named ? [block.slice(1), named] : [block, byPosition(sheet, block, column)];
  const key = keyColumn(sheet, body, targets);
  const wanted = key?.rows ?? body.map((_, r) => rows[r]);
  let added = 0;
  const places = wanted.map((row) => row ?? (sheet.list && mayGrow ? sheet.rows.length + added++ : undefined));
  const entries = places.flatMap((row, r) =>
    targets.flatMap((target, c) => {
      const cell = target && row !== undefined && cellAt(sheet, row, target.column);
      return cell ? { cell, text: body[r][c] ?? '', note: target.note } : [];
    }),
  );
  const grown = added > 0 ? withNewRows(before, sheet.list!, added) : before;
  const { network, remarks = [] } = entered(grown, entries, localMark());

  const unused = [...targets.keys()].filter((c) => !targets[c] && c !== key?.c && body.some((row) => row[c]?.trim()));
  const columns = named
    ? listed(
        unused.map((c) => quoted(block[0][c] ?? '')),
        6,
      )
    : `the last ${counted(unused.length, 'column')}`;
  const advice = sheet.columns.some(({ isWaste }) => isWaste)
    ? ' For other periods, first add them under Periods.'
    : '';
  const lost = places.filter((row) => row === undefined).length;
  const summary = [
    `Pasted ${counted(body.length - lost, 'row')}${added > 0 ? `, ${added} of them new` : ''}.`,
    named !== undefined && 'Columns went by the header.',
    key !== undefined && 'Rows went by their ids or names.',
    unused.length > 0 && `Left out: ${columns}.${advice}`,
    lost > 0 && `Left out: ${counted(lost, 'row')} with no place in this table.`,
  ];
  return { network, remarks: [...summary.filter((line) => line !== false), ...remarks] };
}
