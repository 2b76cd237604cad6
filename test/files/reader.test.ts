import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { csvText } from '../../bindings/files/tables/csv-writer.js';
import { decodeText } from '../../bindings/files/tables/encoding.js';
import { readJson } from '../../bindings/files/json.js';
import { plainNumber } from '../../bindings/files/tables/numbers.js';
import { readTable, streamTable } from '../../bindings/files/tables/read.js';
import { file, listening, refusal } from './support.js';

const SPEC = {
  columns: [
    { name: 'id', type: 'text' },
    { name: 'kg', type: 'number', unit: 'kg', synonyms: ['waste'] },
    { name: 'severity', type: 'number', optional: true },
  ],
};

const rowsOf = (table) =>
  Array.from({ length: table.length }, (_, r) => [
    table.text(r, table.column('id')),
    table.number(r, table.column('kg')),
  ]);

async function read(content, options) {
  const table = await readTable(file('t.csv', content), SPEC, options);
  const rows = rowsOf(table);
  table.check();
  return rows;
}

async function stream(bytes, size, options) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const batches = [];
  for await (const table of streamTable({ name: 't.csv', bytes: chunks() }, SPEC, options)) batches.push(rowsOf(table));
  return batches;
}

const latin1 = (text) => Buffer.from(text, 'latin1');
const CLEAN = 'id,kg\n007,1234.5\nB,2\n';

