import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../bindings/model/errors.js';
import { networkProblems } from '../../bindings/model/network/parse.js';
import { contradictions } from '../../bindings/model/network/rules.js';
import { networkCsvFiles, networkWorkbook, readNetwork } from '../../bindings/files/index.js';
import { csvFiles, file, NETWORK, sheetRows, workbook } from './support.js';

const AWKWARD = [
  ...[
    '=1+1',
    '+',
    '-5',
    '@a',
    "'",
    "'=a",
    "''",
    "'s",
    ' a',
    'a ',
    '007',
    '7',
    '1,234',
    'a;b',
    'a, "b"',
    '"',
    'a\r\nb',
    'a\nb',
    '\ta',
  ],
  ...[
    'Total',
    'sum',
    'id',
    'period',
    'kg',
    'closed',
    '#N/A',
    '```',
    'sep=;',
    '__proto__',
    'constructor',
    '_x000D_',
    "'_x000D_",
    'SUM',
    '_x005F_x0041_',
  ],
  ...[
    'e\u0301',
    'é',
    '\u00a0a',
    '۱',
    '1',
    '\0',
    '\ud800',
    '\ufeffa',
    '\ufffd',
    '\ufdd0',
    '<a>&amp;',
    '😀',
    '\x1a',
    '|',
  ],
  ...['2020-06-08', '2020-06', '03/04/2021', '43990', 'week 2', 'week 10', 'March'],
];
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 3 }),
  fc.string({ unit: 'binary', maxLength: 4 }),
);
const ids = fc.uniqueArray(
  text.filter((id) => id.trim() !== ''),
  { minLength: 1, maxLength: 3 },
);
const within = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
const amount = fc.oneof(
  within(0, 1e9),
  fc.nat(99_999).map((n) => n / 1000),
  fc.nat(9),
);
const listOf = (item, { length }) => fc.array(item, { minLength: length, maxLength: length });
const record = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const amounts = (names) => Object.fromEntries(names.split(' ').map((name) => [name, amount]));

const networks = fc
  .tuple(ids, ids, ids, ids, fc.boolean())
  .chain(([periods, hospitals, centers, landfills, shared]) => {
    if (shared) centers = landfills = hospitals;
    const places = (list, required, optional, more) =>
      fc.tuple(
        ...list.map((id) =>
          record(
            { id: fc.constant(id), lat: within(-90, 90), lon: within(-180, 180), ...required },
            { name: text, ...amounts(optional), ...more },
          ),
        ),
      );
    const leg = (origins, targets, measures) => {
      const matrix = listOf(listOf(fc.option(amount, { freq: 3 }), targets), origins);
      const value = fc.oneof(amount, record({ perKm: amount }), matrix);
      const fields = { distanceKm: matrix, ...Object.fromEntries(measures.map((measure) => [measure, value])) };
      return record({}, fields).filter((values) => Object.keys(values).length > 0);
    };
    const center = {
      kind: fc.constantFrom('existing', 'temporary'),
      capacity: fc.oneof(amount, listOf(amount, periods)),
    };
    const byPeriod = (number) => fc.oneof(number, listOf(number, periods));
    const positive = fc.oneof(
      within(0.01, 99),
      fc.integer({ min: 1, max: 9999 }).map((n) => n / 1000),
    );
    const scenario = (name) =>
      record(
        { name: fc.constant(name), probability: positive },
        {
          waste: listOf(listOf(amount, periods), hospitals),
          wasteFactor: byPeriod(within(0, 1)),
          closed: fc.shuffledSubarray(centers, { minLength: 1 }),
        },
      );
    const rules = record(
      { clearAtEnd: fc.boolean() },
      {
        ...amounts('establishmentBudget maxDistanceKm maxWaitDays'),
        maxEstablished: fc.nat(9),
        singleSource: fc.constantFrom('period', 'always', false),
      },
    );
    return record(
      {
        version: fc.constant(1),
        periods: fc.constant(periods),
        hospitals: places(hospitals, { waste: listOf(amount, periods) }, 'severity storage initialBacklog', {
          servedBy: fc.constantFrom(...centers),
        }),
        centers: places(
          centers,
          center,
          'operatingCost treatmentCost treatmentRisk density treatmentCo2 establishmentCost setupCost establishmentCo2',
          { force: fc.constantFrom('established', 'operating', 'closed'), site: text, residueShare: within(0, 10) },
        ),
        landfills: places(landfills, {}, 'burialCost'),
      },
      {
        name: text,
        currency: text,
        periodDays: byPeriod(positive),
        rules,
        scenarios: ids.chain((names) => fc.tuple(...names.map(scenario))),
        collection: leg(hospitals, centers, ['cost', 'risk', 'density', 'co2']),
        disposal: leg(centers, landfills, ['cost', 'co2']),
      },
    );
  })
  .filter((network) => contradictions(network).length === 0);

