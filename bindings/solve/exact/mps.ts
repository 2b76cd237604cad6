import { InputError } from '../../model/errors.js';
import { formatNumber } from '../../model/format.js';
import type { Triple } from '../../model/network/arrays.js';
import type { Network } from '../../model/network/types.js';
import { Formulation } from './formulation.js';
import { bestLandfills, toInstance, weigh } from './instance.js';
import { solveOverflow } from './overflow.js';
import type { LinearProgram } from './program.js';

/** The model is built in memory, at about 300 bytes a flow. */
const MOST_FLOWS = 5_000_000;
const LINES_A_CHUNK = 20_000;

/** Each column's entries, as the MPS format lists them. */
function byColumn({ lower, starts, indices, values }: LinearProgram): (j: number) => [row: number, value: number][] {
  const first = new Int32Array(lower.length).fill(-1);
  const [next, rowOf] = [new Int32Array(indices.length), new Int32Array(indices.length)];
  for (let row = starts.length - 2; row >= 0; row--) {
    for (let i = starts[row]; i < starts[row + 1]; i++)
      [rowOf[i], next[i], first[indices[i]]] = [row, first[indices[i]], i];
  }
  return (j) => {
    const entries: [number, number][] = [];
    for (let i = first[j]; i >= 0; i = next[i]) entries.push([rowOf[i], values[i]]);
    return entries;
  };
}

/** Free MPS. Every row of the formulation is an equation or an upper limit. */
function* lines(formulation: Formulation, weights: Triple, overflowKg: number): Generator<string> {
  const { program, objectives } = formulation;
  const { lower, upper, integrality, rowLower, rowUpper } = program;
  const names = formulation.columnNames();
  const entriesOf = byColumn(program);
  yield `* medwaste: minimise ${weights[0]} cost + ${weights[1]} risk + ${weights[2]} CO2, at the least overflow (${overflowKg} kg).`;
  yield '* Hospitals h, centers c and periods t count from 1, in the order of the network.';
  yield '* x_h_c_t: kg collected. u_h_t: kg of backlog. on_c_t: the center runs. built_c: it is established.';
  yield 'NAME medwaste FREE\nROWS\n N value';
  for (const [row, most] of rowUpper.entries()) yield ` ${rowLower[row] === most ? 'E' : 'L'} r${row}`;
  yield 'COLUMNS';
  for (const [j, name] of names.entries()) {
    if (integrality[j]) yield " marker 'MARKER' 'INTORG'";
    yield ` ${name} value ${weigh(objectives, j, weights)}`;
    for (const [row, value] of entriesOf(j)) yield ` ${name} r${row} ${value}`;
    if (integrality[j]) yield " marker 'MARKER' 'INTEND'";
  }
  yield 'RHS';
  for (const [row, most] of rowUpper.entries()) if (most !== 0) yield ` rhs r${row} ${most}`;
  yield 'BOUNDS';
  for (const [j, name] of names.entries()) {
    if (lower[j] !== 0) yield ` LO bounds ${name} ${lower[j]}`;
    if (upper[j] < Infinity) yield ` UP bounds ${name} ${upper[j]}`;
  }
  yield 'ENDATA';
}

function* chunks(source: Iterable<string>): Generator<string> {
  let chunk: string[] = [];
  for (const line of source) {
    if (chunk.push(line) < LINES_A_CHUNK) continue;
    yield `${chunk.join('\n')}\n`;
    chunk = [];
  }
  if (chunk.length > 0) yield `${chunk.join('\n')}\n`;
}

/** The MILP of `exact` as the text of an MPS file. Its optimum is the least weighted sum. */
export async function networkMps(network: Network, weights: Triple): Promise<Iterable<string>> {
  const flows = network.hospitals.length * network.centers.length * network.periods.length;
  if (flows > MOST_FLOWS) {
    const size = `hospitals × centers × periods is ${formatNumber(flows)}, above ${formatNumber(MOST_FLOWS)}`;
    throw new InputError({ place: 'network', cause: `is too large for an MPS file: ${size}` });
  }
  const scaled = toInstance(network);
  const least = await solveOverflow(scaled);
  const instance = { ...scaled, unit: 1 };
  return chunks(lines(new Formulation(instance, least, bestLandfills(instance, weights)), weights, least.kg));
}
