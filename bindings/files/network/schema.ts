import { isRequired, MEASURES, PLACE_FIELDS, RULE_FIELDS } from '../../model/network/fields.js';
import type { Field, ListName, Measure, Typical } from '../../model/network/fields.js';
import type { ColumnSpec, TableSpec } from '../tables/header.js';
import { PERIOD_KEY, PERIOD_PARTS } from '../tables/period-columns.js';
import type { Unit } from '../tables/units.js';

export interface Column extends ColumnSpec {
  /** The unit as the template words it, and its line of help. */
  help: [unit: string, line: string];
  typical?: Typical;
  /** It is written only where a row fills it, so it must come last. */
  onDemand?: boolean;
}

export interface Schema extends TableSpec {
  /** Those without help are read, but never written. */
  columns: readonly (Column | ColumnSpec)[];
  /** The table's other names, for its file or sheet. */
  sheets: readonly string[];
  /** For a table that an earlier release passed over: with none of these words, a table of its name is something else. */
  signs?: readonly string[];
}

const names = (list: string): string[] => list.split(', ').filter(Boolean);

function text(name: string, line: string, synonyms = ''): Column {
  return { name, type: 'text', synonyms: names(synonyms), help: ['text', line] };
}

function number(name: string, unit: Unit | undefined, help: Column['help'], synonyms = ''): Column {
  return { name, type: 'number', unit, synonyms: names(synonyms), optional: true, help };
}

function unwritten(name: string, type: ColumnSpec['type'], synonyms = ''): ColumnSpec {
  return { name, type, synonyms: names(synonyms), optional: true };
}

const optional = (column: Column): Column => ({ ...column, optional: true });
const main = (column: Column): Column => ({ ...column, main: true });

/** `hospital, hospital id, hospital code` */
const called = (nouns: string, ...ends: string[]): string =>
  names(nouns)
    .flatMap((noun) => ends.map((end) => `${noun} ${end}`.trim()))
    .join(', ');

const CENTER = 'center, centre, treatment center, treatment centre';

/** An earlier release passed over these columns, and over those that are spelt nearly so, such as `size`. */
const LATER_COLUMNS = ['servedBy', 'force', 'site'];

function columnOf(name: string, field: Field): Column {
  const common = { name, synonyms: field.synonyms, optional: !isRequired(field), exact: LATER_COLUMNS.includes(name) };
  if (field.type === 'text') return { ...common, type: 'text', help: ['text', field.meaning] };
  if (field.type === 'degrees')
    return {
      ...common,
      type: 'number',
      unit: 'degrees',
      compass: name === 'lat' ? 'NS' : 'EW',
      help: ['degrees', field.meaning],
    };
  const { unit, meaning, typical } = field;
  return { ...common, type: 'number', unit, main: name === 'capacity', help: [unit, meaning], typical };
}

/** A column for each field but those that need a table of their own. A header may begin with one of `nouns`. */
function placeColumns(list: ListName, nouns: string): Column[] {
  const prefixed: Record<string, string> = {
    id: `code, ${called(nouns, '', 'id', 'code')}`,
    name: called(nouns, 'name'),
    kind: called(nouns, 'type', 'kind'),
  };
  return Object.entries(PLACE_FIELDS[list]).flatMap(([name, field]) => {
    if (field.type === 'amount' && field.byPeriod === 'must') return [];
    const blank = field.type === 'amount' && field.default !== undefined ? ` Blank is ${field.default}.` : '';
    const synonyms = [...(field.synonyms ?? []), ...names(prefixed[name] ?? '')];
    const column = columnOf(name, { ...field, synonyms, meaning: field.meaning + blank });
    return name === 'id' ? { ...column, fallbacks: ['feature id'] } : column;
  });
}

export const PERIOD = text(
  'period',
  'A date, a month or a numbered label such as week 3.',
  'date, period start, week starting',
);

/** What routers and GIS tools call the columns of links. */
const ROUTER_NAMES: Record<string, string> = {
  from: `${called('from, origin, source, src, start, input, hospital', '', 'id', 'name')}, in fid`,
  to: `${called('to, destination, dest, dst, target, end, center, centre', '', 'id', 'name')}, near fid`,
  distanceKm: `dist, length, near dist, ${called('road, route, driving, travel, network, total', 'distance', 'dist', 'length')}`,
};

