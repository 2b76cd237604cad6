import { InputError, type Problem } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { LISTS } from '../../model/network/fields.js';
import { sizeProblems } from '../../model/network/limits.js';
import type { DraftOptions, NetworkDraft } from './draft.js';
import { isZip } from '../tables/encoding.js';
import type { TableSpec } from '../tables/header.js';
import { checkFileSize } from '../tables/limits.js';
import type { Batch, NamedBytes, TableOptions } from '../tables/options.js';
import { batchesOf, checkWholeFile, growTable } from '../tables/read.js';
import type { Table } from '../tables/table.js';
import { Assembly, listedPeriods, type AllSeries, type Tables } from './assemble.js';
import { isForeignTable, mentions } from './foreign.js';
import { assignTables, stemOf, tableNamed, type Labelled } from './names.js';
import { SCHEMAS, type TableName } from './schema.js';
import { Series } from './series.js';

/** A file that is read only if it turns out to be one of the tables. */
export interface LazyFile {
  name: string;
  load(): Promise<NamedBytes>;
}

interface Entry extends Labelled {
  batches(spec: TableSpec, options: TableOptions): AsyncIterable<Batch> | Iterable<Batch>;
}

/** What sets the size comes first, so that a network that is too large is refused early. */
const ORDER: TableName[] = [
  'centers',
  'hospitals',
  'landfills',
  'periods',
  'scenarios',
  'waste',
  'capacity',
  'network',
  'settings',
  'rates',
  'links',
];

async function entriesOf(file: NamedBytes | LazyFile): Promise<Entry[]> {
  const label = stemOf(file.name);
  if ('bytes' in file && isZip(file.bytes)) {
    checkFileSize(file.name, file.bytes.length);
    const { Workbook } = await import('../tables/xlsx/workbook.js');
    const workbook = new Workbook(file);
    const isOneTable = workbook.sheets.length === 1 && !tableNamed(workbook.sheets[0]) && tableNamed(label);
    return workbook.sheets.map((sheet) => ({
      label: isOneTable ? label : sheet,
      place: workbook.placeOf(sheet),
      batches: () => workbook.batches(sheet),
    }));
  }
  async function* batches(spec: TableSpec, options: TableOptions): AsyncGenerator<Batch> {
    const loaded = 'bytes' in file ? file : await file.load();
    checkWholeFile(loaded);
    yield* batchesOf(loaded, spec, options);
  }
  return [{ label, place: file.name, batches }];
}

/** The files and sheets, but for those that only share a table's name. */
async function ownEntries(files: (NamedBytes | LazyFile)[], options: TableOptions): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const file of files) {
    for (const entry of await entriesOf(file)) {
      const table = tableNamed(entry.label);
      if (table && (await isForeignTable(table, entry.batches, options))) {
        const [first, second] = SCHEMAS[table].columns.map(({ name }) => quoted(name));
        options.onWarning?.({
          place: entry.place,
          cause: `ignored, since it lacks the columns ${first} and ${second}`,
        });
      } else entries.push(entry);
    }
  }
  return entries;
}

/** A table with no proof of its decimal mark takes that of the tables that were saved in the same way, if they agree. */
function shareMarks(tables: Table[]): void {
  for (const { marks } of tables) {
    const proved = new Set(
      tables.flatMap((other) => (other.marks.delimiter === marks.delimiter ? [...other.marks.proved] : [])),
    );
    if (proved.size === 1) [marks.inherited] = proved;
  }
}

/** Reads a network from CSV files and workbooks. `name` is what messages call the whole. */
export async function gatherNetwork(
  name: string,
  files: (NamedBytes | LazyFile)[],
  options: DraftOptions,
  needsWaste: boolean,
): Promise<NetworkDraft> {
  const entries = await ownEntries(files, options);
  const assigned = assignTables(name, entries, needsWaste ? [...LISTS, 'waste'] : [...LISTS], options.onWarning);
  const replaced = options.periods && assigned.get('waste');
  if (replaced) assigned.delete('waste');
  if (
    replaced &&
    assigned.has('scenarios') &&
    (await mentions(replaced.batches, SCHEMAS.waste, ['scenario'], options))
  ) {
    const cause = "is not read, so the forecast takes the place of the scenarios' waste too";
    options.onWarning?.({ place: replaced.place, cause });
  }
  if (!assigned.has('rates') && !assigned.has('links')) {
    options.onWarning?.({
      place: name,
      cause: 'has neither a rates nor a links table, so transport is free of cost, risk and CO2',
    });
  }
  const tables: Partial<Tables> = {};
  const series: AllSeries = {};
  const problems: Problem[] = [];
  let periods = options.periods;
  const tooLarge = (): Problem[] => {
    const [hospitals, centers, landfills] = LISTS.map((list) => tables[list]?.length || 1);
    const counts = [tables.periods, periods, series.waste?.spellings, series.capacity?.spellings].map(
      (list) => list?.length ?? 1,
    );
    return sizeProblems({ hospitals, centers, landfills, periods: Math.max(...counts) }, tables.scenarios?.length).map(
      ({ cause }) => ({
        place: name,
        cause,
      }),
    );
  };
  for (const key of ORDER.filter((table) => assigned.has(table))) {
    try {
      for await (const table of growTable(assigned.get(key)!.batches(SCHEMAS[key], options), SCHEMAS[key], options)) {
        tables[key] = table;
        if (key === 'waste' || key === 'capacity')
          (series[key] ??= new Series(table, key === 'waste' ? 'hospital' : 'center', periods)).scan();
        if (tooLarge().length > 0) break;
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // An optional table may be left empty.
      const isUnused = ['links', 'capacity'].includes(key) && error.problems[0].cause === 'is empty';
      if (isUnused) options.onWarning?.(error.problems[0]);
      else problems.push(...error.problems);
    }
    if (tooLarge().length > 0) throw new InputError(tooLarge());
    if (key === 'periods' && tables.periods) periods = listedPeriods(tables.periods);
  }
  if (problems.length > 0) throw new InputError(problems);
  shareMarks(Object.values(tables));
  return new Assembly(tables as Tables, series, periods, options).network();
}
