import { InputError } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { readFis } from './read.js';
import type { FuzzyRule, FuzzySystem, FuzzyVariable } from './types.js';

function name(text: string): string {
  if (/[\r\n]/.test(text)) throw new InputError({ place: 'model', cause: `the name ${quoted(text)} has a line break` });
  return `'${text.replaceAll("'", "''")}'`;
}

function numbers(values: readonly number[]): string {
  return `[${values.join(' ').replaceAll('Infinity', 'Inf')}]`;
}

function variableLines(side: string, variable: FuzzyVariable, index: number): string[] {
  return [
    '',
    `[${side}${index + 1}]`,
    `Name=${name(variable.name)}`,
    `Range=${numbers(variable.range)}`,
    `NumMFs=${variable.terms.length}`,
    ...variable.terms.map((term, i) => `MF${i + 1}=${name(term.name)}:${name(term.shape)},${numbers(term.parameters)}`),
  ];
}

function ruleLine({ inputs, outputs, weight, connective }: FuzzyRule): string {
  return `${inputs.join(' ')}, ${outputs.join(' ')} (${weight}) : ${{ and: 1, or: 2 }[connective] ?? connective}`;
}

/** A system as the text of a MATLAB .fis file, which reads back as the same system. */
export function writeFis(system: FuzzySystem): string {
  return [
    '[System]',
    `Name=${name(system.name)}`,
    "Type='mamdani'",
    'Version=2.0',
    `NumInputs=${system.inputs.length}`,
    `NumOutputs=${system.outputs.length}`,
    `NumRules=${system.rules.length}`,
    `AndMethod=${name(system.and)}`,
    `OrMethod=${name(system.or)}`,
    `ImpMethod=${name(system.implication)}`,
    `AggMethod=${name(system.aggregation)}`,
    "DefuzzMethod='centroid'",
    ...system.inputs.flatMap((variable, i) => variableLines('Input', variable, i)),
    ...system.outputs.flatMap((variable, i) => variableLines('Output', variable, i)),
    '',
    '[Rules]',
    ...system.rules.map(ruleLine),
    '',
  ].join('\n');
}

/** A copy of a system that was built in code, held to the same checks as a file. */
export function checkedSystem(system: FuzzySystem): FuzzySystem {
  try {
    return readFis(writeFis(system), 'model, as writeFis gives it');
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new InputError({ place: 'model', cause: 'is not a fuzzy system; parseFis reads one from a .fis file' });
  }
}
