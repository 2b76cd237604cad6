import { MEASURES, RATES, type Measure } from '../../model/network/fields.js';
import type { Row } from '../tables/csv-writer.js';
import type { Sheet } from '../tables/sheets.js';
import { HELP_SHEET, TABLE_NAMES, writtenColumns } from './schema.js';
import { SETTINGS } from './settings.js';

const STEPS = [
  'Fill in the sheets hospitals, centers, landfills, waste and rates. The sheets links, capacity and scenarios may stay empty.',
  'The sheet settings holds the rules that every plan must keep. A rule with no value does not apply.',
  'Use one currency. For other units, write the unit in the header, as in "capacity (t/day)".',
  'The typical values are only a start: some are assumed, and the others come from abstracts and summaries. Use your own figures where you have them.',
  'Then run "medwaste check" on this file, or open it in the planner page.',
];

/** How to fill a workbook in, and for each column its unit, its meaning and a typical value. */
export function helpSheet(): Sheet {
  const rates = Object.entries(RATES).map(([name, { meaning, typical }]): Row => {
    const { unit } = MEASURES[name as Measure];
    return [
      'rates',
      `the row ${name}`,
      name === 'density' ? unit : `${unit} and km`,
      meaning,
      typical.value,
      typical.source,
    ];
  });
  const columns = TABLE_NAMES.flatMap((table) => [
    ...writtenColumns(table).map(({ name, help, typical }): Row => [
      table,
      name,
      ...help,
      typical?.value,
      typical?.source,
    ]),
    ...(table === 'rates' ? rates : []),
    ...(table === 'settings' ? SETTINGS.map(({ name, help }): Row => [table, `the row ${name}`, ...help]) : []),
  ]);
  return {
    name: HELP_SHEET,
    columns: ['sheet', 'column', 'unit', 'help', 'typical', 'source'].map((name) => ({ name })),
    rows: [...STEPS.map((step): Row => [undefined, undefined, undefined, step]), ...columns],
  };
}
