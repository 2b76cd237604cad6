import { InputError } from '../../model/errors.js';
import { formatNumber } from '../../model/format.js';

export const MOST_FILE_BYTES = 256e6;
export const MOST_UNPACKED_BYTES = 256e6;
/** Of a table that is held in memory; a streamed one may be of any length. */
export const MOST_ROWS = 3_000_000;
export const MOST_CELLS = 30_000_000;
export const MOST_ROW_CHARACTERS = 1_000_000;
/** Excel's own. */
export const MOST_COLUMNS = 16_384;
export const MOST_SHEET_ROWS = 1_048_576;

export function overLimit(place: string, most: number, things: string): InputError {
  return new InputError({ place, cause: `has more than ${formatNumber(most)} ${things}, which is the limit` });
}

export function checkFileSize(name: string, size: number): void {
  if (size > MOST_FILE_BYTES) throw overLimit(name, MOST_FILE_BYTES / 1e6, 'MB');
}

export function checkLineCount(name: string, bytes: Uint8Array): void {
  for (const lineEnd of [10, 13]) {
    let lines = 0;
    for (let at = bytes.indexOf(lineEnd); at >= 0; at = bytes.indexOf(lineEnd, at + 1)) {
      if (++lines > MOST_ROWS) throw overLimit(name, MOST_ROWS, 'rows');
    }
    if (lines > 0) return;
  }
}
