// A number format can change what a stored number stands for: a date, an id with leading zeros, 1.5 t.

import { FIRST_1904_SERIAL, UNIX_SERIAL } from '../dates.js';
import { decimalText } from '../numbers.js';
import type { Cell } from '../options.js';
import { scalesAmount } from '../unit-words.js';
import { attribute, contents, tags } from './xml.js';

/** Gives the cell that a person sees for a stored number. */
export type Format = (value: number) => Cell;

/** The formats that a workbook need not spell out (ECMA-376 part 1, 18.8.30), as far as they tell anything. */
function builtIn(id: number): string {
  if (id === 9 || id === 10) return '0%';
  const dates = [14, 22, 27, 36, 45, 47, 50, 58, 71, 81];
  return dates.some((first, i) => i % 2 === 0 && id >= first && id <= dates[i + 1]) ? 'yyyy' : '';
}

function dateText(serial: number): string {
  const date = new Date(Math.round((serial - UNIX_SERIAL) * 86_400) * 1000);
  return date.toJSON()?.replace(/T00:00:00.000Z|.000Z/, '') ?? '#DATE';
}

const shown = (value: number): string => decimalText(Number(value.toPrecision(15)));

/** The first section of a format as its pattern, and the text that it shows after the number. */
function partsOf(code: string): { pattern: string; after: string } {
  let [pattern, after] = ['', ''];
  for (const [token, ...texts] of code.matchAll(
    /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|general|./gis,
  )) {
    const text = texts.find((given) => given !== undefined);
    if (token === ';') break;
    if (text === undefined) pattern += token.length === 1 ? token : /^general$/i.test(token) ? '0' : '';
    // Text before the number, as in "H"000, is no unit.
    else if (/[#0?]/.test(pattern)) after += text;
  }
  return { pattern, after };
}

function formatOf(code: string, date1904: boolean): Format | undefined {
  const { pattern, after } = partsOf(code);
  if (/^0{2,30}$/.test(code))
    return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, '0') : value);
  if (pattern.includes('%')) return (value) => `${shown(value * 100)}%`;
  const hasDigits = /[#0?]/.test(pattern.replace(/s\.0+/i, ''));
  if (!hasDigits && /[dmyhs]/i.test(pattern)) return (value) => dateText(value + (date1904 ? FIRST_1904_SERIAL : 0));
  const unit = (after + pattern.replace(/^[^#0?]+|e[+-]|[#0?,.@()+-]/gi, '')).trim();
  if (!scalesAmount(unit)) return undefined;
  // Each comma after the digits shows the number in thousands.
  const thousands = /[#0?](,+)(?![#0?,])/.exec(pattern)?.[1].length ?? 0;
  return (value) => `${shown(value / 1000 ** thousands)} ${unit}`;
}

/** For each cell style, its format if that tells anything. */
export function cellFormats(styles: string, date1904: boolean): (Format | undefined)[] {
  const declared = tags(contents(styles, 'numFmts').join(''), 'numFmt');
  const codes = new Map(declared.map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]));
  return tags(contents(styles, 'cellXfs').join(''), 'xf').map((tag) => {
    const id = attribute(tag, 'numFmtId');
    return formatOf((codes.get(id) ?? builtIn(Number(id))).slice(0, 255), date1904);
  });
}
