import Papa from 'papaparse';
import { columnCalled, noteOf } from '../../../bindings/files/tables/column-names.js';
import { pointOf } from '../../../bindings/files/tables/degrees.js';
import { isNumeric, type Mark } from '../../../bindings/files/tables/numbers.js';
import { keyOf } from '../../../bindings/files/tables/text.js';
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

/** A spreadsheet copies numbers as this computer writes them. */
const localMark = (): Mark => ((1.5).toLocaleString().includes(',') ? ',' : '.');

/** Pastes into `rows` from `column` on or, if the block has a header, by that. A list grows to take all rows. */
export function pasted(before: Network, sheet: Sheet, block: string[][], rows: number[], column: number): Edit {
  const named = block.length > 1 ? byHeader(sheet, block[0]) : undefined;
  const [body, targets] = named ? [block.slice(1), named] : [block, byPosition(sheet, block, column)];
  const added = sheet.list ? Math.max(0, body.length - rows.length) : 0;
  const places = [...rows, ...Array.from({ length: added }, (_, i) => sheet.rows.length + i)].slice(0, body.length);
  const entries = places.flatMap((row, r) =>
    targets.flatMap((target, c) => {
      const cell = target && cellAt(sheet, row, target.column);
      return cell ? { cell, text: body[r][c] ?? '', note: target.note } : [];
    }),
  );
  const grown = added > 0 ? withNewRows(before, sheet.list!, added) : before;
  const { network, remarks = [] } = entered(grown, entries, localMark());

  const unused = [...targets.keys()].filter((c) => !targets[c] && body.some((row) => row[c]?.trim()));
  const columns = named
    ? listed(
        unused.map((c) => quoted(block[0][c] ?? '')),
        6,
      )
    : `the last ${counted(unused.length, 'column')}`;
  const advice = sheet.columns.some(({ isWaste }) => isWaste)
    ? ' For other periods, first add them under Periods.'
    : '';
  const summary = [
    `Pasted ${counted(places.length, 'row')}${named ? ', by the names in the header' : ''}.`,
    unused.length > 0 && `Left out: ${columns}.${advice}`,
    body.length > places.length && `Left out: the last ${counted(body.length - places.length, 'row')}.`,
  ];
  return { network, remarks: [...summary.filter((line) => line !== false), ...remarks] };
}
