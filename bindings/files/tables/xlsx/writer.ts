import { strToU8, zipSync } from 'fflate';
import { InputError } from '../../../model/errors.js';
import { formatNumber, quoted } from '../../../model/format.js';
import { MOST_SHEET_ROWS } from '../limits.js';
import type { Sheet, SheetColumn } from '../sheet.js';
import { escapeCharacters, guarded } from '../text.js';
import { escaped } from './xml.js';

const MOST_CELL_CHARACTERS = 32_767;
/** Excel calls a workbook with a longer input message damaged. */
const MOST_TIP_CHARACTERS = 255;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats';

/** The cell styles are: plain, the header's, wrapped text, and then one for each number format. */
const [HEADER_STYLE, WRAPPED_STYLE, FIRST_FORMAT_STYLE] = [1, 2, 3];
const FIRST_FORMAT_ID = 164;
const WIDEST_COLUMN = 70;
/** A filter's button covers about this many letters of the header. */
const BUTTON_LETTERS = 3;

const each = <Item>(items: readonly Item[], xml: (item: Item, i: number) => string): string => items.map(xml).join('');

function columnLetters(c: number): string {
  return (c < 26 ? '' : columnLetters(Math.floor(c / 26) - 1)) + String.fromCharCode(65 + (c % 26));
}

function stringXml(text: string): string {
  const value = guarded(text, 'xlsx');
  if (value.length > MOST_CELL_CHARACTERS) {
    const cause = 'is longer than a cell of a workbook can be; write CSV files or JSON';
    throw new InputError({ place: quoted(text), cause });
  }
  return `<si><t xml:space="preserve">${escaped(escapeCharacters(value, /\p{Noncharacter_Code_Point}/u))}</t></si>`;
}

