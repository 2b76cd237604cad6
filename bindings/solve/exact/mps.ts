import { InputError } from '../../model/errors.js';
import type { Triple } from '../../model/network/arrays.js';
import type { Network } from '../../model/network/types.js';
import { OBJECTIVES } from '../../model/result/front.js';
import type { Limits } from '../../model/result/types.js';
import { Formulation } from './formulation.js';
import { excessSize, landfillsFor, toInstance, weigh } from './instance.js';
import { leastOverflow } from './least-overflow.js';
import { limitRows, toTriple } from './limits.js';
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

/** The comments that head the file. */
function* legend(network: Network, weights: Triple, overflowKg: number, limits: Limits = {}): Generator<string> {
  yield `medwaste: minimise ${weights[0]} cost + ${weights[1]} risk + ${weights[2]} CO2, at the least overflow (${overflowKg} kg).`;
  yield 'Hospitals h, centers c and periods t count from 1, in the order of the network.';
  yield 'x_h_c_t: kg collected. u_h_t: kg of backlog. on_c_t: the center runs. built_c: it is established.';
  if (network.rules?.singleSource) yield 'source_h_c_t: from period t on, the hospital sends to this center alone.';
  if (network.scenarios) yield 'The number of the scenario follows t. The objectives and the overflow are means.';
  for (const key of OBJECTIVES) if (limits[key] !== undefined) yield `Limit: ${key} is at most ${limits[key]}.`;
}

/** Free MPS. Every row of the formulation is an equation or an upper limit. */
function* lines(formulation: Formulation, weights: Triple, comments: Iterable<string>): Generator<string> {
  const { program, objectives } = formulation;
  const { lower, upper, integrality, rowLower, rowUpper } = program;
  const names = formulation.columns.names(lower.length);
  const entriesOf = byColumn(program);
  for (const comment of comments) yield `* ${comment}`;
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

/**
 * The MILP of `exact` as the text of an MPS file. Its optimum is the least weighted sum; it is infeasible if no plan
 * meets the limits. The least overflow is found first, which under some rules takes a MILP of its own.
 */
export async function networkMps(network: Network, weights: Triple, limits?: Limits): Promise<Iterable<string>> {
  const size = excessSize(network, MOST_FLOWS);
  if (size) throw new InputError({ place: 'network', cause: `is too large for an MPS file: ${size}` });
  const scaled = toInstance(network);
  const least = await leastOverflow(scaled);
  const [instance, most] = [{ ...scaled, unit: 1 }, toTriple(limits)];
  const formulation = new Formulation(instance, least, landfillsFor(instance, weights, most));
  for (const row of limitRows(formulation.objectives, most)) formulation.program.endCeiling(row);
  return chunks(lines(formulation, weights, legend(network, weights, least.kg, limits)));
}
