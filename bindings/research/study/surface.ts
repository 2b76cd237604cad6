import { InputError, type Problem } from '../../model/errors.js';
import { defaultModel } from '../../forecast/model.js';
import { counted, formatNumber, quoted } from '../../model/format.js';
import { createEngine } from '../../forecast/fuzzy/engine.js';
import type { FuzzySystem, FuzzyVariable } from '../../forecast/fuzzy/types.js';
import { didYouMean } from '../../model/suggest.js';
import { inWords } from './text.js';
import type { Study, Table } from './types.js';

export interface Surface {
  /** Default: the model that `forecast` uses. */
  system?: FuzzySystem;
  /** The names of two inputs. */
  inputs: string[];
  /** Default: the first. */
  output?: string;
  /** The values of other inputs; those left out are healthy in the default model, else mid-range. */
  held: Map<string, number>;
  /** Points along each input. */
  points: number;
}

/** The answers of a person with no symptom, for the inputs of the default model. */
const HEALTHY: Record<string, number> = { oxygen: 98, coughDays: 0, feverDays: 0, acheDays: 0, smellLoss: 0 };

const PRINTED_POINTS = 8;

function steps({ range: [low, high] }: FuzzyVariable, count: number): number[] {
  return Array.from({ length: count }, (_, i) => Number((low + ((high - low) * i) / (count - 1)).toPrecision(12)));
}

function check(system: FuzzySystem, { inputs, output, held }: Surface): void {
  const problems: Problem[] = [];
  const find = (place: string, name: string, variables: FuzzyVariable[]): FuzzyVariable | undefined => {
    const names = variables.map((variable) => variable.name);
    const hint = didYouMean(name, names) || `; it has ${names.map(quoted).join(', ')}`;
    if (!names.includes(name)) problems.push({ place, cause: `the model has no ${quoted(name)}${hint}` });
    return variables[names.indexOf(name)];
  };
  if (inputs.length !== 2 || inputs[0] === inputs[1]) {
    problems.push({ place: '--surface', cause: 'must name two different inputs, such as feverDays,acheDays' });
  }
  for (const name of inputs) find('--surface', name, system.inputs);
  if (output !== undefined) find('--output', output, system.outputs);
  for (const [name, value] of held) {
    const [low, high] = find('--hold', name, system.inputs)?.range ?? [value, value];
    if (inputs.includes(name)) problems.push({ place: '--hold', cause: `${quoted(name)} is an axis of the surface` });
    else if (value < low || value > high)
      problems.push({ place: '--hold', cause: `${quoted(name)} must be from ${low} to ${high}` });
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** A fuzzy system's output over two of its inputs, with the others held still. */
export async function surface(request: Surface): Promise<Study> {
  const { system = defaultModel(), inputs, held, points } = request;
  check(system, request);
  const [x, y] = inputs.map((name) => system.inputs.find((input) => input.name === name)!);
  const index = Math.max(
    0,
    system.outputs.findIndex(({ name }) => name === request.output),
  );
  const output = system.outputs[index].name;
  const valueOf = ({ name, range }: FuzzyVariable): number =>
    held.get(name) ?? (request.system ? (range[0] + range[1]) / 2 : HEALTHY[name]);
  const engine = await createEngine(system);
  const sample = (count: number): { x: number; y: number; z?: number }[] => {
    const grid = steps(y, count).flatMap((atY) => steps(x, count).map((atX) => ({ x: atX, y: atY })));
    const columns = system.inputs.map((input) =>
      grid.map((at) => (input === x ? at.x : input === y ? at.y : valueOf(input))),
    );
    const heights = engine.evaluate(columns).outputs[index];
    return grid.map((at, i) => ({ ...at, z: Number.isNaN(heights[i]) ? undefined : heights[i] }));
  };

  const data = sample(points);
  const coarse = sample(PRINTED_POINTS);
  const overview: Table = {
    name: 'overview',
    title: `${output} by ${y.name} (rows) and ${x.name} (columns)`,
    columns: { y: y.name, ...Object.fromEntries(steps(x, PRINTED_POINTS).map((at) => [`x=${at}`, formatNumber(at)])) },
    rows: steps(y, PRINTED_POINTS).map((atY) => ({
      y: atY,
      ...Object.fromEntries(coarse.filter((at) => at.y === atY).map((at) => [`x=${at.x}`, at.z])),
    })),
  };
  const fired = data.flatMap(({ z }) => z ?? []).sort((a, b) => a - b);
  const others = system.inputs.filter((input) => input !== x && input !== y);
  const still = others.map((input) => `${input.name} ${formatNumber(valueOf(input))}`);
  return {
    name: 'surface',
    title: `Fuzzy surface of ${output} over ${x.name} and ${y.name}`,
    method: `${points} × ${points} points of the model ${quoted(system.name)}${still.length > 0 ? `, with ${inWords(still)}` : ''}.`,
    settings: {
      x: x.name,
      y: y.name,
      z: output,
      held: Object.fromEntries(others.map((input) => [input.name, valueOf(input)])),
    },
    findings: [
      ...(fired.length > 0
        ? [`The output runs from ${formatNumber(fired[0])} to ${formatNumber(fired.at(-1)!)}.`]
        : []),
      ...(fired.length < data.length ? [`No rule fires at ${counted(data.length - fired.length, 'point')}.`] : []),
    ],
    tables: [
      { name: 'surface', title: 'Surface', columns: { x: x.name, y: y.name, z: output }, rows: data, shown: 'nowhere' },
      overview,
    ],
    figures: [
      {
        title: 'Surface',
        panels: [
          { title: '', kind: 'surface', x: { label: x.name }, y: { label: y.name }, z: { label: output }, data },
        ],
      },
    ],
  };
}
