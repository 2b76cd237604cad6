import { expect, test } from 'vitest';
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
  ['<c><f>A1*2</f></c>', '"#FORMULA never calculated"'],
  [styled('date', 43990).xml, '"2020-06-08"'],
  [styled('percent', 0.5).xml, '"50%"'],
  ['<c t="b"><v>1</v></c>', '"true"'],
])('%s does not pass for a blank or a number', async (xml, shown) => {
  expect(await refusal(read(withStorage(xml)))).toContain(
    `plan.xlsx, sheet "hospitals", row 3, column storage: ${shown} is not a number`,
  );
});

test('rows keep their numbers across gaps and slabs', async () => {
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