describe('files as people save them', () => {
  test.each(
    Object.entries({
      'a BOM': `\ufeff${CLEAN}`,
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'UTF-16, big end first': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
      'UTF-16 with no BOM': Buffer.from(CLEAN, 'utf16le'),
      'mixed line ends': 'id,kg\r\n007,1234.5\rB,2',
      tabs: 'id\tkg\n007\t1234.5\nB\t2\n',
      'semicolons and decimal commas': 'id;kg\n007;1234,5\nB;2\n',
      'a sep= line': 'sep=:\nid:kg\n007:1234.5\nB:2\n',
      'thousands commas': 'id,kg\n007,"1,234.5"\nB,2\n',
      'thousands points': 'id;kg\n007;1.234,5\nB;2\n',
      'thousands spaces': 'id;kg\n007;1\u202f234,5\nB;2\n',
      'thousands apostrophes': "id;kg\n007;1'234.5\nB;2\n",
      'Persian digits': 'id,kg\n007,۱٬۲۳۴٫۵\nB,۲\n',
      'a Persian slash': 'id,kg\n007,۱۲۳۴/۵\nB,۲\n',
      'Arabic and full-width digits': 'id,kg\n007,١٢٣٤.٥\nB,２\n',
      exponents: 'id,kg\n007,1.2345E+03\nB,2e0\n',
      'units in cells': 'id,kg\n007,1234.5 kg\nB,2KG\n',
      'a title, notes and empty rows': 'Waste, by id; 2020\nkg:,all\n\nid,kg\n\n007,1234.5\n , \nB,2\n,\n',
      'a row of units': 'id,kg\n,(kg)\n007,1234.5\nB,2\n',
      'a totals row': 'id,kg\n007,1234.5\nB,2\nGrand Total,1236.5\n',
      'the header again': 'id,kg\n007,1234.5\nid,kg\nB,2\n',
      'extra columns in any order': 'note,kg,x,id\na,1234.5,1,007\nb,2,2,B\n',
      'case, spacing and a synonym': ' ID ,Waste (kg)\n 007 , 1234.5\nB,2\n',
      'spaces before quotes': 'kg, id, note\n"1234.5", "007", "a, b"\n2, B, c\n',
      'trailing delimiters': 'id,kg\n007,1234.5,\nB,2,\n',
      'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    }),
  )('%s', async (_, content) => {
    expect(await read(content)).toEqual([
      ['007', 1234.5],
      ['B', 2],
    ]);
  });

  test.each([
    ['windows-1252', 'H\xf4pital C\x9cur d\x92Or', 'Hôpital Cœur d’Or'],
    ['windows-1251', '\xc1\xee\xeb\xfc\xed\xe8\xf6\xe0', 'Больница'],
    ['windows-1256', '\xc8\xed\xe3\xc7\xd1\xd3\xca\xc7\xe4', 'بيمارستان'],
  ])('%s is recognised, and that is said', async (page, raw, text) => {
    const options = listening();
    expect(await read(latin1(`id,kg\n${raw},1\n`), options)).toEqual([[text, 1]]);
    expect(options.warnings).toEqual([expect.stringContaining(`line 2: is not UTF-8, and was read as ${page}`)]);
  });

  test('another code page needs its flag', async () => {
    const bytes = latin1('id,kg\n\xd2\xbd\xd4\xba\xb1\xb1,1\n');
    expect(await refusal(read(bytes))).toMatch(/line 2: .*--encoding.*gbk gives "医院北"/);
    expect(await read(bytes, { encoding: 'gbk' })).toEqual([['医院北', 1]]);
    expect(await refusal(read(bytes, { encoding: 'nope' }))).toMatch(/^--encoding: /);
  });

  test('a stray byte in UTF-8 is refused by line', async () => {
    expect(await refusal(read(Buffer.concat([Buffer.from('id,kg\nÄé,1\n'), latin1('B\xe9,2\n')])))).toMatch(
      /line 3: is not valid utf-8/,
    );
  });

  test('JSON in UTF-16, and its faults by line', () => {
    expect(readJson(file('n.json', Buffer.from('\ufeff{"a":"ب"}', 'utf16le')))).toEqual({ a: 'ب' });
    expect(() => readJson(file('n.json', '{\n"aaaaaaaaaaaaaaa": 1,\n"lat": NaN,\n"bbbbbbbbbbbbbb": 1}'))).toThrow(
      'n.json, line 3, column 8: is not valid JSON: unexpected "NaN,"',
    );
    expect(() => readJson(file('n.json', '{"a": 1,\n}'))).toThrow('line 2, column 1');
    expect(() => decodeText('a.xls', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0))).toThrow('save it as .xlsx');
  });
});

describe('numbers', () => {
  test.each(['id,kg\nA,"1,234"\n', 'id;kg\nA;1,234\n', 'id;kg\nA;1.234\n', 'id\tkg\nA\t1.234\n'])(
    '%j is ambiguous',
    async (text) => {
      expect(await refusal(read(text))).toMatch(
        /^t.csv, row 2, column kg: .* is ambiguous.*--decimal point.*--decimal comma/,
      );
      const [small, large] = text.includes('1.2') ? ['point', 'comma'] : ['comma', 'point'];
      expect(await read(text, { decimal: small })).toEqual([['A', 1.234]]);
      expect(await read(text, { decimal: large })).toEqual([['A', 1234]]);
    },
  );

  test.each([
    ['id,kg\nA,1.234\n', 1.234],
    ['id;kg\nA;1,234\nB;0,5\n', 1.234],
    ['id;kg\nA;1,234\nB;1,000,000\n', 1234],
    ['id;kg;severity\nA;1.234;2,5\n', 1234],
    ['id;kg;severity\nA;1.234;2,5\nB;7.25;1\n', 1.234],
    ['id;kg\nA;0,234\n', 0.234],
    ['id,kg\nA,"12,34,567"\n', 1234567],
    ['id,kg\nA,(5.5)\n', -5.5],
    ['id,kg\nA,−5\n', -5],
  ])('other numbers settle %j', async (text, kg) => {
    expect((await read(text))[0][1]).toBe(kg);
  });

  test.each([
    'n/a',
    'NaN',
    'Infinity',
    '1e999',
    '0x10',
    '12 34',
    '1.2.3',
    '5 t or so',
    '5%',
    '1/2',
    '-',
    '.',
    '2020-06-08',
    'about 5',
  ])('%s is no number', async (cell) => {
    expect(await refusal(read(`id;kg\nA;${cell}\n`))).toMatch(/row 2, column kg: .* is not a number/);
  });

  test('a column with both marks is refused', async () => {
    expect(await refusal(read('id;kg\nA;1.5\nB;2,5\n'))).toMatch(
      /row 3, column kg: "2,5" does not fit the decimal point/,
    );
  });

  test('the fast path rounds as Number does', () => {
    const digits = fc.stringMatching(/^\d{1,12}\.\d{0,12}$/);
    fc.assert(
      fc.property(
        digits,
        (text) => plainNumber(text, '.') === Number(text) && plainNumber(text.replace('.', ','), ',') === Number(text),
      ),
      { seed: 1, numRuns: 3000 },
    );
  });
});

test.each([
  ['id,kg\nA,1,234\n', /row 2: has 3 cells, but the header has 2/],
  ['id,kg,severity\nA,1,234,\nB,5,\n', /row 2: has 4 cells/],
  ['id,kg,severity\nB,5,\nA,1,234,\n', /row 3: has 4 cells/],
  ['id,kg\n"A,1\nB,2\n', /row 2: a quote/],
  ['id,kg,severty\nA,1,2\n', /row 1, column "severty": .*did you mean "severity"/],
  ['id,kg,sevreity\nA,1,2\n', /did you mean "severity"/],
  ['id,KG ,Kg\nA,1,2\n', /columns 2 \("KG"\) and 3 \("Kg"\) both stand for "kg"/],
  ['id,waste (tons)\nA,1\n', /column waste \(tons\): is in "tons", and a ton is ambiguous/],
  ['id,waste_m3\nA,1\n', /is in "m3"/],
  ['id,waste\n,litres\nA,1\n', /row 2, column waste: is in "litres"/],
  ['id,mass\nA,1\n', /no column "kg"; the row has "id", "mass"/],
  ['', /t.csv: is empty/],
])('%j is refused by place and cause', async (text, message) => {
  expect(await refusal(read(text))).toMatch(message);
});

test('what is skipped or assumed is told', async () => {
  const options = listening();
  await read('id,kg per day,opex,severity\nA,1,2\nTotal,1,2,\n', options);
  expect(options.warnings.join('\n')).toMatch(
    /ignored the column "opex".*row 2: has 3 cells.*row 3: skipped the row "Total".*"per day"/s,
  );
});

test.each([
  ['f1,f2\n1,2.5\n', ['f1', 'f2']],
  ['1,2.5\n', []],
  ['1;2,5\n', []],
  ['# a front\n 1   2.5\n', []],
  ['Run 7\n\ncost\trisk\n1\t2.5\n', ['cost', 'risk']],
])('the table of numbers %j', async (text, header) => {
  const table = await readTable(file('p.csv', text), { columns: [] });
  expect([table.header, table.length, table.others.map((c) => table.number(0, c))]).toEqual([header, 1, [1, 2.5]]);
});

describe('streams', () => {
  const rows = Array.from({ length: 9000 }, (_, i) => [i % 7 ? `بیمار ${i}` : `a "b",\n${i}`, i + 0.5]);
  const text = csvText([['id', 'kg'], ...rows]).replaceAll('\n', '\r\n');

  test.each([
    ['utf8', 997],
    ['utf8', 65_537],
    ['utf16le', 1001],
  ])('%s in chunks of %i gives the same rows, a few at a time', async (encoding, size) => {
    const batches = await stream(Buffer.from(`\ufeff${text}`, encoding), size);
    expect(batches.flat()).toEqual(rows);
    expect(batches.length).toBeGreaterThan(2);
  });

  test('an early 1,234 waits for late evidence', async () => {
    const bytes = Buffer.from(`id;kg\nA;1,234\n${'filler;7\n'.repeat(30_000)}Z;0,5\n`);
    expect((await stream(bytes, 4096)).flat()[0]).toEqual(['A', 1.234]);
  });

  test('problems come at the end, with their rows', async () => {
    const bytes = Buffer.from(`id,kg\n${'filler,7\n'.repeat(30_000)}Z,x\n`);
    expect(await refusal(stream(bytes, 4096))).toMatch(/^t.csv, row 30002, column kg/);
  });
});

test.each(["'_x000D_", "''_x000D_", "'=1", ' a', 'a\r', 'Total'])('%j survives a round trip', async (id) => {
  expect(
    await read(
      csvText([
        ['id', 'kg'],
        [id, 1],
      ]),
    ),
  ).toEqual([[id, 1]]);
});

test('the writer leaves no text that a spreadsheet would run', () => {
  expect(csvText([['=1+1', '+a', '-b', '@c', '\t=d', 'e;=f', -5, NaN, undefined, "'s-Hertogenbosch"]])).toBe(
    `'=1+1,'+a,'-b,'@c,"'\t=d","e;=f",-5,,,'s-Hertogenbosch\n`,
  );
});
