import { folded, tidy } from './text.js';
import { splitUnit } from './unit-words.js';

export type Mark = '.' | ',';

/** A number's value under each decimal mark; NaN under a mark that its spelling rules out. */
export type Readings = Record<Mark, number>;

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const NONE: Readings = { '.': NaN, ',': NaN };

/** Groups of three, or the Indian groups of two before the last three. */
const spelling = (mark: string, group: string): RegExp =>
  new RegExp(
    `^(?:(?:\\d+|[1-9]\\d{0,2}([${group} '])(?:(?:\\d{3}\\1)*|(?:\\d{2}\\1)+)\\d{3}(?!\\d*e))(?:[${mark}]\\d*)?|[${mark}]\\d+)(?:e[+-]?\\d+)?$`,
  );
const SPELLINGS: Record<Mark, RegExp> = { '.': spelling('.', ','), ',': spelling(',', '.') };

/** The value of bare digits, with at most one `mark` among them; NaN for anything else. */
export function plainNumber(text: string, mark?: Mark): number {
  const { length } = text;
  let digits = 0;
  let pointAt = -1;
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (text[i] === mark && pointAt < 0 && length > 1) pointAt = i;
    else return NaN;
  }
  // Up to 15 digits both operands are exact, so the quotient is correctly rounded.
  if (length > 15) return length > 300 ? NaN : Number(text.replace(',', '.'));
  if (pointAt < 0) return length > 0 ? digits : NaN;
  return digits / POWERS_OF_TEN[length - 1 - pointAt];
}

/** Reads a number as people write it. */
export function readingsOf(cell: string): Readings {
  if (cell.length > 100) return NONE;
  let text = folded(tidy(cell)).toLowerCase().replace(/\s/g, ' ').replace(/[−–]/g, '-').replace(/[’٬]/g, "'");
  const negative = /^(?:-(.*)|\((.*)\)|(.*)-)$/.exec(text);
  text = negative ? (negative[1] ?? negative[2] ?? negative[3]).trim() : text.replace(/^\+/, '');
  const read = (mark: Mark, digits: string): number => {
    if (!SPELLINGS[mark].test(digits)) return NaN;
    const value = Number(digits.replace(mark === '.' ? /[, ']/g : /[. ']/g, '').replace(',', '.'));
    return Number.isFinite(value) ? (negative ? 0 - value : value) : NaN;
  };
  // Persian has a decimal mark of its own, for which a slash is often typed.
  const persianMark = /[۰-۹]/.test(cell) ? /[٫/]/ : /٫/;
  if (!persianMark.test(text)) return { '.': read('.', text), ',': read(',', text) };
  const value = read('.', text.replace(persianMark, '.'));
  return { '.': value, ',': value };
}

/** Whether a cell is a number, with or without a unit. */
export function isNumeric(cell: string | number): boolean {
  return typeof cell === 'number' || Object.values(readingsOf(splitUnit(cell)[0])).some(Number.isFinite);
}

/** The items of a cell that lists numbers, such as `7; 7; 14`; undefined if it is no list. */
export function itemsOf(cell: string | number): string[] | undefined {
  if (typeof cell !== 'string' || isNumeric(tidy(cell))) return undefined;
  if (/[;|]/.test(cell)) return tidy(cell).replace(/[;|]$/, '').split(/[;|]/).map(tidy);
  return [/,\s+/, /\s+/, /,/].map((between) => tidy(cell).split(between)).find((items) => items.every(isNumeric));
}

/** A number as text. A fourth decimal keeps 1.234 from reading as a thousand and more. */
export function decimalText(value: number): string {
  return String(value).replace(/\.\d{3}$/, '$&0');
}
