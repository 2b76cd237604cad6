import { InputError, type Problem } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { MOST_AMOUNT, type ListName } from '../../model/network/fields.js';
import { didYouMean } from '../../model/suggest.js';
import { KINDS } from '../network/places.js';
import { SCHEMAS, type Column } from '../network/schema.js';

export type Pairs<Value = string> = readonly (readonly [string, Value])[];

/** Which of a list's columns is which. */
export interface Mapping {
  /** For each field, the list's column. The field `point` stands for both coordinates. */
  columns: Pairs;
  /** For each field, its value where no column gives one. */
  set: Pairs;
  /** For each field, what its column is multiplied by. */
  scale: Pairs<number>;
  /** A row is taken if each of these columns has one of the values given for it. */
  where: Pairs;
  /** Further texts that stand for "unknown". */
  missing: readonly string[];
}

export function mappingProblems(list: ListName, { columns, set, scale }: Mapping): Problem[] {
  const fields = SCHEMAS[list].columns;
  const has = (pairs: Pairs<unknown>, name: string): boolean => pairs.some(([field]) => field === name);
  const flags: [string, Pairs<unknown>, string[]][] = [
    ['--column', columns, [...fields.map(({ name }) => name), 'point']],
    ['--set', set, fields.map(({ name }) => name).filter((name) => !['id', 'lat', 'lon'].includes(name))],
    [
      '--scale',
      scale,
      fields.filter(({ type, unit }) => type === 'number' && unit !== 'degrees').map(({ name }) => name),
    ],
  ];
  const problems = flags.flatMap(([place, pairs, known]) =>
    pairs.flatMap(([field], i) => {
      if (has(pairs.slice(0, i), field)) return { place, cause: `${quoted(field)} is given twice` };
      if (known.includes(field))
        return place !== '--scale' || has(columns, field) ? [] : { place, cause: `${quoted(field)} has no --column` };
      return {
        place,
        cause: `${list} have no such field as ${quoted(field)}${didYouMean(field, known) || `; there are ${known.join(', ')}`}`,
      };
    }),
  );
  if (has(columns, 'point') && (has(columns, 'lat') || has(columns, 'lon')))
    problems.push({ place: '--point', cause: 'takes the place of --lat and --lon' });
  for (const { name } of fields.filter(
    ({ name, optional }) => !optional && name !== 'id' && !has([...columns, ...set], name),
  )) {
    problems.push({ place: list, cause: `need a ${name}: give --column ${name}=COLUMN or --set ${name}=VALUE` });
  }
  return problems;
}

export function fixedValue({ name, type }: Column, text: string): string | number {
  const place = `--set ${name}`;
  if (name === 'kind' && !Object.hasOwn(KINDS, text.toLowerCase()))
    throw new InputError({ place, cause: 'must be existing or temporary' });
  if (type === 'text') return name === 'kind' ? text.toLowerCase() : text;
  if (/^\d*\.?\d+(?:e[+-]?\d+)?$/i.test(text) && Number(text) <= MOST_AMOUNT) return Number(text);
  throw new InputError({ place, cause: `must be a number of 0 or more, not ${quoted(text)}` });
}
