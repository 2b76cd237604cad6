import { counted, listed, quoted } from '../../model/format.js';
import { MOST_WASTE_KG } from '../../model/network/fields.js';
import { totalAmong } from '../../model/network/plausibility/totals.js';
import { SCHEMAS } from '../network/schema.js';
import { sheetOf } from '../network/write.js';
import { splitTime } from '../../model/time/words.js';
import { Layout } from '../tables/layout.js';
import type { ByteSource, TableOptions } from '../tables/options.js';
import { PerPeriod } from '../tables/per-period.js';
import { periodDays } from '../../model/time/period-days.js';
import { orderPeriods } from '../tables/periods.js';
import type { Sheet } from '../tables/sheets.js';
import type { Table } from '../tables/table.js';
import { List } from './list.js';
import { COLUMN_ADVICE, type Mapping } from './mapping.js';

/** kg by hospital and the index of the period. */
type Waste = Map<string, Map<number, number>>;

const KG = SCHEMAS.waste.columns.find(({ name }) => name === 'kg')!;

/** A row for each hospital and period, in the order of time. Several weighings of one period are added up. */
export async function importWaste(file: ByteSource, mapping: Mapping, options: TableOptions): Promise<[List, Sheet]> {
  const list = await List.open(file, SCHEMAS.waste, mapping, options, () => true);
  const { table } = list;
  const layout = new Layout(table, { place: 'hospital', value: 'kg', unit: KG.unit, advice: COLUMN_ADVICE });
  const spellings = new Map<string, { index: number; cell: string }>();
  const entries: { r: number; c: number; hospital: string; spelling: number; kg: number }[] = [];
  for (let r = 0; r < table.length; r++) {
    for (const c of layout.columns) {
      list.attempt(() => {
        const [hospital, [period]] = [layout.place(r, c), splitTime(layout.period(r, c))];
        if (hospital === '' || period === '')
          list.skip(r, layout.columnOf(hospital === '' ? 'places' : 'periods'), 'is blank');
        const kg = list.number(r, KG, true, layout.across ? [c] : undefined, MOST_WASTE_KG)!;
        if (!spellings.has(period))
          spellings.set(period, { index: spellings.size, cell: layout.cellOf('periods', r, c) });
        entries.push({ r, c, hospital, spelling: spellings.get(period)!.index, kg });
      });
    }
  }
  if (entries.length === 0) return [list, sheetOf('waste', [])];

  const cells = [...spellings.values()].map(({ cell }) => cell);
  const { labels, positions } = orderPeriods([...spellings.keys()], (s) => cells[s], options, layout.noun);
  const perPeriod = new PerPeriod(labels.length, (warn) => periodDays(labels, warn, layout.noun));
  // Scenarios are other futures of the same waste, so they are never added up.
  const scenarios = new Map<string, Waste>();
  for (const { r, c, hospital, spelling, kg } of entries) {
    const t = positions[spelling];
    const scenario = table.text(r, table.column('scenario'));
    const waste = scenarios.get(scenario) ?? scenarios.set(scenario, new Map()).get(scenario)!;
    const own = waste.get(hospital) ?? waste.set(hospital, new Map()).get(hospital)!;
    const amount = list.isScaled('kg') ? kg : perPeriod.convert(table, r, c, kg, t, true);
    own.set(t, own.has(t) ? Number((own.get(t)! + amount).toPrecision(15)) : amount);
  }
  const rows = [...scenarios].flatMap(([scenario, waste]) =>
    [...waste].flatMap(([hospital, own]) =>
      [...own].sort(([a], [b]) => a - b).map(([t, kg]) => [hospital, labels[t], kg, ...(scenario ? [scenario] : [])]),
    ),
  );
  const added = entries.length - rows.length;
  if (added > 0)
    table.warn('added', table.name, `added ${counted(added, 'row')} to others of the same hospital and period`);
  const [first] = scenarios.values();
  warnOfGapsAndTotal(table, scenarios.get('') ?? first, labels);
  return [list, sheetOf('waste', rows)];
}

function warnOfGapsAndTotal(table: Table, waste: Waste, labels: string[]): void {
  const short = [...waste].filter(([, own]) => own.size < labels.length).map(([hospital]) => quoted(hospital));
  if (short.length > 0)
    table.warn(
      'short',
      table.name,
      `some periods have no waste for ${listed(short, 5)}; a network needs a number for each`,
    );
  const isSmall = waste.size * labels.length <= 1e6;
  const total = isSmall
    ? [...waste.keys()][totalAmong([...waste.values()].map((own) => labels.map((_, t) => own.get(t) ?? NaN)))]
    : undefined;
  if (total)
    table.warn(
      'sum',
      table.name,
      `${quoted(total)} is the sum of all others; if it is their total, give --where ${quoted(`hospital!=${total}`)}`,
    );
}
