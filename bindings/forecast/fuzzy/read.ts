import { counted, quoted } from '../../model/format.js';
import { didYouMean } from '../../model/suggest.js';
import { Faults, readName, readNumber, readNumbers, readSections, type Line, type Section } from './sections.js';
import { SHAPES, termFault } from './shapes.js';
import type { FuzzyRule, FuzzySystem, FuzzyTerm, FuzzyVariable, Shape } from './types.js';

export const MOST_FIS_BYTES = 4_000_000;
const MOST_VARIABLES = 1_000;
const MOST_TERMS = 1_000;
/** Rules × variables, which the engine's memory grows with. */
const MOST_CLAUSES = 500_000;

/** Octave's names for MATLAB's methods. */
const ALIASES = new Map([
  ['algebraic_product', 'prod'],
  ['algebraic_sum', 'probor'],
]);

/** A variable as the rules need it, also when some of it could not be read. */
interface Declared {
  label: string;
  terms: number;
  variable?: FuzzyVariable;
}

class Reader {
  constructor(private readonly faults: Faults) {}

  system(sections: Map<string, Section>): FuzzySystem {
    const { faults } = this;
    const head = sections.get('system');
    if (!head) faults.add(undefined, 'has no [System] section, so it is not a .fis file');
    else if (head.fields.has('typereductionmethod'))
      faults.add(head.fields.get('typereductionmethod'), 'type-2 systems are not supported');
    else this.method(head, 'Type', ['mamdani']);
    // The rest of another kind of system would only add noise.
    faults.raise();

    this.method(head!, 'DefuzzMethod', ['centroid']);
    const name = head!.fields.has('name') ? readName(head!.fields.get('name')!, faults) : '';
    for (const [key, { title }] of sections) {
      if (!/^(system|rules|(in|out)put[1-9]\d*)$/.test(key))
        faults.add(title, `unknown section ${quoted(title.text)}; expected System, Input1, Output1, … or Rules`);
    }
    const [inputs, outputs] = ['Input', 'Output'].map((side) => this.variables(sections, side));
    const rules = this.rules(sections, inputs, outputs);
    const joins = (connective: string): boolean =>
      rules.some((rule) => rule?.connective === connective && rule.inputs.filter(Boolean).length > 1);
    const aggregates = outputs.some((_, k) => rules.filter((rule) => rule?.outputs[k]).length > 1);
    const methods = {
      and: this.method(head!, 'AndMethod', ['min', 'prod'], joins('and')),
      or: this.method(head!, 'OrMethod', ['max', 'probor'], joins('or')),
      implication: this.method(head!, 'ImpMethod', ['min', 'prod']),
      aggregation: this.method(head!, 'AggMethod', ['sum', 'max', 'probor'], aggregates),
    };
    faults.raise();
    const whole = (list: Declared[]): FuzzyVariable[] => list.map(({ variable }) => variable!);
    return { name, ...methods, inputs: whole(inputs), outputs: whole(outputs), rules } as FuzzySystem;
  }

  private field(section: Section, key: string): Line | undefined {
    return (
      section.fields.get(key.toLowerCase()) ?? this.faults.add(section.title, `[${section.title.text}] has no ${key}`)
    );
  }

  /** A method that no rule uses may be empty or left out, and is then the first that is supported. */
  private method(head: Section, key: string, supported: string[], isUsed = true): string | undefined {
    if (!isUsed && !head.fields.has(key.toLowerCase())) return supported[0];
    const line = this.field(head, key);
    const written = line && readName(line, this.faults)?.trim().toLowerCase();
    if (written === undefined) return undefined;
    if (written === '' || written === 'none')
      return isUsed
        ? this.faults.add(line, `${key} is empty, but the rules need it; write ${supported.join(' or ')}`)
        : supported[0];
    const method = ALIASES.get(written) ?? written;
    if (supported.includes(method)) return method;
    return this.faults.add(line, `${key} ${quoted(written)} is not supported, only ${supported.join(', ')}`);
  }

  /** A count may be left out, but one that is wrong tells of a file that was cut short or edited by halves. */
  private checkCount(section: Section, key: string, actual: number, noun: string): void {
    const line = section.fields.get(key.toLowerCase());
    if (line && readNumber(line.text) !== actual)
      this.faults.add(line, `${key} is ${quoted(line.text)}, but the file gives ${counted(actual, noun)}`);
  }

  private variables(sections: Map<string, Section>, side: string): Declared[] {
    const kind = side.toLowerCase();
    const head = sections.get('system')!;
    const count = [...sections.keys()].filter((key) => key.startsWith(kind)).length;
    this.checkCount(head, `Num${side}s`, count, kind);
    if (count > MOST_VARIABLES) {
      this.faults.add(head.title, `${counted(count, kind)} are more than the limit of ${MOST_VARIABLES}`);
      return [];
    }
    const names = new Set<string | undefined>();
    return Array.from({ length: Math.max(1, count) }, (_, i) => {
      const section = sections.get(`${kind}${i + 1}`);
      if (!section) {
        this.faults.add(head.title, `there is no section [${side}${i + 1}]`);
        return { label: `${kind} ${i + 1}`, terms: Infinity };
      }
      const line = this.field(section, 'Name');
      const name = line && readName(line, this.faults);
      if (name?.trim() === '') this.faults.add(line, `the ${kind} needs a name, by which its column is found`);
      else if (name && names.has(name)) this.faults.add(line, `another ${kind} is also named ${quoted(name)}`);
      names.add(name);
      const [range, terms] = [this.range(section), this.terms(section)];
      const variable = { name, range, terms } as FuzzyVariable;
      return { label: `${kind} ${name ? quoted(name) : i + 1}`, terms: terms.length, variable };
    });
  }

