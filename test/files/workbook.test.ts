import { describe, expect, test } from 'vitest';
import { readNetwork } from '../../bindings/files/index.js';
import { readTable } from '../../bindings/files/tables/read.js';
import { file, NETWORK, refusal, sheetRows, styled, workbook } from './support.js';

const read = (changes, options) => readNetwork([workbook({ ...sheetRows(), ...changes }, options)]);
const withStorage = (xml) => ({
  hospitals: sheetRows().hospitals.map((row, r) => (r === 2 ? row.with(4, { xml }) : row)),
});
const KG = { columns: [{ name: 'kg', type: 'number' }] };

test('sheets in any case, with a title, beside others', async () => {
  const { hospitals, ...rest } = sheetRows();
  const sheets = { Cover: [['Our plan']], ' HOSPITALS ': [['Hospitals, 2020'], [], ...hospitals], ...rest };
  expect(await readNetwork([workbook(sheets)])).toEqual(NETWORK);
});

test.each([
  [false, 43990],
  [true, 42528],
])('Excel dates and ids shown with leading zeros (1904: %s)', async (date1904, day) => {
  const waste = [
    ['hospital', styled('date', day + 7), styled('date', day)],
    [styled('padded', 7), 2623, 1910.5],
    ['H2', 40, 0],
  ];
  expect(await read({ waste }, { date1904 })).toEqual(NETWORK);
});

test('a formula counts by its stored value', async () => {
  expect(await read(withStorage('<c><f>161/2</f><v>80.5</v></c>'))).toEqual(NETWORK);
});

test.each([
  ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '"#DIV/0!"'],
  [styled('date', 43990).xml, '"2020-06-08"'],
  [styled('percent', 0.5).xml, 'is in "%", so it'],
  ['<c t="b"><v>1</v></c>', '"true"'],
])('%s does not pass for a blank or a number', async (xml, shown) => {
  expect(await refusal(read(withStorage(xml)))).toContain(
    `plan.xlsx, sheet "hospitals", row 3, column storage: ${shown} is not a number`,
  );
});

test('rows keep their numbers across gaps and batches', async () => {
  const row = (r, cell) => `<x:row r="${r}"><x:c r="AB${r}"${cell}</x:c></x:row>`;
  const numbers = [2, 5000, 5001, 17_000];
  const sheet = row(1, ' t="str"><x:v>kg</x:v>') + numbers.map((r) => row(r, `><x:v>${r}</x:v>`)).join('');
  const table = await readTable(workbook({ a: sheet }), KG);
  expect(numbers.map((_, r) => [table.rowNumber(r), table.number(r, 27)])).toEqual(numbers.map((r) => [r, r]));
});

test('one table is taken from the sheet that has its columns, or that is named', async () => {
  const first = async (sheets, options) => (await readTable(workbook(sheets), KG, options)).number(0, 0);
  expect(await first({ a: [['note']], b: [['kg'], [2]] })).toBe(2);
  const two = { a: [['kg'], [1]], b: [['kg'], [2]] };
  expect(await refusal(first(two))).toMatch(/several sheets .* --sheet/);
  expect(await first(two, { sheet: 'B' })).toBe(2);
});

test('a changed digit is caught by the checksum', async () => {
  const bytes = Buffer.from(workbook(sheetRows(), { level: 0 }).bytes);
  bytes.write('9', bytes.indexOf('1910.5'));
  expect(await refusal(readNetwork([file('plan.xlsx', bytes)]))).toMatch(/sheet "waste": is damaged.*checksum/);
});

test.each([
  [300e6, /more than 256 MB when unpacked/],
  [100, /is damaged/],
])('a part that declares %i bytes is refused', async (size, message) => {
  const bytes = Buffer.from(workbook(sheetRows()).bytes);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  expect(await refusal(readNetwork([file('plan.xlsx', bytes)]))).toMatch(message);
});

test.each([
  ['<row r="999999999"><c><v>1</v></c></row>', /more than 1,048,576 rows/],
  ['<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>', /more than 30,000,000 cells/],
])('a far cell is refused before its rectangle is allocated', async (waste, message) => {
  expect(await refusal(read({ waste }))).toMatch(message);
});

const editing = (path, from, to) => (parts) => ({ ...parts, [path]: parts[path].replace(from, to) });

describe('a formula that was never calculated', () => {
  const edit = editing('xl/workbook.xml', '</workbook>', '<calcPr fullCalcOnLoad="1"/>$&');

  test.each([
    ['<c><f>A1*2</f></c>', {}],
    ['<c><f>A1*2</f><v/></c>', {}],
    ['<c><f>A1*2</f><v>0</v></c>', { edit }],
    ['<c><f t="shared" si="0"/><v>0</v></c>', { edit }],
  ])('is refused: %s', async (xml, options) => {
    expect(await refusal(read(withStorage(xml), options))).toMatch(
      /row 3, column storage: .*never calculated.*save it/,
    );
  });

  test('is refused as a period too', async () => {
    const formula = { xml: '<c><f>B1+7</f></c>' };
    const wide = [
      ['hospital', '2020-06-08', formula],
      ['007', 1, 2],
      ['H2', 3, 4],
    ];
    const long = [
      ['hospital', 'period', 'kg'],
      ['007', formula, 2],
      ['H2', formula, 4],
    ];
    for (const waste of [wide, long]) expect(await refusal(read({ waste }))).toMatch(/never calculated/);
  });

  test('is not a 0 that a spreadsheet has calculated, nor a value that its writer gave', async () => {
    expect((await read(withStorage('<c><f>1-1</f><v>0</v></c>'))).hospitals[1].storage).toBe(0);
    expect(await read(withStorage('<c><f>161/2</f><v>80.5</v></c>'), { edit })).toEqual(NETWORK);
  });
});

