import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { InputError } from '../../bindings/model/errors.js';
import { readNetwork } from '../../bindings/files/index.js';

export const file = (name, content) => ({ name, bytes: typeof content === 'string' ? strToU8(content) : content });

export const TABLES = {
  hospitals: 'id,name,lat,lon,storage\n007,North,35.7,51.3,1500\nH2,South,35.6,51.4,80.5\n',
  centers: 'id,kind,lat,lon,capacity,operatingCost\nE1,existing,35.5,51.2,5000,100\nL1,temporary,35.8,51.5,2500,\n',
  landfills: 'id,lat,lon,burialCost\nD1,35.4,51.1,0.05\n',
  waste: 'hospital,period,kg\n007,2020-06-08,1910.5\n007,2020-06-15,2623\nH2,2020-06-08,0\nH2,2020-06-15,40\n',
  rates: 'leg,measure,perKm\ncollection,cost,0.002\n',
};

/** What TABLES says. */
export const NETWORK = {
  version: 1,
  periods: ['2020-06-08', '2020-06-15'],
  hospitals: [
    { id: '007', name: 'North', lat: 35.7, lon: 51.3, storage: 1500, waste: [1910.5, 2623] },
    { id: 'H2', name: 'South', lat: 35.6, lon: 51.4, storage: 80.5, waste: [0, 40] },
  ],
  centers: [
    { id: 'E1', kind: 'existing', lat: 35.5, lon: 51.2, capacity: 5000, operatingCost: 100 },
    { id: 'L1', kind: 'temporary', lat: 35.8, lon: 51.5, capacity: 2500 },
  ],
  landfills: [{ id: 'D1', lat: 35.4, lon: 51.1, burialCost: 0.05 }],
  collection: { cost: { perKm: 0.002 } },
};

/** TABLES as CSV files, with some tables replaced, added or (by undefined) left out. */
export function csvFiles(changes = {}) {
  const tables = Object.entries({ ...TABLES, ...changes }).filter(([, content]) => content !== undefined);
  return tables.map(([name, content]) => file(`${name}.csv`, content));
}

export const readChanged = (changes, options) => readNetwork(csvFiles(changes), options);

/** The message of the InputError that a promise must reject with. */
export async function refusal(promise) {
  const error = await promise.then(
    () => undefined,
    (error) => error,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

/** Options that collect the warnings as lines. */
export function listening(options = {}) {
  const warnings = [];
  return { ...options, warnings, onWarning: ({ place, cause }) => warnings.push(`${place}: ${cause}`) };
}

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** The cell styles of `workbook`. */
export const STYLE = { date: 1, padded: 2, percent: 3, own: 4 };

/**
 * A workbook written without the product's writer. A sheet is XML or rows; a cell is a number, a text or `{ xml }`.
 * Cells have no addresses, which the format allows. `format` is that of the style `own`; `edit` changes the parts.
 */
export function workbook(sheets, { date1904 = false, level = 6, format = '0', edit = (parts) => parts } = {}) {
  const cell = (value) =>
    value.xml ??
    (typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`);
  const data = (rows) =>
    typeof rows === 'string' ? rows : rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('');
  const each = (xml) => Object.keys(sheets).map(xml).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr date1904="${+date1904}"/><sheets>${each((name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Type="${RELATIONS}/styles" Target="styles.xml"/>${each((_, i) => `<Relationship Id="r${i}" Type="${RELATIONS}/worksheet" Target="/xl/worksheets/${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="${format.replaceAll('"', '&quot;')}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="9"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${data(rows)}</sheetData></worksheet>`,
      ]),
    ),
  };
  return file(
    'plan.xlsx',
    zipSync(Object.fromEntries(Object.entries(edit(parts)).map(([path, xml]) => [path, strToU8(xml)])), { level }),
  );
}

export const styled = (style, value) => ({ xml: `<c s="${STYLE[style]}"><v>${value}</v></c>` });

/** TABLES as the rows of sheets. */
export function sheetRows() {
  const cell = (text) => (/^(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text) ? Number(text) : text);
  const rows = (text) =>
    text
      .trimEnd()
      .split('\n')
      .map((line) => line.split(',').map(cell));
  return Object.fromEntries(Object.entries(TABLES).map(([name, text]) => [name, rows(text)]));
}
