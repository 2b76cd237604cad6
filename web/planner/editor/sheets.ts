// The tables of the editor. Their columns come from the table of fields.

import { SETTINGS } from '../../../bindings/files/network/settings.js';
import { writtenColumns, type TableName } from '../../../bindings/files/network/schema.js';
import { listed, quoted } from '../../../bindings/model/format.js';
import { isRequired, LEGS, MEASURES, PLACE_FIELDS, RATES } from '../../../bindings/model/network/fields.js';
import type { Field, LegName, ListName, Measure, Typical } from '../../../bindings/model/network/fields.js';
import { daysOf } from '../../../bindings/model/network/storage.js';
import type { Network, Place } from '../../../bindings/model/network/types.js';
import type { Path } from '../../../bindings/model/validator.js';
import { valueAt } from './draft.js';
import { linkTables, type LinkTable } from './links.js';
import type { Listing } from './rows.js';

/** What a cell holds. `series` is one number or one for each period; `link` is a number or "closed". */
export interface Kind {
  type: 'text' | 'ids' | 'lat' | 'lon' | 'number' | 'series' | 'link';
  title: string;
  help: string;
  unit?: string;
  required?: boolean;
  choices?: readonly string[];
  /** What a blank cell counts as. */
  blank?: string;
}

export interface Cell extends Kind {
  path: Path;
}

export interface Column extends Kind {
  /** The headers that stand for it in a pasted block, besides its title. */
  names?: readonly string[];
  /** Whether it is one period of the waste. */
  isWaste?: boolean;
  /** Undefined where this row has no such cell. */
  path(row: number): Path | undefined;
}

export interface Sheet {
  /** The tab that it is under. Sheets that share a tab differ in title. */
  tab: string;
  title: string;
  intro: string;
  /** What each row is called; `labels` adds a place's name. */
  rows: readonly string[];
  labels?: readonly (string | undefined)[];
  columns: readonly Column[];
  /** The list that its rows are, if rows can be added and removed. */
  list?: Listing;
  /** Single values that stand above the table. */
  settings?: readonly Cell[];
}

const TITLES: Record<string, string> = { lat: 'Latitude', lon: 'Longitude', distanceKm: 'Distance' };

/** `treatmentCo2` is "Treatment CO₂". */
export function titleOf(name: string): string {
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace('co2', 'CO₂');
  return TITLES[name] ?? words[0].toUpperCase() + words.slice(1);
}

export function unitLabel({ unit }: Pick<Kind, 'unit'>, currency = 'money'): string | undefined {
  return unit === 'share' ? undefined : unit?.replace('money', () => currency).replace('CO2', 'CO₂');
}

const withTypical = (meaning: string, typical?: Typical): string =>
  typical ? `${meaning} Typical: ${typical.value}. ${typical.source}` : meaning;

const SERIES_HELP = 'Give one number, or one for each period, as in 900; 900; 450.';

function kindOf(name: string, field: Field): Kind {
  const common = { title: titleOf(name), help: field.meaning, required: isRequired(field) };
  if (field.type === 'text') return { ...common, type: 'text', choices: field.choices };
  if (field.type === 'degrees') {
    const help =
      'Distances are worked out from it. South and west are negative. You can paste both numbers as a map gives them: 45.52, 10.16.';
    return { ...common, type: name as 'lat' | 'lon', unit: 'degrees', help };
  }
  const amount = { ...common, unit: field.unit, blank: field.default?.toString() };
  return field.byPeriod === 'may'
    ? { ...amount, type: 'series', help: `The most that it can treat. ${SERIES_HELP}` }
    : { ...amount, type: 'number', help: withTypical(field.meaning, field.typical) };
}

function wasteColumns({ periods }: Network, row: (h: number) => Path): Column[] {
  const kind = kindOf('waste', PLACE_FIELDS.hospitals.waste);
  return periods.map((label, t) => ({
    ...kind,
    title: `Waste in ${label}`,
    names: [label, `waste ${label}`],
    isWaste: true,
    path: (h) => [...row(h), t],
  }));
}

const rowsOf = (places: readonly Place[]): Pick<Sheet, 'rows' | 'labels'> => ({
  rows: places.map(({ id }) => id),
  labels: places.map(({ name }) => name),
});

const PASTING = 'Type in the cells, or copy a block from your spreadsheet and paste it into its first cell.';

const INTROS: Record<ListName, string> = {
  hospitals: `Where the waste arises, and how many kg in each period. ${PASTING}`,
  centers: `Where waste is treated. A temporary center is one that a plan may build. ${PASTING}`,
  landfills: `Where the treated waste is buried. ${PASTING}`,
};

export function placeSheet(network: Network, list: ListName): Sheet {
  const columns = Object.entries(PLACE_FIELDS[list]).flatMap(([name, field]): Column[] => {
    if (name === 'waste') return wasteColumns(network, (h) => [list, h, name]);
    const { synonyms = [] } = writtenColumns(list).find((column) => column.name === name)!;
    return [{ ...kindOf(name, field), names: [name, ...synonyms], path: (i) => [list, i, name] }];
  });
  const own = network.scenarios?.filter(({ waste }) => waste && list === 'hospitals') ?? [];
  const names = listed(
    own.map(({ name }) => quoted(name)),
    5,
  );
  const intro = `${INTROS[list]}${names && ` The waste here does not count in the scenarios that have their own: ${names}.`}`;
  return { tab: titleOf(list), title: titleOf(list), intro, list, columns, ...rowsOf(network[list]) };
}

function setting(name: string, type: Kind['type'], rest: Partial<Cell> = {}): Cell {
  const { help } = SETTINGS.find((known) => known.name === name)!;
  return { type, title: titleOf(name), help: help[1], path: [name], ...rest };
}

