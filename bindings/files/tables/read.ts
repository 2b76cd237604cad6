import { InputError } from '../../model/errors.js';
import { listed, quoted } from '../../model/format.js';
import { isGeoJson, readJson } from '../json.js';
import { CsvSplitter } from './csv.js';
import { concat, isZip } from './encoding.js';
import { featureRows } from './geojson.js';
import { findHeader, HEAD_ROWS, type TableSpec } from './header.js';
import { checkFileSize, checkLineCount, MOST_CELLS, MOST_ROWS, overLimit } from './limits.js';
import type { Batch, ByteSource, TableOptions } from './options.js';
import { Table } from './table.js';
import { keyOf } from './text.js';
import type { Workbook } from './xlsx/workbook.js';

/** Small enough for a batch's strings to die young. */
const CHUNK_BYTES = 1 << 16;
/** A stream is held back for this many rows at most, in the hope of a number that shows the decimal mark. */
const MOST_HELD_ROWS = 200_000;

async function* chunksOf({ bytes }: ByteSource): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array();
  for await (let chunk of bytes instanceof Uint8Array ? [bytes] : bytes) {
    // The first chunk must be long enough to tell a workbook by.
    if (head) chunk = head = head.length > 0 ? concat([head, chunk]) : chunk;
    if (head && head.length < 4) continue;
    head = undefined;
    for (let at = 0; at < chunk.length; at += CHUNK_BYTES) yield chunk.subarray(at, at + CHUNK_BYTES);
  }
  if (head) yield head;
}

/** The sheet that the options or the spec name, or else the only one with the spec's columns. */
function chooseSheet(workbook: Workbook, spec: TableSpec, { sheet }: TableOptions): string {
  const { name: place, sheets } = workbook;
  const keys = (sheet === undefined ? (spec.sheets ?? []) : [sheet]).map(keyOf);
  const named = sheets.find((name) => name === sheet) ?? sheets.find((name) => keys.includes(keyOf(name)));
  if (named !== undefined) return named;
  const all = listed(sheets.map(quoted), 20);
  if (sheet !== undefined) throw new InputError({ place, cause: `has no sheet ${quoted(sheet)}, only ${all}` });
  if (sheets.length === 1) return sheets[0];
  const [used, fitting]: string[][] = [[], []];
  for (const name of sheets) {
    const [{ rows }] = workbook.batches(name);
    if (rows.length > 0) used.push(name);
    if (findHeader(rows, spec).complete) fitting.push(name);
  }
  if (fitting.length === 1 || used.length <= 1) return fitting[0] ?? used[0] ?? sheets[0];
  const cause = `${fitting.length > 0 ? 'several sheets have' : 'no sheet has all'} the columns needed; choose one of ${all} with --sheet`;
  throw new InputError({ place, cause });
}

/** The rows of a CSV file, GeoJSON or a workbook's chosen sheet. The first batch has those in which a header is looked for. */
export async function* batchesOf(source: ByteSource, spec: TableSpec, options: TableOptions): AsyncGenerator<Batch> {
  const { name } = source;
  const splitter = new CsvSplitter(name, spec, options);
  let packed: Uint8Array[] | undefined;
  let size = 0;
  for await (const chunk of chunksOf(source)) {
    if (size === 0 && (isZip(chunk) || isGeoJson({ name, bytes: chunk }))) packed = [];
    size += chunk.length;
    if (packed) {
      checkFileSize(name, size);
      packed.push(chunk);
    } else {
      const rows = splitter.push(chunk, false);
      if (rows.length > 0) yield { name, rows, delimiter: splitter.delimiter };
    }
  }
  const file = packed && { name, bytes: concat(packed) };
  if (!file) yield { name, rows: splitter.push(new Uint8Array(), true), delimiter: splitter.delimiter };
  else if (!isZip(file.bytes)) yield featureRows(name, readJson(file, options));
  else {
    const { Workbook } = await import('./xlsx/workbook.js');
    const workbook = new Workbook(file);
    yield* workbook.batches(chooseSheet(workbook, spec, options));
  }
}

function startTable({ rows, ...origin }: Batch, spec: TableSpec, options: TableOptions): Table {
  const header = findHeader(origin.features ? rows.slice(0, 1) : rows, spec);
  if (header.names.length === 0 && !header.complete) {
    const cause = rows.length > HEAD_ROWS ? `has no header in its first ${HEAD_ROWS} rows` : 'is empty';
    throw new InputError({ place: origin.name, cause });
  }
  const table = new Table(origin, header, spec, options);
  table.append(rows.slice(header.end));
  return table;
}

/** Yields one table again and again, each time with more rows. */
export async function* growTable(
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  spec: TableSpec,
  options: TableOptions,
): AsyncGenerator<Table> {
  let table: Table | undefined;
  for await (const batch of batches) {
    if (table) table.append(batch.rows);
    else table = startTable(batch, spec, options);
    if (table.length > MOST_ROWS) throw overLimit(table.name, MOST_ROWS, 'rows');
    if (table.length * table.header.length > MOST_CELLS) throw overLimit(table.name, MOST_CELLS, 'cells');
    yield table;
  }
}

/**
 * Reads a CSV file of any length in flat memory, or a workbook's sheet. Yields one Table at least once, each time
 * with the next rows in place of the last, and ends by throwing the problems that were reported to it.
 */
export async function* streamTable(
  source: ByteSource,
  spec: TableSpec,
  options: TableOptions = {},
): AsyncGenerator<Table> {
  let table!: Table;
  for await (table of growTable(batchesOf(source, spec, options), spec, options)) {
    if (!table.marks.settled && table.length < MOST_HELD_ROWS) continue;
    yield table;
    table.clear();
  }
  if (table.length > 0) yield table;
  table.check();
}

export function checkWholeFile({ name, bytes }: ByteSource): void {
  if (!(bytes instanceof Uint8Array)) return;
  checkFileSize(name, bytes.length);
  if (!isZip(bytes)) checkLineCount(name, bytes);
}

/** Reads a whole CSV file or sheet. Call the table's `check` after reading its cells. */
export async function readTable(source: ByteSource, spec: TableSpec, options: TableOptions = {}): Promise<Table> {
  checkWholeFile(source);
  let table!: Table;
  for await (const grown of growTable(batchesOf(source, spec, options), spec, options)) table = grown;
  return table;
}