function stylesXml(formats: string[]): string {
  const font = (more: string): string => `<font>${more}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (type: string, more = ''): string =>
    `<fill><patternFill patternType="${type}">${more}</patternFill></fill>`;
  const style = (format: number, more = '', [fontId, fillId] = [0, 0]): string =>
    `<xf numFmtId="${format}" fontId="${fontId}" fillId="${fillId}" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">${more}</xf>`;
  const codes = each(formats, (code, i) => `<numFmt numFmtId="${FIRST_FORMAT_ID + i}" formatCode="${escaped(code)}"/>`);
  return [
    `<styleSheet ${MAIN}>${codes && `<numFmts count="${formats.length}">${codes}</numFmts>`}`,
    `<fonts count="2">${font('')}${font('<b/>')}</fonts>`,
    `<fills count="3">${fill('none')}${fill('gray125')}${fill('solid', '<fgColor rgb="FFDDE7EE"/>')}</fills>`,
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${FIRST_FORMAT_STYLE + formats.length}">${style(0)}${style(0, '', [1, 2])}`,
    style(0, '<alignment vertical="top" wrapText="1"/>'),
    `${each(formats, (_, i) => style(FIRST_FORMAT_ID + i))}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

/** The letters that a cell needs. A formatted number in too narrow a column shows as ####. */
function lettersOf(cell: string | number = '', { format = '' }: SheetColumn): number {
  if (typeof cell === 'string') return cell.length;
  const decimals = /\.[0#]+/.exec(format)?.[0].length;
  return decimals ? formatNumber(Math.round(cell)).length + decimals : Math.min(14, String(cell).length + 2);
}

function filterRange({ columns, rows }: Sheet, fix = ''): string {
  return `${fix}A${fix}1:${fix}${columnLetters(columns.length - 1)}${fix}${rows.length + 1}`;
}

/** Adds the sheet's texts to `strings`, each with its index. */
function sheetXml(sheet: Sheet, formats: string[], strings: Map<string, number>): string {
  const { name, columns, rows, hasFilter } = sheet;
  if (rows.length >= MOST_SHEET_ROWS) {
    const cause = `would have ${formatNumber(rows.length)} rows, and a sheet holds ${formatNumber(MOST_SHEET_ROWS)}; write a folder of CSV files`;
    throw new InputError({ place: `sheet ${quoted(name)}`, cause });
  }
  const layout = columns.map((column, c) => {
    const { name, format, isMixed } = column;
    const greatest = rows.reduce((most, { [c]: cell }) => (typeof cell === 'number' && cell > most ? cell : most), 0);
    const sample = [greatest, ...rows.slice(0, 1000).map((row) => row[c])];
    const header = name.length + (hasFilter ? BUTTON_LETTERS : 0);
    const longest = Math.max(8, header, ...sample.map((cell) => lettersOf(cell, column)));
    const plain = longest > WIDEST_COLUMN ? WRAPPED_STYLE : 0;
    const formatted = format ? FIRST_FORMAT_STYLE + formats.indexOf(format) : plain;
    const style = isMixed ? plain : formatted;
    return { letters: columnLetters(c), width: Math.min(WIDEST_COLUMN, longest) + 2, style, formatted };
  });
  const data = each([columns.map((column) => column.name), ...rows], (row, r) => {
    const cells = each(row, (cell, c) => {
      if (cell === undefined || Number.isNaN(cell)) return '';
      if (typeof cell === 'string' && !strings.has(cell)) strings.set(cell, strings.size);
      const isFraction = typeof cell === 'number' && !Number.isInteger(cell);
      const style = r === 0 ? HEADER_STYLE : layout[c][isFraction ? 'formatted' : 'style'];
      const value = typeof cell === 'string' ? ` t="s"><v>${strings.get(cell)}` : `><v>${cell}`;
      return `<c r="${layout[c].letters}${r + 1}"${style ? ` s="${style}"` : ''}${value}</v></c>`;
    });
    return `<row r="${r + 1}">${cells}</row>`;
  });
  // A column's help is the input message of a data validation that allows anything.
  const tips = each(columns, ({ name, help }, c) => {
    const range = `${layout[c].letters}1:${layout[c].letters}${MOST_SHEET_ROWS}`;
    const prompt = escaped(help?.slice(0, MOST_TIP_CHARACTERS) ?? '');
    return (
      prompt &&
      `<dataValidation showInputMessage="1" promptTitle="${escaped(name)}" prompt="${prompt}" sqref="${range}"/>`
    );
  });
  return [
    `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`,
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>',
    // The column's style also holds for rows that are typed in later, so that 007 stays 007.
    `<cols>${each(layout, ({ width, style }, c) => `<col min="${c + 1}" max="${c + 1}" width="${width}" style="${style}" customWidth="1"/>`)}</cols>`,
    `<sheetData>${data}</sheetData>${hasFilter ? `<autoFilter ref="${filterRange(sheet)}"/>` : ''}`,
    `${tips && `<dataValidations>${tips}</dataValidations>`}</worksheet>`,
  ].join('');
}

function relationsXml(targets: readonly (readonly [path: string, type: string, ...rest: string[]])[]): string {
  const list = each(
    targets,
    ([path, type], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list}</Relationships>`;
}

/** An .xlsx file. It is packed on this thread, since a page's content security policy may allow no other. */
export function workbookBytes(sheets: readonly Sheet[]): Uint8Array {
  const formats = [...new Set(sheets.flatMap(({ columns }) => columns.flatMap(({ format }) => format ?? [])))];
  const strings = new Map<string, number>();
  const parts: (readonly [path: string, type: string, xml: string])[] = [
    ...sheets.map(
      (sheet, i) => [`worksheets/sheet${i + 1}.xml`, 'worksheet', sheetXml(sheet, formats, strings)] as const,
    ),
    ['sharedStrings.xml', 'sharedStrings', `<sst ${MAIN}>${each([...strings.keys()], stringXml)}</sst>`],
    ['styles.xml', 'styles', stylesXml(formats)],
  ];
  const types = each(
    [['workbook.xml', 'sheet.main'], ...parts],
    ([path, type]) =>
      `<Override PartName="/xl/${path}" ContentType="${CONTENT}-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const list = each(sheets, ({ name }, i) => `<sheet name="${escaped(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  // Spreadsheets keep a filter's range under this name too.
  const filters = each(sheets, (sheet, i) =>
    sheet.hasFilter
      ? `<definedName name="_xlnm._FilterDatabase" localSheetId="${i}" hidden="1">'${escaped(sheet.name)}'!${filterRange(sheet, '$')}</definedName>`
      : '',
  );
  const files = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="${CONTENT}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types}</Types>`,
    '_rels/.rels': relationsXml([['xl/workbook.xml', 'officeDocument']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${list}</sheets>${filters && `<definedNames>${filters}</definedNames>`}</workbook>`,
    'xl/_rels/workbook.xml.rels': relationsXml(parts),
    ...Object.fromEntries(parts.map(([path, , xml]) => [`xl/${path}`, xml])),
  };
  const encoded = (xml: string): Uint8Array =>
    strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`);
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, encoded(xml)])), { level: 4 });
}