test.each([
  ['0.0 "t"', 1.234, 1234],
  ['0.0\\ \\t', 1.5, 1500],
  ['#,##0" lbs";[Red]-#,##0" lbs"', 100, 45.359237],
  ['General" tonnes"', 2, 2000],
  ['#,##0.0,"t"', 1500, 1500],
  ['#,##0 "kg"', 80.5, 80.5],
  ['0 "days of stock left"', 3, 3],
  ['"T"0', 3, 3],
  ['0.00E+00', 80.5, 80.5],
  ['_("$"* #,##0.00_)', 80.5, 80.5],
])('the format %s shows %d as %d kg', async (format, value, kg) => {
  expect((await read(withStorage(styled('own', value).xml), { format })).hospitals[1].storage).toBe(kg);
});

test('a price per tonne may be shown by its format', async () => {
  const landfills = sheetRows().landfills.with(1, ['D1', 35.4, 51.1, styled('own', 50)]);
  for (const format of ['[$€-407]#,##0.00"/t"', '"$"0" per tonne"'])
    expect(await read({ landfills }, { format })).toEqual(NETWORK);
});

test.each(['yyyymmdd', 'd\\-mmm\\-yy', '[$-409]dddd, mmmm dd, yyyy', 'General'])(
  '1904 dates shown as %s',
  async (format) => {
    const [first, second] = [42528, 42535].map((day) => styled('own', day));
    const long = [
      ['hospital', 'period', 'kg'],
      ['007', first, 1910.5],
      ['007', second, 2623],
      ['H2', first, 0],
      ['H2', second, 40],
    ];
    const wide = [
      ['hospital', first, second],
      ['007', 1910.5, 2623],
      ['H2', 0, 40],
    ];
    for (const waste of [long, wide]) expect(await read({ waste }, { date1904: true, format })).toEqual(NETWORK);
  },
);

describe('merged cells', () => {
  const merged = (waste, ...ranges) => {
    const list = `$&<mergeCells>${ranges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells>`;
    return read({ waste }, { edit: editing('xl/worksheets/3.xml', '</sheetData>', list) });
  };

  test('give their value to each row', async () => {
    const rows = sheetRows().waste.map((row, r) => (r > 0 && r % 2 === 0 ? row.with(0, '') : row));
    expect(await merged(rows, 'A2:A3', 'A4:A5')).toEqual(NETWORK);
  });

  test('give a number, but no title, to each column', async () => {
    const rows = [['Waste'], ['hospital', '2020-06-08', '2020-06-15'], ['007', 5, ''], ['H2', 0, 40]];
    expect((await merged(rows, 'A1:C1', 'B3:C3')).hospitals[0].waste).toEqual([5, 5]);
  });

  test('make no second row of a row that is two high, nor of a header beside its units', async () => {
    const rows = [['hospital', 'period', 'waste'], ['', '', 't'], ['007', 'May', 1], [], ['H2', 'May', 2]];
    const { hospitals } = await merged(rows, 'A1:A2', 'B1:B2', 'A3:A4', 'B3:B4', 'C3:C4');
    expect(hospitals.map(({ waste }) => waste)).toEqual([[1000], [2000]]);
  });
});

test('CDATA, comments, runs and phonetic guides', async () => {
  const name =
    '<is><r><t><![CDATA[<a> &]]></t></r><!-- <t>no</t> --><r><t xml:space="preserve"> b_x0021_</t></r><rPh><t>x</t></rPh></is>';
  const hospitals = sheetRows().hospitals.with(2, [
    'H2',
    { xml: `<c t="inlineStr">${name}</c>` },
    35.6,
    51.4,
    { xml: '<c><v><![CDATA[80.5]]></v></c>' },
  ]);
  expect((await read({ hospitals })).hospitals[1]).toEqual({ ...NETWORK.hospitals[1], name: '<a> & b!' });
});

test.each([
  ['a relative target', (path) => path, './worksheets/'],
  ['a target by way of the root', (path) => path, '../xl/worksheets/'],
  ['other letter case', (path) => path.toUpperCase(), 'worksheets/'],
  ['a space', (path) => path.replace('worksheets', 'my sheets'), 'my%20sheets/'],
  ['another name of the workbook', (path) => path.replace('workbook', 'book2'), 'worksheets/'],
])('parts are found with %s', async (_, rename, folder) => {
  const root = `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="${rename('xl/workbook.xml')}"/></Relationships>`;
  const edit = (parts) => ({
    '_rels/.rels': root,
    ...Object.fromEntries(
      Object.entries(parts).map(([path, xml]) => [rename(path), xml.replaceAll('/xl/worksheets/', folder)]),
    ),
  });
  expect(await read({}, { edit })).toEqual(NETWORK);
});
