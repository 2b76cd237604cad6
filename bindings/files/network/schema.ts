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
const required = (column: Column): Column => ({ ...column, optional: false });

/** `hospital, hospital id, hospital code` */
const called = (nouns: string, ...ends: string[]): string =>
  names(nouns)
    .flatMap((noun) => ends.map((end) => `${noun} ${end}`.trim()))
    .join(', ');

const CENTER = 'center, centre, treatment center, treatment centre';

function place(nouns: string): Column[] {
  return [
    text(
      'id',
      'Unique in this table; other tables refer to it. 007 is not 7.',
      `code, ${called(nouns, '', 'id', 'code')}`,
    ),
    optional(text('name', 'Shown in reports.', called(nouns, 'name'))),
    number(
      'lat',
      'degrees',
      ['degrees', 'Latitude, north positive. Needed for perKm rates without distanceKm.'],
      'latitude',
    ),
    number('lon', 'degrees', ['degrees', 'Longitude, east positive.'], 'longitude, long, lng'),
  ];
}

const PERIOD = text(
  'period',
  'A date, a month or a numbered label such as week 3.',
  'date, day, week, month, period start, week starting',
);

export const SCHEMAS = {
  hospitals: {
    sheets: names('hospital, hospital list'),
    columns: [
      ...place('hospital'),
      number('severity', undefined, ['risk per kg', 'Risk of each kg left here at the end of a period. Blank is 1.']),
      number(
        'storage',
        'kg',
        ['kg', 'Waste that can be kept here without overflow. Blank is 0.'],
        'storage capacity, storage limit',
      ),
      number('initialBacklog', 'kg', ['kg', 'Waste waiting here before the first period. Blank is 0.'], 'backlog'),
    ],
  },
  centers: {
    sheets: names('centres, center, centre, treatment centers, treatment centres'),
    columns: [
      ...place(CENTER),
      text('kind', 'existing, or temporary for one that could be built.', `type, ${called(CENTER, 'type', 'kind')}`),
      required(
        number(
          'capacity',
          'kg',
          ['kg a period', 'The most it can treat. A capacity table overrides it by period.'],
          'treatment capacity',
        ),
      ),
      number(
        'operatingCost',
        'money',
        ['money a period', 'Paid for each period in which it runs. Blank is 0.'],
        'operation cost, running cost',
      ),
      number('treatmentCost', 'money', ['money per kg', 'Paid for each kg treated. Blank is 0.']),
      number('treatmentRisk', 'kg', ['risk per kg', 'Times density, the risk of each kg treated. Blank is 0.']),
      number(
        'density',
        undefined,
        ['people per km²', 'Population density around it. Blank is 1.'],
        'population density',
      ),
      number(
        'treatmentCo2',
        'kg',
        ['kg CO2 per kg', 'Emitted for each kg treated. Blank is 0.'],
        'treatment emissions',
      ),
      number(
        'establishmentCost',
        'money',
        ['money', 'Paid once to build a temporary center. Blank is 0.'],
        'construction cost, building cost',
      ),
      number('setupCost', 'money', ['money', 'Paid once to equip a temporary center. Blank is 0.']),
      number(
        'establishmentCo2',
        'kg',
        ['kg CO2', 'Emitted once in building a temporary center. Blank is 0.'],
        'establishment emissions',
      ),
    ],
  },
  landfills: {
    sheets: names('landfill'),
    columns: [
      ...place('landfill'),
      number('burialCost', 'money', ['money per kg', 'Paid for each kg buried. Blank is 0.'], 'burying cost'),
    ],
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
      number('cost', 'money', ['money per kg', 'Takes the place of the rate on this link.']),
      number('risk', 'kg', ['risk per kg', 'Takes the place of the rate on this link; collection only.']),
      number(
        'density',
        undefined,
        ['people per km²', 'Population density along this link; collection only.'],
        'population density',
      ),
      number('co2', 'kg', ['kg CO2 per kg', 'Takes the place of the rate on this link.'], 'emissions'),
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
export const LINK_FIELDS = ['distanceKm', 'cost', 'risk', 'density', 'co2'] as const;
/** In place of a number: this matrix is the one that closes the link. */
export const CLOSED = 'closed';

export type LinkField = (typeof LINK_FIELDS)[number];
