import { quoted } from '../../model/format.js';
import { csvText } from '../../files/tables/csv-writer.js';
import type { ByteSource, TableOptions } from '../../files/tables/options.js';
import { streamTable } from '../../files/tables/read.js';
import type { Table } from '../../files/tables/table.js';
import { answersOf } from './answers.js';
import { createEngine, type EngineOptions } from './engine.js';
import { RowTally } from './tally.js';
import type { FuzzySystem } from './types.js';

export interface InferOptions extends TableOptions, EngineOptions {
  /** Whether each row starts with its inputs. */
  withInputs?: boolean;
}

function readColumn(table: Table, name: string): Float64Array {
  const c = table.column(name);
  const column = new Float64Array(table.length);
  for (let r = 0; r < column.length; r++) {
    const value = table.number(r, c);
    if (value === undefined) table.report(r, c, 'is blank');
    else column[r] = value;
  }
  return column;
}

function* csvChunks(header: string[], batches: Float64Array[][]): Generator<string> {
  yield csvText([header]);
  // Readers skip an empty line, and would then pair the later rows with the wrong inputs.
  const none = header.length === 1 ? '""' : '';
  for (const columns of batches) {
    let text = '';
    for (let r = 0; r < columns[0].length; r++) {
      for (let c = 0; c < columns.length; c++)
        text += `${Number.isNaN(columns[c][r]) ? none : columns[c][r]}${c + 1 < columns.length ? ',' : '\n'}`;
    }
    yield text;
  }
}

/** Runs a system on a table's rows, and gives the outputs as chunks of CSV once every row has proved sound. */
export async function inferTable(
  system: FuzzySystem,
  file: ByteSource,
  options: InferOptions,
): Promise<Iterable<string>> {
  const engine = await createEngine(system, options);
  const columns = system.inputs.map((input) => ({
    name: input.name,
    type: 'number' as const,
    answers: answersOf(input),
  }));
  const [outside, unanswered] = [system.inputs, system.outputs].map((variables) => variables.map(() => new RowTally()));
  const batches: Float64Array[][] = [];
  for await (const table of streamTable(file, { columns, others: 'ignore' }, options)) {
    const inputs = system.inputs.map(({ name }) => readColumn(table, name));
    if (table.problems.count > 0) continue;
    const { outputs, none, outOfRange } = engine.evaluate(inputs);
    system.inputs.forEach(({ range: [low, high] }, i) => {
      if (outOfRange[i] > 0) inputs[i].forEach((x, r) => (x < low || x > high) && outside[i].add(table.rowNumber(r)));
    });
    outputs.forEach((column, i) => {
      if (none[i] > 0) column.forEach((y, r) => Number.isNaN(y) && unanswered[i].add(table.rowNumber(r)));
    });
    batches.push(options.withInputs ? [...inputs, ...outputs] : outputs);
  }

  const warn = (tally: RowTally, cause: string): void => {
    if (tally.count > 0) options.onWarning?.({ place: file.name, cause });
  };
  system.inputs.forEach(({ name, range }, i) =>
    warn(outside[i], `${quoted(name)} is out of range (${range.join(' to ')}) in ${outside[i]}; taken as it is`),
  );
  system.outputs.forEach(({ name }, i) =>
    warn(unanswered[i], `no rule fires for ${quoted(name)} in ${unanswered[i]}; left empty`),
  );
  const header = [...(options.withInputs ? system.inputs : []), ...system.outputs].map(({ name }) => name);
  return csvChunks(header, batches);
}