export const NAME_CELL = setting('name', 'text', { title: 'Name of the network' });

function column(table: TableName, name: string, type: Kind['type'], rest: Partial<Column> = {}): Column {
  const { help, synonyms = [], optional } = writtenColumns(table).find((known) => known.name === name)!;
  const [names, path] = [[name, ...synonyms], (row: number): Path => [table, row, name]];
  return { type, title: titleOf(name), help: help[1], required: !optional, names, path, ...rest };
}

function periodSheet(network: Network): Sheet {
  const told = new Set(daysOf({ ...network, periodDays: undefined })?.map(Math.round));
  const days = { title: 'Days in a period', unit: 'days', blank: told.size > 0 ? [...told].join(' or ') : 'not known' };
  const help = 'A date, a month or a numbered label such as week 3.';
  return {
    tab: 'Periods',
    title: 'Periods',
    intro:
      'The periods to plan for, in order. Waste, capacity and operating cost are for one period, and are not converted if you change its length.',
    list: 'periods',
    rows: network.periods,
    columns: [column('periods', 'period', 'text', { help, path: (t) => ['periods', t] })],
    settings: [setting('periodDays', 'series', days)],
  };
}

function rateSheet(network: Network): Sheet {
  const rates = Object.entries(LEGS).flatMap(([leg, { measures }]) =>
    measures.map((measure): [LegName, Measure] => [leg as LegName, measure]),
  );
  const isTable = (row: number): boolean => Array.isArray(valueAt(network, rates[row]));
  const rate = (name: string, title: string, path: Column['path']): Column =>
    column('rates', name, 'number', { title, path: (row) => (isTable(row) ? undefined : path(row)) });
  return {
    tab: 'Transport',
    title: 'Transport',
    intro:
      'Collection goes from a hospital to a center, and disposal from a center to a landfill. Give each rate in one of the two columns. The prices of treating and burying are with the centers and landfills.',
    rows: rates.map(
      ([leg, measure]) => `${titleOf(leg)}: ${titleOf(measure).replace(/^(?!CO)./, (l) => l.toLowerCase())}`,
    ),
    labels: rates.map(([, measure], row) =>
      isTable(row) ? 'given for each link; see Links' : unitLabel(MEASURES[measure], network.currency),
    ),
    columns: [
      rate('perKm', 'For each km', (row) => (rates[row][1] === 'density' ? undefined : [...rates[row], 'perKm'])),
      rate('value', 'The same on every link', (row) => rates[row]),
    ],
  };
}

export const CURRENCY_CELL = setting('currency', 'text');

function scenarioSheets(network: Network): Sheet[] {
  const { scenarios = [] } = network;
  const list: Sheet = {
    tab: 'Scenarios',
    title: 'Scenarios',
    intro: 'Optional. Each row is one possible future. What to build is decided for all of them together.',
    list: 'scenarios',
    rows: scenarios.map(({ name }) => name),
    columns: [
      column('scenarios', 'name', 'text'),
      column('scenarios', 'probability', 'number', { unit: 'share' }),
      column('scenarios', 'wasteFactor', 'series', { unit: 'share', blank: '1' }),
      column('scenarios', 'closed', 'ids', { title: 'Closed centers' }),
    ],
  };
  const wasteSheet = (name: string, s: number): Sheet => ({
    tab: list.tab,
    title: `Waste in scenario ${name}`,
    intro: 'In this scenario, these numbers take the place of the hospitals’ own.',
    ...rowsOf(network.hospitals),
    columns: wasteColumns(network, (h) => ['scenarios', s, 'waste', h]),
  });
  return [list, ...scenarios.flatMap(({ name, waste }, s) => (waste ? wasteSheet(name, s) : []))];
}

export const linkTitle = ({ leg, field }: LinkTable): string => `${titleOf(field)} for ${leg}`;

function linkSheet(network: Network, table: LinkTable): Sheet {
  const { leg, field, from, to } = table;
  const unit = MEASURES[field as Measure]?.unit ?? 'km';
  const help = 'Write "closed" if nothing may travel on this link.';
  return {
    tab: 'Links',
    title: linkTitle(table),
    intro: `A value for each link, from the ${from} in the rows to the ${to} in the columns. ${help}`,
    ...rowsOf(network[from]),
    columns: network[to].map(({ id }, j) => ({
      type: 'link',
      title: `To ${id}`,
      names: [id],
      unit,
      help,
      path: (i) => [leg, field, i, j],
    })),
  };
}

export function sheetsOf(network: Network): Sheet[] {
  return [
    ...(Object.keys(PLACE_FIELDS) as ListName[]).map((list) => placeSheet(network, list)),
    periodSheet(network),
    rateSheet(network),
    ...scenarioSheets(network),
    ...linkTables(network).map((table) => linkSheet(network, table)),
  ];
}

/** A rate's meaning and unit depend on its row, and not on its column. */
export function cellAt({ columns }: Sheet, row: number, c: number): Cell | undefined {
  const path = columns[c].path(row);
  const measure = path && path.length < 4 && path[0] in LEGS ? (path[1] as Measure) : undefined;
  if (!measure) return path && { ...columns[c], path };
  const unit = `${MEASURES[measure].unit}${path!.length > 2 ? ' and km' : ''}`;
  const help = measure === 'density' ? MEASURES.density.meaning : RATES[measure].meaning;
  const isTypical = measure === 'density' || path!.length > 2;
  return { ...columns[c], path: path!, unit, ...(isTypical && { help: withTypical(help, RATES[measure].typical) }) };
}
