import { InputError } from '../../model/errors.js';
import { formatNumber } from '../../model/format.js';
import { LEGS, LISTS } from '../../model/network/fields.js';
import { parseNetwork } from '../../model/network/parse.js';
import type { CollectionLeg, Network } from '../../model/network/types.js';
import type { Row } from '../tables/csv-writer.js';
import { MOST_ROWS } from '../tables/limits.js';
import type { NamedBytes } from '../tables/options.js';
import { orderPeriods } from '../tables/periods.js';
import { asCsvFiles, asWorkbook, type Sheet } from '../tables/sheets.js';
import { helpSheet } from './help.js';
import { scenarioRows } from './scenarios.js';
import { settingRows, SETTINGS } from './settings.js';
import { CLOSED, LEG_NAMES, LINK_FIELDS, SCHEMAS, writtenColumns, type TableName } from './schema.js';

/** Columns of text in which a date or a number is to stay one. */
const MIXED = ['period', 'value', 'wasteFactor'];

/** A table's sheet; `rows` have a cell for each of its columns, or for each of `only`. */
export function sheetOf(name: TableName, rows: readonly Row[], only?: readonly string[]): Sheet {
  const columns = writtenColumns(name)
    .filter(({ name, onDemand }, c) => only?.includes(name) ?? (!onDemand || rows.some((row) => row[c] !== undefined)))
    .map(({ name, type, help: [unit, line], typical }) =>
      type === 'text'
        ? { name, format: MIXED.includes(name) ? undefined : '@', help: line }
        : { name, help: `${unit}. ${line}${typical ? ` Typical: ${typical.value}.` : ''}` },
    );
  return { name, columns, rows };
}

function placeRows(network: Network, list: (typeof LISTS)[number]): Row[] {
  return network[list].map((place) =>
    SCHEMAS[list].columns.map(({ name }) => {
      const value = place[name as keyof typeof place] as Row[number] | number[];
      return Array.isArray(value) ? Math.max(...value) : value;
    }),
  );
}

function seriesRows(periods: string[], series: [id: string, kg: number | number[]][]): Row[] {
  return series.flatMap(([id, kg]) => (Array.isArray(kg) ? periods.map((period, t) => [id, period, kg[t]]) : []));
}

function wasteRows({ periods, hospitals, scenarios = [] }: Network): Row[] {
  const rowsOf = (waste: number[][]): Row[] =>
    seriesRows(
      periods,
      waste.map((kg, h) => [hospitals[h].id, kg]),
    );
  return [
    ...rowsOf(hospitals.map(({ waste }) => waste)),
    ...scenarios.flatMap(({ name, waste = [] }) => rowsOf(waste).map((row) => [...row, name])),
  ];
}

function rateRows(network: Network): Row[] {
  return LEG_NAMES.flatMap((leg) =>
    LEGS[leg].measures.flatMap((measure): Row[] => {
      const rate = (network[leg] as CollectionLeg | undefined)?.[measure];
      if (rate === undefined || Array.isArray(rate)) return [];
      return [typeof rate === 'number' ? [leg, measure, undefined, rate] : [leg, measure, rate.perKm, undefined]];
    }),
  );
}

/** A row for every link of a leg that has a matrix. A null is a blank cell in a row that is marked as closed. */
function linkRows(network: Network): Row[] {
  const rows: Row[] = [];
  for (const leg of LEG_NAMES) {
    const values: CollectionLeg = network[leg] ?? {};
    const matrices = LINK_FIELDS.map((field) => values[field]).map((value) =>
      Array.isArray(value) ? value : undefined,
    );
    if (!matrices.some(Boolean)) continue;
    const [origins, targets] = [network[LEGS[leg].from], network[LEGS[leg].to]];
    if (rows.length + origins.length * targets.length >= MOST_ROWS) {
      throw new InputError({
        place: 'links',
        cause: `would have more than ${formatNumber(MOST_ROWS)} rows, which is the limit; keep this network as JSON`,
      });
    }
    // A column of nothing but blanks would be no matrix at all.
    const nulls = matrices.map((matrix) =>
      matrix?.every((row) => row.every((value) => value === null)) ? CLOSED : undefined,
    );
    origins.forEach((from, i) =>
      targets.forEach((to, j) => {
        const cells = matrices.map((matrix, f) => matrix?.[i][j] ?? nulls[f]);
        rows.push([
          from.id,
          to.id,
          leg,
          ...cells,
          matrices.some((matrix) => matrix?.[i][j] === null) ? 'yes' : undefined,
        ]);
      }),
    );
  }
  return rows;
}

/** Whether the waste table alone gives these labels back, in this order. */
function speakForThemselves(periods: string[]): boolean {
  try {
    let guessed = false;
    const { labels } = orderPeriods(periods, String, { onWarning: () => (guessed = true) });
    return !guessed && periods.every((label, t) => label === labels[t]);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function networkSheets(network: Network): Sheet[] {
  const { periods, centers } = parseNetwork(network);
  return [
    ...LISTS.map((list) => sheetOf(list, placeRows(network, list))),
    sheetOf('waste', wasteRows(network)),
    sheetOf('rates', rateRows(network)),
    sheetOf('links', linkRows(network)),
    sheetOf(
      'capacity',
      seriesRows(
        periods,
        centers.map(({ id, capacity }) => [id, capacity]),
      ),
    ),
    ...(speakForThemselves(periods)
      ? []
      : [
          sheetOf(
            'periods',
            periods.map((label) => [label]),
          ),
        ]),
    sheetOf('settings', settingRows(network)),
    sheetOf('scenarios', scenarioRows(network)),
  ];
}

/** The tables that a network needs, to be filled in. They hold no place and no number that could pass for data. */
export function templateSheets(): Sheet[] {
  const rates = LEG_NAMES.flatMap((leg) => LEGS[leg].measures.map((measure) => [leg, measure]));
  // Without clearAtEnd, the cheapest plan leaves the last waste behind.
  const settings = SETTINGS.map(({ name, help }) => [name, name === 'clearAtEnd' ? 'yes' : undefined, help[1]]);
  const rows: Partial<Record<TableName, Row[]>> = { rates, settings };
  const tables = [...LISTS, 'waste', 'rates', 'settings', 'links', 'capacity', 'scenarios'] as const;
  return [helpSheet(), ...tables.map((name) => sheetOf(name, rows[name] ?? []))];
}

/** The network as CSV files, from which `readNetwork` gives it back. */
export async function networkCsvFiles(network: Network): Promise<NamedBytes[]> {
  return asCsvFiles(networkSheets(network).filter(({ name, rows }) => rows.length > 0 || name === 'rates'));
}

/** The network as an .xlsx workbook, with the unit and a line of help for each column. */
export async function networkWorkbook(network: Network): Promise<Uint8Array> {
  return asWorkbook([...networkSheets(network), helpSheet()]);
}
