export type Row = Record<string, string | number | undefined>;

export interface Table {
  /** Its key in JSON, and the name of its CSV file. */
  name: string;
  title: string;
  note?: string;
  /** The heading for people of each key of a row. */
  columns: Record<string, string>;
  /** Further keys of the rows, which only CSV and JSON have. */
  filedOnly?: string[];
  rows: Row[];
  /** A wide table is shown on the page only, and a long one nowhere. CSV and JSON have them all. */
  shown?: 'page' | 'nowhere';
}

export interface Datum {
  x: number | string;
  y: number;
  series?: string;
  /** The ends of an interval around `y`. */
  low?: number;
  high?: number;
  /** The height of a surface. */
  z?: number;
}

export interface Axis {
  label: string;
  log?: boolean;
  domain?: [number, number];
  /** Has ticks at whole numbers only. */
  whole?: boolean;
}

export interface Panel {
  title: string;
  /** `curves` are lines with no dot at each datum; `levels` are a line over named values. */
  kind: 'curves' | 'lines' | 'levels' | 'dots' | 'bars' | 'intervals' | 'surface';
  x: Axis;
  y: Axis;
  z?: Axis;
  data: Datum[];
}

export interface Figure {
  title: string;
  note?: string;
  /** The names that are told apart by colour, in order. */
  series?: string[];
  panels: Panel[];
}

/** The outcome of a study, ready to print, save or draw. Its first table is the one that a single CSV file gets. */
export interface Study {
  name: string;
  title: string;
  /** What was run. */
  method: string;
  settings: object;
  findings: string[];
  tables: Table[];
  figures: Figure[];
}

/** A study for programs, as `--json` prints it. */
export interface StudyResult {
  version: 1;
  study: string;
  settings: object;
  findings: string[];
  /** Each table as a list of rows. */
  tables: Record<string, Row[]>;
}
