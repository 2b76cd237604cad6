import type { Argv } from 'yargs';
import { describeProblem } from '../bindings/model/errors.js';
import type { TableOptions } from '../bindings/files/tables/options.js';

export interface TableFlags {
  encoding: string | undefined;
  delimiter: string | undefined;
  decimal: TableOptions['decimal'];
  'date-order': TableOptions['dateOrder'];
  sheet: string | undefined;
}

const DELIMITERS = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['tab', '\t'],
  ['\\t', '\t'],
]);

/** Adds the flags that settle what a table leaves open. */
export function tableFlags<Flags>(parser: Argv<Flags>): Argv<Flags & TableFlags> {
  const text = { type: 'string', requiresArg: true, group: 'Reading tables:' } as const;
  return parser.options({
    decimal: { ...text, choices: ['point', 'comma'], describe: 'The decimal mark, where 1,234 could be either' },
    'date-order': { ...text, choices: ['dmy', 'mdy', 'ymd'], describe: 'How to read a date such as 03/04/2021' },
    encoding: { ...text, describe: 'The code page of files that are not Unicode, such as windows-1256' },
    delimiter: { ...text, describe: 'comma, semicolon, tab or any one character; found from the header by default' },
    sheet: { ...text, describe: 'The sheet to take, where one table is read from a workbook' },
  }) as Argv<Flags & TableFlags>;
}

/** The flags as the readers' options, with warnings going to standard error. */
export function tableOptions(flags: Partial<TableFlags>): TableOptions {
  const { encoding, delimiter, decimal, sheet } = flags;
  return {
    encoding,
    delimiter: DELIMITERS.get(delimiter ?? '') ?? delimiter,
    decimal,
    dateOrder: flags['date-order'],
    sheet,
    onWarning: (warning) => console.error(`Warning: ${describeProblem(warning)}`),
  };
}