  private range(section: Section): number[] | undefined {
    const line = this.field(section, 'Range');
    const ends = line && readNumbers(line, this.faults);
    if (!ends || (ends.length === 2 && ends[0] < ends[1] && Number.isFinite(ends[1] - ends[0]))) return ends;
    return this.faults.add(line, `Range must be two finite numbers, the lower first, not ${quoted(line.text)}`);
  }

  private terms(section: Section): (FuzzyTerm | undefined)[] {
    const count = [...section.fields.keys()].filter((key) => /^mf\d+$/.test(key)).length;
    this.checkCount(section, 'NumMFs', count, 'membership function');
    if (count > MOST_TERMS) this.faults.add(section.title, `has more than ${MOST_TERMS} membership functions`);
    return Array.from({ length: count }, (_, i) => {
      const line = this.field(section, `MF${i + 1}`);
      return line && this.term(line);
    });
  }

  private term(line: Line): FuzzyTerm | undefined {
    // From the right, since a name may hold any character.
    const bracket = line.text.lastIndexOf('[');
    const colon = line.text.lastIndexOf(':', bracket);
    if (bracket < 0 || colon < 0) return this.faults.add(line, "a membership function reads MF1='low':'trimf',[0 1 2]");
    const name = readName(line, this.faults, line.text.slice(0, colon).trim());
    const written = line.text.slice(colon + 1, bracket).trim();
    const shape = readName(line, this.faults, written.replace(/,$/, '').trim())?.trim().toLowerCase();
    const numbers = readNumbers(line, this.faults, line.text.slice(bracket));
    if (name === undefined || shape === undefined || !numbers) return undefined;
    if (!Object.hasOwn(SHAPES, shape)) {
      const known = Object.keys(SHAPES);
      const advice = didYouMean(shape, known) || `; use one of ${known.join(', ')}`;
      return this.faults.add(line, `the membership function ${quoted(shape)} is not supported${advice}`);
    }
    const term = { name, shape: shape as Shape, parameters: numbers.slice(0, SHAPES[shape as Shape].roles.length) };
    const fault = termFault(term);
    return fault ? this.faults.add(line, fault) : term;
  }

  private rules(sections: Map<string, Section>, inputs: Declared[], outputs: Declared[]): (FuzzyRule | undefined)[] {
    const head = sections.get('system')!;
    const { title, lines } = sections.get('rules') ?? { title: head.fields.get('numrules') ?? head.title, lines: [] };
    if (lines.length === 0) this.faults.add(title, 'the system has no rules');
    else this.checkCount(head, 'NumRules', lines.length, 'rule');
    if (lines.length * (inputs.length + outputs.length) <= MOST_CLAUSES)
      return lines.map((line) => this.rule(line, inputs, outputs));
    return [this.faults.add(title, `rules × variables is above the limit of ${MOST_CLAUSES.toLocaleString('en-US')}`)];
  }

  private rule(line: Line, inputs: Declared[], outputs: Declared[]): FuzzyRule | undefined {
    const parts = /^([^,()]*),([^,()]*)\(([^()]*)\)\s*:(.*)$/.exec(line.text)?.map((part) => part.trim());
    if (!parts) return this.faults.add(line, `a rule reads "1 2, 3 (1) : 1", not ${quoted(line.text)}`);
    const [weight, connective] = [readNumber(parts[3]), readNumber(parts[4])];
    if (!(weight >= 0 && weight <= 1))
      this.faults.add(line, `the weight must be a number from 0 to 1, not ${quoted(parts[3])}`);
    if (connective !== 1 && connective !== 2)
      this.faults.add(line, `a rule ends in 1 for AND or 2 for OR, not in ${quoted(parts[4])}`);
    const [conditions, conclusions] = [
      this.clauses(line, parts[1], inputs, 'input'),
      this.clauses(line, parts[2], outputs, 'output'),
    ];
    if (!conditions || !conclusions) return undefined;
    if (conditions.every((number) => number === 0)) return this.faults.add(line, 'the rule names no term of any input');
    return { inputs: conditions, outputs: conclusions, weight, connective: connective === 1 ? 'and' : 'or' };
  }

  private clauses(line: Line, text: string, variables: Declared[], kind: string): number[] | undefined {
    const words = text === '' ? [] : text.split(/\s+/);
    if (words.length !== variables.length)
      return this.faults.add(line, `the rule has ${counted(words.length, kind)}, and the system ${variables.length}`);
    // Adding 0 turns -0 into 0.
    const numbers = words.map((word) => readNumber(word) + 0);
    for (const [i, number] of numbers.entries()) {
      const { label, terms } = variables[i];
      if (!Number.isFinite(number)) return this.faults.add(line, `${quoted(words[i])} is not the number of a term`);
      if (!Number.isInteger(number))
        return this.faults.add(line, `${number} on ${label} is a hedge (such as "very"), and hedges are not supported`);
      if (Math.abs(number) > terms)
        return this.faults.add(line, `the rule names term ${Math.abs(number)} of ${label}, which has ${terms}`);
    }
    return numbers;
  }
}

/** Reads the text of a .fis file, or throws an InputError with every problem by line. */
export function readFis(text: string, file: string): FuzzySystem {
  const faults = new Faults(file);
  if (text.length > MOST_FIS_BYTES) faults.add(undefined, `is larger than ${MOST_FIS_BYTES / 1e6} MB`);
  faults.raise();
  return new Reader(faults).system(readSections(text, faults));
}
