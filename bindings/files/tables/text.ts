import type { Cell } from './options.js';

const FORMULA = /^[=+\-@＝＋－＠]/;
const TOTAL =
  /^(?:(?:grand |sub[- ]?)?totals?|totale?|totaal|gesamt|summe|toplam|итого|всего|جمع(?: کل)?|(?:ال)?مجموع|合计|合計)(?: \(.*\))?:?$/iu;
/** What CSV or XML would not give back as it was written. */
const UNSTORABLE = /[^\P{Cc}\t\n]|[\p{Cs}\ufffd-\uffff]/u;
const INVISIBLE = /[\s\0\u200b\u200e\u200f\u202a-\u202e]/;

const PLACEHOLDER = /^(?:-9{3,}(?:[.,]0*)?|#?n\/a|null|nan|unknown|not (?:available|applicable)|[-–—?])$/i;
const ANSWERS = {
  yes: /^(?:yes|y|true|ja|wahr|oui|vrai|s[iíì]|sim|verdadero|vero|да|بله)$/iu,
  no: /^(?:no|n|false|nein|falsch|non|faux|não|falso|нет|خیر)$/iu,
};

/** Stands in for a formula whose value a workbook does not hold. */
export const UNCALCULATED = '#FORMULA never calculated';

/** Whether a text stands for an unknown value. NA can also be a name, so it counts only in place of a number. */
export function isPlaceholder(text: string, ofNumber = true): boolean {
  return PLACEHOLDER.test(text) || (ofNumber && /^(?:n\.?[ad]\.?|none|\\N|\.\.?|\*)$/i.test(text));
}

export function yesOrNo(text: string): 'yes' | 'no' | undefined {
  return ANSWERS.yes.test(text) ? 'yes' : ANSWERS.no.test(text) ? 'no' : undefined;
}

/** Whether a row with this label sums up other rows. */
export function isTotal(label: string): boolean {
  return TOTAL.test(label) || /^sum:?$/i.test(label);
}

export function isSpreadsheetError(text: string): boolean {
  return /^#(?:N\/A$|(?:REF|VALUE|NUM|NULL|DIV\/0)!$|NAME\?$|FORMULA )/.test(text);
}

/** Text without the padding and the differences in spelling that nobody can see. */
export function tidy(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && INVISIBLE.test(text[start])) start++;
  while (start < end && INVISIBLE.test(text[end - 1])) end--;
  return text.slice(start, end).replaceAll('\u00a0', ' ').normalize('NFC');
}

/** Writes the characters that match as `_x000D_`, in the way of Excel's files. */
export function escapeCharacters(text: string, characters: RegExp): string {
  const escape = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  const pattern = new RegExp(`${characters.source}|_(?=x[0-9a-fA-F]{4})`, 'gu');
  return text.replace(pattern, (character) => character.split('').map(escape).join(''));
}

export function unescapeCharacters(text: string): string {
  return text.replace(/_x([0-9a-fA-F]{4})_/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
}

/** Whether an apostrophe before this text is a guard, and no part of the text, as it is in 's-Hertogenbosch. */
function isGuardable(text: string): boolean {
  const bare = text.replace(/^'+/, '');
  return (
    bare === '' ||
    FORMULA.test(bare) ||
    UNSTORABLE.test(bare) ||
    tidy(bare) !== bare ||
    (bare !== text && /_x[0-9a-fA-F]{4}_/.test(bare)) ||
    isTotal(bare) ||
    isSpreadsheetError(bare) ||
    bare.startsWith('```')
  );
}

/** The cell from which `cellText` gives `text` back. In CSV, a spreadsheet does not take it for a formula either. */
export function guarded(text: string, format: 'csv' | 'xlsx'): string {
  if (!isGuardable(text)) return text;
  const safeInWorkbook = FORMULA.test(text) && tidy(text) === text && !UNSTORABLE.test(text);
  return format === 'xlsx' && safeInWorkbook ? text : `'${escapeCharacters(text, UNSTORABLE)}`;
}

function isPlain(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 126) return false;
  return text.charCodeAt(0) > 39 && text.charCodeAt(text.length - 1) > 32;
}

/** What a cell says: tidied, or to the letter where it is guarded. */
export function cellText(cell: Cell | undefined): string {
  if (typeof cell !== 'string') return cell === undefined ? '' : String(cell);
  if (cell === '' || isPlain(cell)) return cell;
  if (cell[0] === "'") {
    const text = unescapeCharacters(cell.slice(1));
    if (isGuardable(text)) return text;
  }
  return tidy(cell);
}

export function isBlank(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell === undefined;
  const first = cell.charCodeAt(0);
  return cell === '' || (!(first > 32 && first < 127) && tidy(cell) === '');
}

/** Persian, Arabic and full-width digits as 0 to 9, and one form of the letters that Persian and Arabic keyboards differ in. */
export function folded(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\u061c\u200e\u200f]/g, '')
    .replaceAll('ي', 'ی')
    .replaceAll('ك', 'ک');
}

/** A name or keyword with its case, spacing and punctuation taken out. */
export function keyOf(text: string): string {
  return folded(text.normalize('NFKC'))
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
