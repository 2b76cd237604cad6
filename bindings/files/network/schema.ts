import { isRequired, MEASURES, PLACE_FIELDS } from '../../model/network/fields.js';
import type { Field, ListName, Measure } from '../../model/network/fields.js';
import type { ColumnSpec, TableSpec } from '../tables/header.js';
import type { Unit } from '../tables/units.js';

export interface Column extends ColumnSpec {
  /** The unit as the template words it, and its line of help. */
  help: [unit: string, line: string];
}

export interface Schema extends TableSpec {
  columns: readonly Column[];
  /** The table's other names, for its file or sheet. */
  sheets: readonly string[];
}

const names = (list: string): string[] => list.split(', ').filter(Boolean);

function text(name: string, line: string, synonyms = ''): Column {
  return { name, type: 'text', synonyms: names(synonyms), help: ['text', line] };
}

function number(name: string, unit: Unit | undefined, help: Column['help'], synonyms = ''): Column {
  return { name, type: 'number', unit, synonyms: names(synonyms), optional: true, help };
}

const optional = (column: Column): Column => ({ ...column, optional: true });

/** `hospital, hospital id, hospital code` */
const called = (nouns: string, ...ends: string[]): string =>
  names(nouns)
    .flatMap((noun) => ends.map((end) => `${noun} ${end}`.trim()))
    .join(', ');

const CENTER = 'center, centre, treatment center, treatment centre';

/** The unit that may stand beside a field's numbers. */
function unitOf(words: string): Unit | undefined {
  return words.startsWith('money') ? 'money' : words.includes('kg') ? 'kg' : undefined;
}

function columnOf(name: string, field: Field): Column {
  const common = { name, synonyms: field.synonyms, optional: !isRequired(field) };
  if (field.type === 'text') return { ...common, type: 'text', help: ['text', field.meaning] };
  if (field.type === 'degrees') return { ...common, type: 'number', unit: 'degrees', help: ['degrees', field.meaning] };
  return { ...common, type: 'number', unit: unitOf(field.unit), help: [field.unit, field.meaning] };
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
    return columnOf(name, { ...field, synonyms, meaning: field.meaning + blank });
  });
}

const PERIOD = text(
  'period',
  'A date, a month or a numbered label such as week 3.',
  'date, day, week, month, period start, week starting',
);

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
    others: 'periods',
    columns: [
      text('hospital', "A hospital's id. Each needs a row for every period.", 'hospital id, hospital code, id'),
      optional(PERIOD),
      number(
        'kg',
        'kg',
        ['kg', 'Infectious waste produced in the period; 0 if there is none.'],
        'waste, amount, quantity, weight, kilograms',
      ),
    ],
  },
  rates: {
    sheets: names('rate, transport rates'),
    columns: [
      text('leg', 'collection (hospital to center) or disposal (center to landfill).'),
      text('measure', 'cost or co2; for collection also risk and density. A link’s risk is risk × density.'),
      number(
        'perKm',
        'money',
        ['per kg and km', 'Multiplied by the length of each link. Give this or value.'],
        'rate per km, per kg km, per kg per km',
      ),
      number('value', 'money', ['per kg', 'The same on every link, whatever its length.']),
    ],
  },
  links: {
    sheets: names('link'),
    columns: [
      text(
        'from',
        'The id of a hospital or a center. Rows are needed only for links that differ from the rates.',
        'origin, source, from id',
      ),
      text('to', 'The id of a center or a landfill.', 'destination, target, to id'),
      optional(text('leg', 'collection or disposal; needed only where the ids fit both.')),
      number('distanceKm', 'km', ['km', 'By road. Blank is the great-circle distance.'], 'distance, km, road distance'),
      ...Object.entries(MEASURES).map(([name, field]) => columnOf(name, field)),
      optional(text('closed', 'yes if nothing may travel on this link.', 'is closed, blocked')),
    ],
  },
  capacity: {
    sheets: names('capacities'),
    others: 'periods',
    columns: [
      text(
        'center',
        "A center's id. Rows are needed only where its capacity differs from the centers table.",
        `id, ${called(CENTER, '', 'id', 'code')}`,
      ),
      optional(PERIOD),
      number('kg', 'kg', ['kg', 'The most it can treat in this period.'], 'capacity, amount, kilograms'),
    ],
  },
  periods: {
    sheets: [],
    columns: [text('period', 'Every period, in order. Without this table they are ordered by time.', 'label')],
  },
  network: {
    sheets: [],
    columns: [
      number('version', undefined, ['number', 'The version of this format: 1.']),
      optional(text('name', 'The name of the network, shown in reports.')),
    ],
  },
} satisfies Record<string, Schema>;

export type TableName = keyof typeof SCHEMAS;

export const TABLE_NAMES = Object.keys(SCHEMAS) as TableName[];

export const HELP_SHEET = 'help';

export const LEG_NAMES = ['collection', 'disposal'] as const;
export const LINK_FIELDS = ['distanceKm', ...(Object.keys(MEASURES) as Measure[])] as const;
/** In place of a number: this matrix is the one that closes the link. */
export const CLOSED = 'closed';

export type LinkField = (typeof LINK_FIELDS)[number];
