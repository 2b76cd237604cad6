// The one table of a network's fields. Validation, defaults, spreadsheet columns, help, scaling and the solver's
// inputs are all read from it; docs/extending.md says how to add to it.

import type { Center, CollectionLeg, Hospital, Landfill, Place, Rules } from './types.js';

/** The solver counts kg in integers, so the sum of all waste must stay below 2^50. */
export const MOST_WASTE_KG = 1e9;
/** Room for prices in small currency units, and for capacities that stand for "unlimited". */
export const MOST_AMOUNT = 1e15;

export const OBJECTIVES = ['cost', 'risk', 'co2'] as const;
export type ObjectiveName = (typeof OBJECTIVES)[number];

export const LISTS = ['hospitals', 'centers', 'landfills'] as const;
export type ListName = (typeof LISTS)[number];

/** The arrays that the solver takes; `NetworkArrays` describes them, and assembly/index.ts exports each by name. */
export const INPUTS = [
  'waste',
  'storage',
  'severity',
  'capacity',
  'operatingCost',
  'establishment',
  'treatment',
  'collection',
  'disposal',
] as const;
export type InputName = (typeof INPUTS)[number];
/** The residue share is folded into `disposal` on the way to the solver. */
export type FieldInput = InputName | 'residueShare';

interface Described {
  /** One line of help. */
  meaning: string;
  /** Other names for its column in a spreadsheet. */
  synonyms?: readonly string[];
}

export interface TextField extends Described {
  type: 'text';
  required?: boolean;
  /** If given, the only values allowed. */
  choices?: readonly string[];
}

export interface DegreesField extends Described {
  type: 'degrees';
  most: number;
}

/** A value to start from where nothing better is known, with prices in US dollars. */
export interface Typical {
  value: number;
  source: string;
}

/** A number that is not negative. */
export interface AmountField extends Described {
  type: 'amount';
  /** As people say it, such as `money per kg`. Spreadsheets are converted to it. */
  unit: string;
  typical?: Typical;
  /** Its value where it is left out. Without one it is required. */
  default?: number;
  /** By default MOST_AMOUNT. */
  most?: number;
  /** Whether it must, or may, be a list with a number for each period. */
  byPeriod?: 'must' | 'may';
  /** The solver's input that it is added to, and the objective, where that input has one for each. */
  input?: FieldInput;
  objective?: ObjectiveName;
  /** Another field of the same place or link that multiplies it there. */
  times?: string;
}

export type Field = TextField | DegreesField | AmountField;

export function isRequired(field: Field): boolean {
  return field.type === 'amount' ? field.default === undefined : field.type === 'text' && field.required === true;
}

const PLACE: Record<keyof Place, Field> = {
  id: { type: 'text', required: true, meaning: 'Unique in this table; other tables refer to it. 007 is not 7.' },
  name: { type: 'text', meaning: 'Shown in reports.' },
  lat: {
    type: 'degrees',
    most: 90,
    meaning: 'Latitude, north positive. Needed for perKm rates without distanceKm.',
    synonyms: ['latitude'],
  },
  lon: { type: 'degrees', most: 180, meaning: 'Longitude, east positive.', synonyms: ['longitude', 'long', 'lng'] },
};

function amount(unit: string, meaning: string, rest: Partial<AmountField>): AmountField {
  return { type: 'amount', unit, meaning, default: 0, ...rest };
}

const assumed = (value: number, note = ''): Typical => ({ value, source: `Assumed, and not measured. ${note}`.trim() });

const RELATIVE = 'Risk has no natural scale: only the ratios between the risks matter.';
const DENSITY: Typical = {
  value: 1500,
  source: 'In the Degree of Urbanisation (Eurostat 2021), a city starts at 1,500 and a town at 300.',
};

