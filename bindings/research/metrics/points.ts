import { InputError } from '../../model/errors.js';
import { listed, quoted } from '../../model/format.js';
import { OBJECTIVES } from '../../model/result/front.js';
import type { Objectives } from '../../model/result/types.js';
import { didYouMean } from '../../model/suggest.js';
import { isNumeric } from '../../files/tables/numbers.js';
import type { Table } from '../../files/tables/table.js';
import { keyOf } from '../../files/tables/text.js';
import { groupColumns, groupsOf, type Group } from './groups.js';
import type { Vector } from './indicators.js';

export interface PointSet {
  file: string;
  /** Empty where the file has no header. */
  objectives: string[];
  points: Vector[];
  /** The column of each objective, from 0. */
  columns: number[];
  /** The runs or algorithms into which the points fall, if there are several. */
  groups?: Group[];
}

/** Columns that number or name the points. */
const LABELS = /^(id|index|no|nr|num|number|n|row|plan|point|solution|name|label|set|run|seed|unnamed0|)$/;

/** `Cost (USD)` → `cost` */
function nameKey(name: string): string {
  return keyOf(name.replace(/(?<=\S)\s*[([].*$/s, '').replace(/(?<=co[2₂])[\s_]*kg$/i, ''));
}

/** Each choice is a name in the header, or a column's number from 1. */
function columnsCalled(file: string, names: readonly string[], width: number, choices: string[]): number[] {
  return choices.map((choice) => {
    const named = names.includes(choice)
      ? names.indexOf(choice)
      : names.findIndex((name) => nameKey(name) === nameKey(choice));
    const column = named >= 0 ? named : /^\d+$/.test(choice) ? Number(choice) - 1 : -1;
    if (column >= 0 && column < width) return column;
    throw new InputError({ place: file, cause: `has no column ${quoted(choice)}${didYouMean(choice, names)}` });
  });
}

function chosenColumns(file: string, names: readonly string[], width: number, choices: string[]): number[] {
  const columns = columnsCalled(file, names, width, choices);
  if (new Set(columns).size === columns.length && columns.length >= 2 && columns.length <= 3) return columns;
  throw new InputError({ place: '--columns', cause: 'must name two or three different columns' });
}

function objectiveColumns(table: Table, by: number[]): number[] {
  const { header, others, name } = table;
  const keys = header.map(nameKey);
  if (OBJECTIVES.every((key) => keys.includes(key) && keys.indexOf(key) === keys.lastIndexOf(key))) {
    return OBJECTIVES.map((key) => keys.indexOf(key));
  }
  const rows = Array.from({ length: table.length }, (_, r) => r);
  const isLabel = (c: number): boolean =>
    by.includes(c) || groupColumns(table).includes(c) || (header.length > 0 && LABELS.test(keys[c]));
  const columns = others.filter((c) => !isLabel(c) && rows.some((r) => isNumeric(table.text(r, c))));
  if (columns.length === 2 || columns.length === 3) return columns;
  const which =
    header.length > 0 && columns.length > 0
      ? ` (${listed(
          columns.map((c) => quoted(header[c])),
          8,
        )})`
      : '';
  const fix = columns.length > 3 ? 'choose them with --columns' : 'check the delimiter, or choose them with --columns';
  throw new InputError({
    place: name,
    cause: `needs two or three columns of numbers, but has ${columns.length}${which}; ${fix}`,
  });
}

/** A point for each row of a table of numbers. */
export function tablePoints(table: Table, choices?: string[], by?: string[]): PointSet {
  const { header, others, name: file } = table;
  table.check();
  if (table.length === 0) throw new InputError({ place: file, cause: 'has no points' });
  const width = Math.max(header.length, ...others.map((c) => c + 1));
  const named = by && columnsCalled(file, header, width, by);
  const columns = choices ? chosenColumns(file, header, width, choices) : objectiveColumns(table, named ?? []);
  const points = Array.from({ length: table.length }, (_, r) =>
    columns.map((c) => {
      const value = table.number(r, c);
      if (value === undefined) table.report(r, c, 'is blank');
      return value ?? NaN;
    }),
  );
  table.check();
  return {
    file,
    objectives: header.length > 0 ? columns.map((c) => header[c]) : [],
    points,
    columns,
    groups: groupsOf(table, columns, named),
  };
}

export function planPoints(file: string, plans: readonly Objectives[], choices?: string[]): PointSet {
  if (plans.length === 0)
    throw new InputError({ place: file, cause: 'has no plan within its limits, so there is no front to measure' });
  const objectives = choices ? chosenColumns(file, OBJECTIVES, 3, choices).map((k) => OBJECTIVES[k]) : [...OBJECTIVES];
  const points = plans.map((plan) => objectives.map((key) => plan[key]));
  return { file, objectives, points, columns: objectives.map((key) => OBJECTIVES.indexOf(key)) };
}

/** The index of each objective that is chosen by its name, or by its column's number from 1. */
export function objectivesCalled({ file, objectives, columns }: PointSet, choices: string[]): number[] {
  return choices.map((choice) => {
    const named = objectives.findIndex((name) => nameKey(name) === nameKey(choice));
    const k = named >= 0 ? named : columns.indexOf(Number(choice) - 1);
    if (k >= 0) return k;
    const known = objectives.length > 0 ? objectives.map(quoted) : columns.map((c) => `column ${c + 1}`);
    throw new InputError({ place: file, cause: `has no objective ${quoted(choice)}, only ${known.join(', ')}` });
  });
}

/** The points of a set with its objectives in the order of the first set's, where they have the same names. */
export function alignedPoints({ file, objectives, points }: PointSet, first: PointSet): Vector[] {
  const [own, wanted] = [points[0].length, first.points[0].length];
  if (own !== wanted) {
    throw new InputError({
      place: file,
      cause: `has ${own} objectives, but ${first.file} has ${wanted}; choose them with --columns`,
    });
  }
  const order = first.objectives.map((name) => objectives.map(nameKey).indexOf(nameKey(name)));
  const sameNames = new Set(order).size === wanted && !order.includes(-1);
  return sameNames ? points.map((point) => order.map((k) => point[k])) : points;
}