const RUNS = Number(process.env.PROPERTY_RUNS ?? 200);
const check = (property, share = 1) => fc.assert(property, { seed: 5, numRuns: RUNS * share });

test('any network comes back from CSV files', async () => {
  await check(
    fc.asyncProperty(networks, async (network) => {
      expect(await readNetwork(await networkCsvFiles(network))).toEqual(network);
    }),
    2,
  );
});

test('any network comes back from a workbook', async () => {
  await check(
    fc.asyncProperty(networks, async (network) => {
      expect(await readNetwork([file('n.xlsx', await networkWorkbook(network))])).toEqual(network);
    }),
    0.5,
  );
});

const noise = fc.oneof(
  fc.uint8Array({ maxLength: 4 }),
  fc.constantFrom(...'",;\t\n\r-.e09<>/'.split(''), '</c>', '1e999', ...AWKWARD).map((piece) => Buffer.from(piece)),
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), noise), { minLength: 1, maxLength: 4 });

function damaged(bytes, changes) {
  return changes.reduce((before, [seed, cut, inserted]) => {
    const at = seed % (before.length + 1);
    return Buffer.concat([before.subarray(0, at), inserted, before.subarray(at + cut)]);
  }, bytes);
}

/** Gives the network if the files are read; they may be refused, but only with an InputError. */
async function readOrRefuse(files) {
  const network = await readNetwork(files).catch((error) => {
    expect(error).toBeInstanceOf(InputError);
  });
  if (network) expect(networkProblems(network)).toEqual([]);
  return network;
}

test('damaged CSV or JSON gives a valid network or a clear error', async () => {
  const files = csvFiles({
    links: 'from,to,distanceKm,cost,closed\n007,E1,12.5,1,\nL1,D1,,,yes\n',
    capacity: 'center,2020-06-08\nE1,10\n',
    periods: 'period\n2020-06-08\n2020-06-15\n',
    network: 'version,name\n1,Town\n',
    settings: 'setting,value\nperiodDays,7; 7\nmaxWaitDays,48 hours\n',
    scenarios: 'name,probability,wasteFactor,closed\nlow,80%,,\nhigh,20%,1; 2,E1\n',
  });
  const json = file('n.json', JSON.stringify(NETWORK));
  await check(
    fc.asyncProperty(fc.nat(files.length), edits, async (i, changes) => {
      const { name, bytes } = files[i] ?? json;
      const broken = file(name, damaged(bytes, changes));
      await readOrRefuse(files[i] ? files.with(i, broken) : [broken]);
    }),
    6,
  );
});

test('a damaged workbook gives the same network or a clear error', async () => {
  const { bytes } = workbook(sheetRows());
  const overwrite = fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)).map(([at, byte]) => bytes.with(at, byte));
  await check(
    fc.asyncProperty(
      fc.oneof(
        overwrite,
        edits.map((changes) => damaged(bytes, changes)),
      ),
      async (broken) => {
        expect((await readOrRefuse([file('n.xlsx', broken)])) ?? NETWORK).toEqual(NETWORK);
      },
    ),
    2,
  );
});

test('a workbook with a malformed sheet gives a valid network or a clear error', async () => {
  const rates =
    '<row r="1"><c r="A1" t="str"><v>leg</v></c><c t="inlineStr"><is><t>measure</t></is></c><c t="str"><v>value</v></c></row><row><c t="str"><v>disposal</v></c><c t="str"><v>co2</v></c><c s="1"><f>1</f><v>2</v></c></row>';
  await check(
    fc.asyncProperty(edits, async (changes) => {
      await readOrRefuse([workbook({ ...sheetRows(), rates: damaged(Buffer.from(rates), changes).toString() })]);
    }),
  );
});