const HOSPITAL: Record<keyof Hospital, Field> = {
  ...PLACE,
  waste: amount('kg', 'Infectious waste produced in the period; 0 if there is none.', {
    default: undefined,
    most: MOST_WASTE_KG,
    byPeriod: 'must',
    input: 'waste',
  }),
  severity: amount(
    'risk per kg',
    'How bad it is to leave one kg here until the next period. Higher numbers are emptied first.',
    {
      typical: assumed(5, RELATIVE),
      default: 1,
      input: 'severity',
    },
  ),
  storage: amount('kg', 'Waste that can be kept here without overflow.', {
    input: 'storage',
    synonyms: ['storage capacity', 'storage limit'],
  }),
  initialBacklog: amount('kg', 'Waste waiting here before the first period.', {
    most: MOST_WASTE_KG,
    input: 'waste',
    synonyms: ['backlog'],
  }),
  servedBy: { type: 'text', meaning: 'The id of the center that takes its waste today. Plans are compared with that.' },
};

const CENTER: Record<keyof Center, Field> = {
  ...PLACE,
  kind: {
    type: 'text',
    required: true,
    choices: ['existing', 'temporary'],
    meaning: 'existing, or temporary for one that could be built.',
    synonyms: ['type'],
  },
  capacity: amount('kg a period', 'The most it can treat. A capacity table overrides it by period.', {
    default: undefined,
    byPeriod: 'may',
    input: 'capacity',
    synonyms: ['treatment capacity'],
  }),
  operatingCost: amount('money a period', 'Paid for each period in which it runs.', {
    input: 'operatingCost',
    synonyms: ['operation cost', 'running cost'],
  }),
  treatmentCost: amount('money per kg', 'Paid for each kg treated.', {
    typical: { value: 0.3, source: 'US dollars; reported for 43 hospitals in Tehran.' },
    input: 'treatment',
    objective: 'cost',
  }),
  treatmentRisk: amount(
    'risk per kg',
    'How likely one kg treated here is to harm a neighbour. It is multiplied by density.',
    {
      typical: assumed(0.0005, RELATIVE),
      input: 'treatment',
      objective: 'risk',
      times: 'density',
    },
  ),
  density: amount(
    'people per km²',
    'How many people live around it. It multiplies treatmentRisk, and is also the risk of building here.',
    {
      typical: DENSITY,
      default: 1,
      input: 'establishment',
      objective: 'risk',
      synonyms: ['population density'],
    },
  ),
  treatmentCo2: amount('kg CO2 per kg', 'Emitted for each kg treated.', {
    typical: {
      value: 0.57,
      source:
        'Autoclave, then incineration; 1.07 at high temperature (Rizan et al. 2021, J. Cleaner Production 286, 125446).',
    },
    input: 'treatment',
    objective: 'co2',
    synonyms: ['treatment emissions'],
  }),
  establishmentCost: amount('money', 'Paid once to build a temporary center.', {
    input: 'establishment',
    objective: 'cost',
    synonyms: ['construction cost', 'building cost'],
  }),
  setupCost: amount('money', 'Paid once to equip a temporary center.', { input: 'establishment', objective: 'cost' }),
  establishmentCo2: amount('kg CO2', 'Emitted once in building a temporary center.', {
    input: 'establishment',
    objective: 'co2',
    synonyms: ['establishment emissions'],
  }),
  force: {
    type: 'text',
    choices: ['established', 'operating', 'closed'],
    meaning: 'Leave it empty to let the plan decide. Or: established (build it), operating (always run it), closed.',
  },
  site: { type: 'text', meaning: 'Of the temporary centers with the same site, at most one is built.' },
  residueShare: amount('kg per kg', 'What goes on to a landfill for each kg treated. At 0 it needs no landfill.', {
    default: 1,
    most: 10,
    input: 'residueShare',
  }),
};

const LANDFILL: Record<keyof Landfill, Field> = {
  ...PLACE,
  burialCost: amount('money per kg', 'Paid for each kg buried.', {
    typical: assumed(0.05, 'US dollars.'),
    input: 'disposal',
    objective: 'cost',
    synonyms: ['burying cost'],
  }),
};

