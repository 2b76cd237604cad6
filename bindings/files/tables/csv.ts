import Papa from 'papaparse';
import { InputError } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { Decoder } from './encoding.js';
import { findHeader, HEAD_ROWS, type TableSpec } from './header.js';
import { MOST_COLUMNS, MOST_ROW_CHARACTERS, overLimit } from './limits.js';
import type { TableOptions } from './options.js';

/** In the order of preference: `1,5;2,5` holds two numbers. */
const DELIMITERS = ['\t', ';', ',', '|'];
/** Tried only where none of those shows a header. */
const RARE_DELIMITERS = [...'~^¦§:!\x1f'];
const HEAD_CHARACTERS = 1 << 16;

interface Parsed {
  data: string[][];
  errors: Papa.ParseError[];
  rest: string;
}

/** The whole rows of `text`, and what is left after them. */
function parse(text: string, delimiter: string, last: boolean): Parsed {
  if (delimiter === ' ') text = text.replace(/[ \t]+/g, ' ').replace(/^ /gm, '');
  else if (text.includes(' "')) {
    // Papa Parse takes a quote for text if a space comes before it.
    const boundary = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
    text = text.replace(new RegExp(`(^|[\\n${boundary}]) *("[^"]*(?:""[^"]*)*"?)`, 'g'), '$1$2');
  }
  const { data, errors, meta } = new Papa.Parser({ delimiter, newline: '\n' }).parse(text, 0, !last);
  const rest = last ? '' : text.slice(meta.cursor);
  return { data, errors: errors.filter(({ row }: Papa.ParseError) => last || row! < data.length), rest };
}

function findDelimiter(head: string, spec: TableSpec, last: boolean): string {
  const lines = head.split('\n', HEAD_ROWS).join('\n').slice(0, MOST_ROW_CHARACTERS);
  // A title such as `Source: a router` has one too, so most lines must.
  const filled = lines.split('\n').filter((line) => line.trim() !== '');
  const rare = RARE_DELIMITERS.filter(
    (mark) => 3 * filled.filter((line) => line.includes(mark)).length > 2 * filled.length,
  );
  const candidates = [...DELIMITERS, ...(spec.columns.length === 0 ? [' '] : []), ...rare].filter(
    (mark) => mark === ',' || lines.includes(mark),
  );
  const scores = candidates.map((delimiter) => {
    const rows = parse(lines, delimiter, last || lines.length < head.length).data;
    return findHeader(
      rows.map((row) => row.slice(0, MOST_COLUMNS)),
      spec,
    );
  });
  const best = scores.reduce((most, { score }, i) => {
    const mayWin = !RARE_DELIMITERS.includes(candidates[i]) || scores[most].score < 0.5;
    return mayWin && score > scores[most].score ? i : most;
  }, 0);
  // A header of one column shows no delimiter.
  return scores[best]?.names.length === 1 ? ',' : candidates[best];
}

/** Splits a CSV file into rows, chunk by chunk. */
export class CsvSplitter {
  /** Known once there are rows. */
  delimiter?: string;
  private readonly decoder: Decoder;
  private text = '';
  private afterReturn = false;
  private rows = 0;

  constructor(
    private readonly name: string,
    private readonly spec: TableSpec,
    private readonly options: TableOptions,
  ) {
    this.decoder = new Decoder(name, options);
    if (options.delimiter !== undefined && !/^[^"\r\n\ufeff]$/.test(options.delimiter)) {
      throw new InputError({ place: '--delimiter', cause: `must be one character, not ${quoted(options.delimiter)}` });
    }
  }

  push(bytes: Uint8Array, last: boolean): string[][] {
    const text = this.decoder.decode(bytes, last);
    const added = this.afterReturn && text[0] === '\n' ? text.slice(1) : text;
    this.text += added.includes('\r') ? added.replace(/\r\n?/g, '\n') : added;
    if (text !== '') this.afterReturn = text.endsWith('\r');
    if (this.delimiter === undefined) {
      const enough =
        this.text.length > MOST_ROW_CHARACTERS ||
        (this.text.length >= HEAD_CHARACTERS && this.text.split('\n', HEAD_ROWS).length === HEAD_ROWS);
      if (!last && !enough) return [];
      const [line = '', declared] = /^"?sep=(.)"?[,;\t ]*(?=\n)/i.exec(this.text) ?? [];
      this.text = this.text.slice(line.length);
      this.delimiter =
        this.options.delimiter ?? declared?.replace('"', ',') ?? findDelimiter(this.text, this.spec, last);
    }
    const { data, errors, rest } = parse(this.text, this.delimiter, last);
    const place = (row: number): string => `${this.name}, row ${this.rows + row + 1}`;
    if (errors.length > 0) {
      const cause = 'a quote (") opens a cell here and does not close it; a quote inside a cell is written twice';
      throw new InputError({ place: place(errors[0].row ?? 0), cause });
    }
    if (rest.length > MOST_ROW_CHARACTERS) {
      throw overLimit(
        place(data.length),
        MOST_ROW_CHARACTERS,
        rest.includes('\n') ? 'characters after an open quote' : 'characters',
      );
    }
    const tooWide = data.findIndex((row) => row.length > MOST_COLUMNS);
    if (tooWide >= 0) throw overLimit(place(tooWide), MOST_COLUMNS, 'columns');
    this.text = rest;
    this.rows += data.length;
    return data;
  }
}
