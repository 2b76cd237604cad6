import type { Argv } from 'yargs';
import { describeProblem, type Problem } from '../bindings/model/errors.js';
import type { NetworkOptions } from '../bindings/files/network/draft.js';
import type { TableOptions } from '../bindings/files/tables/options.js';
import { tell } from './print.js';

export interface TableFlags {
  encoding: string | undefined;
  delimiter: string | undefined;
  decimal: TableOptions['decimal'];
  'date-order': TableOptions['dateOrder'];
  sheet: string | undefined;
  ton: TableOptions['ton'];
  'distance-unit': TableOptions['distanceUnit'];
}

/** A flag that may be given several times. */
export const REPEATED = { type: 'string', array: true, nargs: 1 } as const;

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
    ton: { ...text, choices: ['metric', 'short', 'long'], describe: 'What a bare "ton" is: 1,000, 907 or 1,016 kg' },
    'distance-unit': { ...text, choices: ['km', 'm', 'mi'], describe: 'The unit of distances whose header gives none' },
    sheet: { ...text, describe: 'The sheet to take, where one table is read from a workbook' },
  }) as Argv<Flags & TableFlags>;
}

/** The flags as the readers' options, with warnings going to standard error. */
export function tableOptions(flags: Partial<TableFlags>): TableOptions {
  const { encoding, delimiter, decimal, sheet, ton } = flags;
  return {
    encoding,
    delimiter: DELIMITERS.get(delimiter ?? '') ?? delimiter,
    decimal,
    dateOrder: flags['date-order'],
    sheet,
    ton,
    distanceUnit: flags['distance-unit'],
    onWarning: (warning) => tell(`Warning: ${describeProblem(warning)}`),
  };
}

/** As `tableOptions`, for a network that is planned on: what is implausible is told too, and all is kept for a report. */
export function planningOptions(flags: Partial<TableFlags>): NetworkOptions & { warnings: Problem[] } {
  const options = tableOptions(flags);
  const warnings: Problem[] = [];
  const onWarning = (warning: Problem): void => {
    warnings.push(warning);
    options.onWarning!(warning);
  };
  return { ...options, plausibility: true, warnings, onWarning };
}
