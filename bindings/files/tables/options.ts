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
  /** Which ton a bare "ton" is: 1,000 kg, 907 kg (US) or 1,016 kg (UK). */
  ton?: 'metric' | 'short' | 'long';
  /** The unit of distances whose header gives none. Default km. */
  distanceUnit?: 'km' | 'm' | 'mi';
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

/** Where rows come from. */
export interface Origin {
  /** The file, or the file and sheet. */
  name: string;
  /** Only CSV has one. */
  delimiter?: string;
  /** Whether it is a workbook that counts its days from 1904. */
  date1904?: boolean;
  /** Whether the rows after the header are the features of GeoJSON. */
  features?: boolean;
}

export interface Batch extends Origin {
  rows: Cell[][];
}
