import type { Argv } from 'yargs';
import { InputError, type Problem } from '../bindings/model/errors.js';
import { quoted } from '../bindings/model/format.js';
import { nearest } from '../bindings/model/suggest.js';

/** What yargs knows of a command's flags; its typings leave this out. */
interface Declared extends Record<'array' | 'boolean' | 'count' | 'number', string[]> {
  key: Record<string, boolean>;
  alias: Record<string, string[]>;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** `timeLimit` → `time-limit` */
export function dashed(name: string): string {
  return name.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** A number as it is typed on a command line; NaN for anything else, a blank included. */
export function typedNumber(text: string): number {
  return DECIMAL.test(text.trim()) ? Number(text) : NaN;
}

/** yargs would let these through: it drops a flag with no value, sums or lists repeats, and reads `x` as NaN. */
function flagProblems(declared: Declared, args: string[]): Problem[] {
  const is = (kind: keyof Declared & ('array' | 'boolean' | 'count' | 'number'), name: string): boolean =>
    [name, ...(declared.alias[name] ?? [])].some((alias) => declared[kind].map(dashed).includes(dashed(alias)));
  const known = [...Object.keys(declared.key), ...Object.values(declared.alias).flat()].map(dashed);
  const seen = new Set<string>();
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.slice(0, end).flatMap((arg, i) => {
    const [, typed, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    if (typed === undefined) return [];
    const name = dashed(typed);
    const fault = (cause: string): Problem[] => [{ place: `--${typed}`, cause }];
    if (!known.includes(name)) {
      if (name.startsWith('no-') && is('boolean', name.slice(3))) return [];
      const match = nearest(name, known);
      return fault(`is not a flag of this command${match ? `; did you mean --${match}?` : ' (see --help)'}`);
    }
    if (is('boolean', name) || is('count', name)) {
      return attached === undefined || /^(true|false)$/.test(attached) ? [] : fault('takes no value');
    }
    const value = attached ?? (args[i + 1]?.startsWith('--') ? undefined : args[i + 1]);
    if (!value) return fault('needs a value');
    if (seen.has(name) && !is('array', name)) return fault('is given more than once');
    seen.add(name);
    return is('number', name) && Number.isNaN(typedNumber(value))
      ? fault(`must be a number, not ${quoted(value)}`)
      : [];
  });
}

/** Makes a command refuse unknown, repeated, empty and non-numeric flags, all in one message. */
export function withFlagChecks<Flags>(parser: Argv<Flags>, args: string[]): Argv<Flags> {
  const asksForHelp = args.some((arg) => ['--help', '-h', '--version'].includes(arg));
  const declared = (parser as unknown as { getOptions(): Declared }).getOptions();
  const problems = asksForHelp ? [] : flagProblems(declared, args);
  if (problems.length > 0) throw new InputError(problems);
  return parser;
}

/** The flag that stands for an option: `timeLimit` is `--time-limit`, and `limits.cost` is `--max-cost`. */
export function flagOf(option: string): string {
  return `--${dashed(option.replace(/^rules\./, '').replace(/^limits\./, 'max-'))}`;
}

/** Runs `action`, and names the places of its InputError as flags. */
export function namingFlags<Value>(action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map(({ place, cause }) => ({ place: place === 'network' ? place : flagOf(place), cause })),
    );
  }
}
