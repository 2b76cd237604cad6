import { InputError } from '../../bindings/model/errors.js';
import { greatCircleKm } from '../../bindings/model/network/great-circle.js';
import { implausibilities } from '../../bindings/model/network/plausibility/index.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { networkCsvFiles, networkWorkbook, readNetwork, type NamedBytes } from '../../bindings/files/index.js';
import { MOST_FILE_BYTES, MOST_ROWS } from '../../bindings/files/tables/limits.js';
import { cpuTimes, type BenchContext, type Suite, type Table } from '../suite.js';

const PERIODS = 12;

const textFile = (name: string, text: string): NamedBytes => ({ name, bytes: new TextEncoder().encode(text) });
const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');

/** As a German spreadsheet saves it, which takes every number and date off the fast path. */
function inGerman({ name, bytes }: NamedBytes): NamedBytes {
  const text = new TextDecoder().decode(bytes).replaceAll(',', ';').replaceAll('.', ',');
  return textFile(name, text.replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3.$2.$1').replaceAll('\n', '\r\n'));
}

async function reading(context: BenchContext): Promise<Table> {
  const sizes = context.quick ? [10, 100] : [1000, 10_000];
  const times: Record<string, number>[] = [];
  for (const hospitals of sizes) {
    const network = generateNetwork({ hospitals, centers: 200, existing: 50, landfills: 20, periods: PERIODS });
    // Matrices would add rows of links to those of waste.
    network.collection = network.disposal = { cost: { perKm: 0.002 } };
    for (const hospital of network.hospitals) hospital.waste = hospital.waste.map((kg) => Math.round(kg) + 0.5);
    const csv = await networkCsvFiles(network);
    const forms = {
      CSV: csv,
      'CSV, semicolons and decimal commas': csv.map(inGerman),
      '.xlsx': [{ name: 'network.xlsx', bytes: await networkWorkbook(network) }],
    };
    for (const [form, files] of Object.entries(forms)) {
      const last = (await readNetwork(files)).hospitals.at(-1)!;
      if (String(last.waste) !== String(network.hospitals.at(-1)!.waste)) throw new Error(`${form} was misread`);
    }
    const tasks = Object.entries(forms).map(([form, files]) => [form, () => readNetwork(files)] as const);
    times.push(await cpuTimes(Object.fromEntries(tasks), context));
  }
  const [few, many] = sizes.map((hospitals) => `${(hospitals * PERIODS).toLocaleString('en-US')} rows, ms`);
  return {
    title: 'Reading a network from tables',
    method: 'Median CPU time of `readNetwork`, validation included, by the rows of waste.',
    rows: Object.keys(times[0]).map((form) => ({
      form,
      [few]: times[0][form],
      [many]: times[1][form],
      ratio: times[1][form] / times[0][form],
    })),
  };
}

async function judging(context: BenchContext): Promise<Table> {
  const hospitals = context.quick ? 100 : 10_000;
  const network = generateNetwork({ hospitals, centers: 200, existing: 50, landfills: 20, periods: PERIODS });
  const distanceKm = network.hospitals.map((from) =>
    Array.from(greatCircleKm([from], network.centers), (km) => 1.3 * km),
  );
  const withRoads = { ...network, collection: { ...network.collection, distanceKm } };
  const times = await cpuTimes(
    { 'great circles': () => implausibilities(network), 'road distances': () => implausibilities(withRoads) },
    context,
  );
  return {
    title: 'Looking for implausible data',
    method: `Median CPU time for a valid synthetic network of ${hospitals.toLocaleString('en-US')} hospitals and 200 centers.`,
    rows: Object.entries(times).map(([distances, ms]) => ({ distances, ms })),
  };
}

async function refusing(context: BenchContext): Promise<Table> {
  const tables = (hospitals: number, centers: number, waste: Uint8Array | string): NamedBytes[] => [
    textFile('hospitals.csv', `id\n${lines(hospitals, (h) => `H${h}`)}`),
    textFile('centers.csv', `id,kind,capacity\n${lines(centers, (c) => `C${c},existing,1`)}`),
    textFile('landfills.csv', 'id\nD1\n'),
    typeof waste === 'string'
      ? textFile('waste.csv', `hospital,period,kg\n${waste}`)
      : { name: 'waste.csv', bytes: waste },
  ];
  const cases: Record<string, () => NamedBytes[]> = {
    'file size': () => tables(1, 1, new Uint8Array(MOST_FILE_BYTES + 1)),
    rows: () => tables(1, 1, 'H1,2020-06-08,1910.5\n'.repeat(MOST_ROWS)),
    'hospitals × centers, 100,000 × 200': () => tables(100_000, 200, ''),
    'hospitals × centers × periods, 10,000 × 200 × 60, sorted by period': () =>
      tables(
        10_000,
        200,
        lines(600_000, (i) => `H${i % 10_000},${Math.floor(i / 10_000)},1`),
      ),
  };
  const rows: Table['rows'] = [];
  for (const [limit, make] of Object.entries(cases).slice(0, context.quick ? 1 : undefined)) {
    const files = make();
    const refuse = async (): Promise<void> => {
      const error = await readNetwork(files).catch((reason: unknown) => reason);
      if (!(error instanceof InputError && error.message.includes('limit')))
        throw new Error(`${limit} was not refused`);
    };
    const { ms } = await cpuTimes({ ms: refuse }, context);
    rows.push({ limit, ms });
  }
  return {
    title: 'Refusing what is too large',
    method: 'Median CPU time until the error.',
    rows,
  };
}

const suite: Suite = async (context) => [await reading(context), await judging(context), await refusing(context)];

export default suite;
