// A forecast as the tables of a network.

import { sheetOf } from '../files/network/write.js';
import type { Row } from '../files/tables/csv-writer.js';
import type { Sheet, SheetColumn } from '../files/tables/sheets.js';
import type { Forecast, WasteRow } from './types.js';

const RANGE: SheetColumn[] = [
  { name: 'low', help: 'kg. The waste is expected below this in 1 case of 10.' },
  { name: 'high', help: 'kg. The waste is expected above this in 1 case of 10.' },
];
const SCENARIO: SheetColumn = { name: 'scenario', format: '@', help: 'Blank for the median.' };

const cells = ({ hospital, period, kg }: WasteRow): Row => [hospital, period, kg ?? undefined];

/** The `waste` table. That of a projection has the medians, with either their range or the rows of each scenario. */
export function wasteSheet({ waste, projection, scenarios }: Forecast): Sheet {
  const sheet = (rows: Row[], ...more: SheetColumn[]): Sheet => {
    const plain = sheetOf('waste', rows, ['hospital', 'period', 'kg']);
    return { ...plain, columns: [...plain.columns, ...more] };
  };
  if (!projection) return sheet(waste.map(cells));
  if (!scenarios)
    return sheet(
      projection.map(({ hospital, period, low, median, high }) => [hospital, period, median, low, high]),
      ...RANGE,
    );
  const medians = projection.map(({ hospital, period, median }): Row => [hospital, period, median, undefined]);
  const waves = scenarios.flatMap((wave) => wave.waste.map((row): Row => [...cells(row), wave.name]));
  return sheet([...medians, ...waves], SCENARIO);
}

/** The `scenarios` table. */
export function scenariosSheet({ scenarios = [] }: Forecast): Sheet {
  const columns = [{ name: 'name', format: '@' }, { name: 'probability' }];
  return { name: 'scenarios', columns, rows: scenarios.map(({ name, probability }) => [name, probability]) };
}