export const PLACE_FIELDS: Record<ListName, Record<string, Field>> = {
  hospitals: HOSPITAL,
  centers: CENTER,
  landfills: LANDFILL,
};

/** The amounts of a kind of place, with their names. */
export function amountsOf(list: ListName): [name: string, field: AmountField][] {
  return Object.entries(PLACE_FIELDS[list]).filter(
    (entry): entry is [string, AmountField] => entry[1].type === 'amount',
  );
}

export type Measure = Exclude<keyof CollectionLeg, 'distanceKm'>;

/** What a link can have besides its length. Each is added to the input that has its leg's name. */
export const MEASURES: Record<Measure, AmountField> = {
  cost: amount('money per kg', 'Takes the place of the rate on this link.', { objective: 'cost' }),
  risk: amount('risk per kg', 'Takes the place of the rate on this link; collection only.', {
    objective: 'risk',
    times: 'density',
  }),
  density: amount('people per km²', 'Population density along this link; collection only.', {
    default: 1,
    synonyms: ['population density'],
  }),
  co2: amount('kg CO2 per kg', 'Takes the place of the rate on this link.', {
    objective: 'co2',
    synonyms: ['emissions'],
  }),
};

/** What each measure means as a rate of transport. Its typical value is for one km, or for density the value itself. */
export const RATES: Record<Measure, { meaning: string; typical: Typical }> = {
  cost: {
    meaning: 'The price of carrying one kg for one km: the cost of a truck for a km, divided by its load.',
    typical: assumed(0.002, 'US dollars: a truck at 2 a km that carries 1,000 kg. For disposal, a quarter of that.'),
  },
  risk: {
    meaning: 'How likely one kg is to harm someone along one km of road. It is multiplied by density.',
    typical: assumed(0.00002, `It suits a density near 1,500. ${RELATIVE}`),
  },
  density: { meaning: 'How many people live along the roads. Put it under value, not perKm.', typical: DENSITY },
  co2: {
    meaning: 'The kg of CO2 from carrying one kg for one km.',
    typical: {
      value: 0.00053,
      source: 'A light truck; 0.00063 for a van, 0.00036 for a medium truck (UK DEFRA 2025).',
    },
  },
};

export const LEGS = {
  collection: { from: 'hospitals', to: 'centers', measures: ['cost', 'risk', 'density', 'co2'] },
  disposal: { from: 'centers', to: 'landfills', measures: ['cost', 'co2'] },
} as const satisfies Record<string, { from: ListName; to: ListName; measures: readonly Measure[] }>;
export type LegName = keyof typeof LEGS;

export type RuleField =
  | (Described & { type: 'number'; unit: string; whole?: boolean })
  | (Described & { type: 'switch' })
  | (Described & { type: 'choice'; choices: readonly string[] });

/** Each rule is a field of `rules`, a row of the settings table and a flag. */
export const RULE_FIELDS: Record<keyof Rules, RuleField> = {
  maxEstablished: { type: 'number', unit: 'centers', whole: true, meaning: 'The most temporary centers to build.' },
  establishmentBudget: { type: 'number', unit: 'money', meaning: 'The most to spend on establishment and setup.' },
  maxDistanceKm: { type: 'number', unit: 'km', meaning: 'The longest way from a hospital to a center.' },
  maxWaitDays: { type: 'number', unit: 'days', meaning: 'The longest that waste may wait at a hospital.' },
  clearAtEnd: { type: 'switch', meaning: 'No waste may be left after the last period.' },
  singleSource: {
    type: 'choice',
    choices: ['period', 'always'],
    meaning: 'A hospital sends to one center in each period (period), or to the same center in all (always).',
  },
};

export const SCENARIO_FIELDS = ['name', 'probability', 'waste', 'wasteFactor', 'closed'];

export const NETWORK_FIELDS = [
  'version',
  'name',
  'currency',
  'periods',
  'periodDays',
  ...LISTS,
  ...Object.keys(LEGS),
  'rules',
  'scenarios',
];
