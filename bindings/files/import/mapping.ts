import { InputError, type Problem } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { LISTS, MOST_AMOUNT } from '../../model/network/fields.js';
import { didYouMean } from '../../model/suggest.js';
import { choicesOf, keywordOf } from '../network/cells.js';
import { KEYWORDS } from '../network/places.js';
import { SCHEMAS } from '../network/schema.js';
import type { Condition } from '../tables/filter.js';
import type { ColumnSpec } from '../tables/header.js';

export const IMPORTABLE = [...LISTS, 'waste', 'links'] as const;
export type Importable = (typeof IMPORTABLE)[number];

export const COLUMN_ADVICE = '; name it with --column FIELD=COLUMN';

export type Pairs<Value = string> = readonly (readonly [string, Value])[];

/** Which of a list's columns is which. */
export interface Mapping {
  /** For each field, the list's column, or several as `A+B`. The field `point` stands for both coordinates. */
  columns: Pairs;
  /** For each field, its value where no column gives one. */
  set: Pairs;
  /** For each field, what its column is multiplied by. */
  scale: Pairs<number>;
  where: readonly Condition[];
  /** Further texts that stand for "unknown". */
  missing: readonly string[];
}

export function mappingProblems(list: Importable, { columns, set, scale }: Mapping): Problem[] {
  const fields: readonly ColumnSpec[] = SCHEMAS[list].columns;
  const ofPlaces = list !== 'waste' && list !== 'links';
  const isFixable = ({ name, type, compass }: ColumnSpec): boolean =>
    list === 'waste' ? type === 'number' : !compass && !['id', 'from', 'to'].includes(name);
  const has = (pairs: Pairs<unknown>, name: string): boolean => pairs.some(([field]) => field === name);
  const flags: [string, Pairs<unknown>, string[]][] = [
    ['--column', columns, [...fields.map(({ name }) => name), ...(ofPlaces ? ['point'] : [])]],
    ['--set', set, fields.filter(isFixable).map(({ name }) => name)],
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
        return place !== '--scale' || !ofPlaces || has(columns, field)
          ? []
          : { place, cause: `${quoted(field)} has no --column` };
      return {
        place,
        cause: `the ${list} table has no such field as ${quoted(field)}${didYouMean(field, known) || `; there are ${known.join(', ')}`}`,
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

export function fixedValue({ name, type }: ColumnSpec, text: string): string | number {
  const place = `--set ${name}`;
  if (name in KEYWORDS) {
    const word = keywordOf(text, KEYWORDS[name]);
    if (word) return word;
    throw new InputError({ place, cause: `must be ${choicesOf(KEYWORDS[name]).replaceAll('"', '')}` });
  }
  if (type === 'text') return text;
  if (/^\d*\.?\d+(?:e[+-]?\d+)?$/i.test(text) && Number(text) <= MOST_AMOUNT) return Number(text);
  throw new InputError({ place, cause: `must be a number of 0 or more, not ${quoted(text)}` });
}
