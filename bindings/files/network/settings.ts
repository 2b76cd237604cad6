import { quoted } from '../../model/format.js';
import { RULE_FIELDS, type RuleField } from '../../model/network/fields.js';
import type { Network, Rules } from '../../model/network/types.js';
import { didYouMean } from '../../model/suggest.js';
import type { Path } from '../../model/validator.js';
import { splits } from '../tables/column-names.js';
import type { Row } from '../tables/csv-writer.js';
import type { Table } from '../tables/table.js';
import { keyOf, yesOrNo } from '../tables/text.js';
import { termsOf } from '../tables/unit-words.js';
import { joinedNotes, suitsCell } from '../tables/units.js';
import { amount, keyword, repeats } from './cells.js';
import { byPeriodCell, readByPeriod } from './lists.js';
import type { Column } from './schema.js';

type Heading = Pick<Network, 'name' | 'currency' | 'periodDays'> & { version: number };
type Value = string | number | number[] | boolean;
type Field = RuleField | { type: 'text'; meaning: string } | { type: 'byPeriod'; unit: string; meaning: string };

const FIELDS: Record<keyof Heading | keyof Rules, Field> = {
  version: { type: 'number', unit: 'versions', meaning: 'The version of this format: 1.' },
  name: { type: 'text', meaning: 'The name of the network, shown in reports.' },
  currency: { type: 'text', meaning: 'A label for the money, such as USD. Nothing is converted.' },
  periodDays: {
    type: 'byPeriod',
    unit: 'days',
    meaning: 'The days in a period, or in each, as in 31; 30; 31. Needed only if the periods do not tell it.',
  },
  ...RULE_FIELDS,
};
const NAMES = Object.keys(FIELDS) as (keyof typeof FIELDS)[];

const SWITCH = { yes: ['on', '1'], no: ['off', '0'] };
const NONE = 'none';

function helpOf(field: Field): Column['help'] {
  if (field.type === 'choice') return [`${field.choices.join(', ')} or ${NONE}`, field.meaning];
  if (field.type === 'switch') return ['yes or no', `${field.meaning} Write yes or no.`];
  return ['unit' in field ? field.unit : 'text', field.meaning];
}

/** The settings that a planner may give. */
export const SETTINGS = NAMES.filter((name) => name !== 'version').map((name) => ({
  name,
  help: helpOf(FIELDS[name]),
}));

/** The setting that a cell names, and the unit that it adds: `max wait (hours)` is `maxWaitDays` in hours. */
function settingNamed(text: string): [name: keyof typeof FIELDS, note: string] | undefined {
  for (const [key, note] of splits(text.slice(0, 200))) {
    const name = NAMES.find((known) => keyOf(known) === key || (note && splits(known).some(([stem]) => stem === key)));
    if (name) return [name, note];
  }
  return undefined;
}

/** What the settings table says, and the `network` table of earlier releases. */
export class Settings {
  readonly heading: Heading = { version: 1 };
  readonly rules: Rules = {};
  /** The cell that gives each setting. */
  private readonly places = new Map<string, string>();

  constructor(
    table: Table | undefined,
    network: Table | undefined,
    private readonly periods: number,
  ) {
    if (network?.length) this.readNetwork(network);
    if (table) this.readSettings(table);
  }

  /** The days of each period, if the settings give them for this many. */
  daysOf(periods: number): number[] | undefined {
    const { periodDays } = this.heading;
    if (typeof periodDays === 'number') return new Array<number>(periods).fill(periodDays);
    return periodDays?.length === periods ? periodDays : undefined;
  }

  placeOf([head, rule]: Path): string | undefined {
    return this.places.get(String(head === 'rules' ? rule : head));
  }

  private readNetwork(table: Table): void {
    if (table.length > 1) table.report(1, -1, 'is one row too many; this table has a single row');
    const name = table.column('name');
    this.heading.version = amount(table, 0, table.column('version')) ?? 1;
    this.places.set('version', `${table.name}, version`);
    if (!table.isBlank(0, name)) this.heading.name = table.text(0, name);
  }

  private readSettings(table: Table): void {
    const [key, c, unit] = ['setting', 'value', 'unit'].map((name) => table.column(name));
    const given = new Map<keyof typeof FIELDS, { r: number; note: string }>();
    for (let r = 0; r < table.length; r++) {
      if (table.isBlank(r, c)) continue;
      const text = table.text(r, key);
      const [name, note = ''] = settingNamed(text) ?? [];
      if (!name) {
        const hint = didYouMean(text, NAMES) || `; the settings are ${SETTINGS.map(({ name }) => name).join(', ')}`;
        table.report(
          r,
          key,
          text === '' ? 'is blank, but the row has a value' : `${quoted(text)} is not a setting${hint}`,
        );
      } else if (given.has(name)) table.report(r, key, repeats(table, given.get(name)!.r, name));
      else {
        const beside = table.text(r, unit);
        given.set(name, { r, note: note && beside ? joinedNotes(note, beside) : note || beside });
        if ('unit' in FIELDS[name]) table.weighNumbers(r, c);
      }
    }
    for (const [name, { r, note }] of given) {
      const value = this.value(table, r, c, FIELDS[name], note);
      if (value === undefined) continue;
      Object.assign(name in RULE_FIELDS ? this.rules : this.heading, { [name]: value });
      this.places.set(name, `${table.place(r, c)} (${name})`);
    }
  }

  /** Undefined after reporting what is wrong. */
  private value(table: Table, r: number, c: number, field: Field, note: string): Value | undefined {
    const text = table.text(r, c);
    if (table.isError(r, c)) return void table.report(r, c, `${quoted(text)} is an error of the spreadsheet`);
    if (field.type === 'text') return text;
    if (field.type === 'switch') {
      const word = yesOrNo(text) ?? keyword(table, r, c, SWITCH);
      return word && word === 'yes';
    }
    if (field.type === 'choice') {
      const choices = { ...Object.fromEntries(field.choices.map((choice) => [choice, []])), [NONE]: SWITCH.no };
      const word = yesOrNo(text) === 'no' ? NONE : keyword<string>(table, r, c, choices);
      return word !== NONE && word;
    }
    if (table.marks.delimiter === ',' && /^\d[\d.]*$/.test(table.text(r, table.column('help'))))
      return void table.report(r, c, 'seems to go on in the column of notes; a cell that holds "," must be in quotes');
    const unit = keyOf(note) === field.unit ? '' : note;
    if (unit !== '' && !(termsOf(unit).pure && suitsCell(unit, field.unit)))
      return void table.report(r, c, `is in ${quoted(unit)}, but must be in ${field.unit}`);
    const value = readByPeriod(table, [r, c], field.type === 'byPeriod' ? this.periods : 1, field.unit, unit);
    if (field.type === 'byPeriod' || !Array.isArray(value)) return value;
    return void table.report(r, c, `must be one number, not ${quoted(text)}`);
  }
}

/** The rows of a network's settings table. */
export function settingRows(network: Network): Row[] {
  const values: Partial<Record<keyof typeof FIELDS, Value>> = { ...network, ...network.rules };
  return NAMES.flatMap((name): Row[] => {
    const value = values[name];
    if (value === undefined) return [];
    if (typeof value !== 'boolean') return [[name, typeof value === 'string' ? value : byPeriodCell(value)]];
    return [[name, value ? 'yes' : FIELDS[name].type === 'choice' ? NONE : 'no']];
  });
}
