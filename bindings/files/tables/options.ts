import type { Problem } from '../../model/errors.js';

/** Settles what a file leaves open. Each option is named after its flag. */
export interface TableOptions {
  /** The encoding of files that are neither UTF-8 nor UTF-16, such as `windows-1256`. */
  encoding?: string;
  /** One character; found from the header if left out. */
  delimiter?: string;
  /** Whether `1,234` has a decimal comma or `1.234` a decimal point. */
  decimal?: 'point' | 'comma';
  /** The order of day, month and year in dates such as 03/04/2021. */
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** The sheet to take where one table is read from a workbook. */
  sheet?: string;
  /** Told of everything that is skipped or assumed. */
  onWarning?: (warning: Problem) => void;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** A file whose bytes may arrive in chunks of any size. */
export interface ByteSource {
  name: string;
  bytes: Uint8Array | AsyncIterable<Uint8Array>;
}

/** Only a workbook has cells that are numbers already. */
export type Cell = string | number;