export const SCHEMAS = {
  hospitals: {
    sheets: names('hospital, hospital list'),
    columns: placeColumns('hospitals', 'hospital'),
  },
  centers: {
    sheets: names('centres, center, centre, treatment centers, treatment centres'),
    columns: placeColumns('centers', CENTER),
  },
  landfills: {
    sheets: names('landfill'),
    columns: placeColumns('landfills', 'landfill'),
  },
  waste: {
    sheets: names('wastes'),
    keys: [['hospital'], PERIOD_KEY],
    columns: [
      optional(
        text('hospital', "A hospital's id. Each needs a row for every period.", 'hospital id, hospital code, id'),
      ),
      optional(PERIOD),
      main(
        number(
          'kg',
          'kg a period',
          ['kg', 'Infectious waste produced in the period; 0 if there is none.'],
          'waste, amount, quantity, weight',
        ),
      ),
      {
        ...optional(
          text('scenario', "Add this column for a scenario's own waste. Blank is the hospital's own.", 'scenario name'),
        ),
        exact: true,
        onDemand: true,
      },
      ...PERIOD_PARTS,
    ],
  },
  rates: {
    sheets: names('rate, transport rates'),
    columns: [
      text('leg', 'collection (hospital to center) or disposal (center to landfill).'),
      text('measure', 'cost or co2; for collection also risk and density. A link’s risk is risk × density.'),
      main(
        number(
          'perKm',
          'money per kg and km',
          ['per kg and km', 'Multiplied by the length of each link. Give this or value.'],
          'rate per km, per kg km, per kg per km',
        ),
      ),
      main(number('value', 'money per kg', ['per kg', 'The same on every link, whatever its length.'])),
    ],
  },
  links: {
    sheets: names('link'),
    keys: [['from'], ['to']],
    columns: [
      optional(
        text(
          'from',
          'The id of a hospital or a center. Rows are needed only for links that differ from the rates.',
          'origin, source, from id',
        ),
      ),
      optional(text('to', 'The id of a center or a landfill.', 'destination, target, to id')),
      optional(text('leg', 'collection or disposal; needed only where the ids fit both.')),
      main(
        number(
          'distanceKm',
          'km',
          ['km', 'By road. Blank is the great-circle distance; NULL means that there is no road.'],
          'distance, km, road distance',
        ),
      ),
      ...Object.entries(MEASURES).map(([name, field]) => columnOf(name, field)),
      optional(text('closed', 'yes if nothing may travel on this link.', 'is closed, blocked')),
    ].map((column) => ({ ...column, fallbacks: names(ROUTER_NAMES[column.name] ?? '') })),
  },
  capacity: {
    sheets: names('capacities'),
    keys: [['center'], PERIOD_KEY],
    columns: [
      optional(
        text(
          'center',
          "A center's id. Rows are needed only where its capacity differs from the centers table.",
          `id, ${called(CENTER, '', 'id', 'code')}`,
        ),
      ),
      optional(PERIOD),
      main(number('kg', 'kg a period', ['kg', 'The most it can treat in this period.'], 'capacity, amount')),
      ...PERIOD_PARTS,
    ],
  },
  periods: {
    sheets: [],
    columns: [text('period', 'Every period, in order. Without this table they are ordered by time.', 'label')],
  },
  settings: {
    sheets: names('setting, rules'),
    signs: ['setting', 'periodDays', ...Object.keys(RULE_FIELDS)],
    columns: [
      text('setting', 'The name of a rule, or name, currency or periodDays.', 'settings, rule, name, key, parameter'),
      text('value', 'Blank leaves the setting out. A number may have a unit, as in 48 hours.'),
      unwritten('unit', 'text', 'units'),
      { ...optional(text('help', 'A note for people. It is not read.', 'note, notes, comment')), onDemand: true },
    ],
  },
  scenarios: {
    sheets: names('scenario'),
    signs: ['probability', 'wasteFactor', 'closed'],
    columns: [
      text(
        'name',
        'One possible future. What to build is decided for all of them together.',
        'scenario, scenario name',
      ),
      {
        ...number('probability', 'share', ['share', 'Such as 0.2 or 20%. They are divided by their sum.'], 'weight'),
        optional: false,
      },
      {
        ...optional(text('wasteFactor', '', 'factor')),
        help: ['factor', 'Multiplies the waste: one number, or one for each period, as in 1; 1.2; 1.5. Blank is 1.'],
      },
      optional(
        text('closed', 'The ids of the centers that cannot run, as in E1; E2.', 'closed centers, closed centres'),
      ),
    ],
  },
  // The settings table has taken its place.
  network: { sheets: [], columns: [unwritten('version', 'number'), unwritten('name', 'text')] },
} satisfies Record<string, Schema>;

export type TableName = keyof typeof SCHEMAS;

export const TABLE_NAMES = Object.keys(SCHEMAS) as TableName[];

/** The columns that a table has when it is written. */
export function writtenColumns(table: TableName): Column[] {
  const { columns }: Schema = SCHEMAS[table];
  return columns.filter((column) => 'help' in column);
}

export const HELP_SHEET = 'help';

export const LEG_NAMES = ['collection', 'disposal'] as const;
export const LINK_FIELDS = ['distanceKm', ...(Object.keys(MEASURES) as Measure[])] as const;
/** In place of a number: this matrix is the one that closes the link. */
export const CLOSED = 'closed';

export type LinkField = (typeof LINK_FIELDS)[number];
