import { InputError, type Problem } from './errors.js';
import { counted, formatNumber, printable, quoted } from './format.js';
import { didYouMean } from './suggest.js';

/** The keys and indices that lead to a value, such as `['hospitals', 2, 'waste', 0]`. */
export type Path = readonly (string | number)[];

export interface LocatedProblem extends Problem {
  path: Path;
}

export type Fields = Record<string, unknown>;

/** One mistake can repeat in every cell of a matrix; past this many, the problems of one field are only counted. */
const MOST_OF_A_KIND = 100;
const MOST_KINDS = 1000;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isAmount(value: unknown, most: number): value is number {
  return typeof value === 'number' && value >= 0 && value <= most;
}

/** `plans[0].cost` */
export function writtenPath(path: Path): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${printable(key.slice(0, 80))}`));
  return steps.join('').replace(/^\./, '');
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `the text ${quoted(value)}`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'function' || typeof value === 'bigint') return `a ${typeof value}`;
  return isFields(value) ? 'an object' : String(value);
}

/** Parses JSON text; any other value is taken as parsed already. */
export function fromJson(json: unknown, place: string): unknown {
  if (typeof json !== 'string') return json;
  try {
    return JSON.parse(json.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new InputError({ place, cause: `is not valid JSON: ${printable((error as Error).message)}` });
  }
}

/** Collects the problems of a JSON document. Each check says whether its value can be used. */
export class Validator {
  private readonly found: LocatedProblem[] = [];
  private readonly kinds = new Map<string, number>();
  private unlisted = 0;

  constructor(private readonly placeOf: (path: Path) => string) {}

  problems(): LocatedProblem[] {
    if (this.unlisted === 0) return this.found;
    const cause = `${counted(this.unlisted, 'more problem')} like those above`;
    return [...this.found, { place: this.placeOf([]), cause, path: [] }];
  }

  report(path: Path, cause: string | (() => string)): false {
    const kind = path.filter((key) => typeof key === 'string').join('.');
    const seen = this.kinds.get(kind) ?? 0;
    if (seen >= MOST_OF_A_KIND || (seen === 0 && this.kinds.size >= MOST_KINDS)) {
      this.unlisted++;
    } else {
      this.kinds.set(kind, seen + 1);
      this.found.push({ place: this.placeOf(path), cause: typeof cause === 'string' ? cause : cause(), path });
    }
    return false;
  }

  expected(path: Path, what: string, value: unknown): false {
    return this.report(path, () =>
      value === undefined ? `is missing; it must be ${what}` : `must be ${what}, not ${describe(value)}`,
    );
  }

  /** A number from 0 to `most`. */
  amount(path: Path, value: unknown, most: number): value is number {
    if (isAmount(value, most)) return true;
    if (typeof value !== 'number') return this.expected(path, 'a number', value);
    if (!Number.isFinite(value)) return this.expected(path, 'a finite number', value);
    if (value < 0) return this.report(path, () => `must not be negative, but is ${value}`);
    return this.report(path, () => `${value} is too large; the limit is ${formatNumber(most)}`);
  }

  text(path: Path, value: unknown): value is string {
    return typeof value === 'string' || this.expected(path, 'text in quotes', value);
  }

  oneOf(path: Path, value: unknown, choices: readonly string[]): boolean {
    return choices.includes(value as string) || this.expected(path, choices.map(quoted).join(' or '), value);
  }

  fields(path: Path, value: unknown): value is Fields {
    return isFields(value) || this.expected(path, 'an object', value);
  }

  list(path: Path, value: unknown): value is unknown[] {
    return Array.isArray(value) || this.expected(path, 'a list', value);
  }

  unknownField(path: Path, key: string, known: readonly string[]): void {
    const hint = (): string => didYouMean(key, known) || `; the fields are ${known.join(', ')}`;
    this.report([...path, key], () => `is not a known field${hint()}`);
  }

  onlyFields(path: Path, value: Fields, known: readonly string[]): void {
    for (const key of Object.keys(value)) if (!known.includes(key)) this.unknownField(path, key, known);
  }

  /** False for a later version, whose other fields cannot be judged. */
  readableVersion({ version }: Fields): boolean {
    if (typeof version === 'number' && Number.isInteger(version) && version > 1) {
      return this.report(['version'], `is ${version}, but this release reads only version 1; update medwaste`);
    }
    if (version !== 1) this.expected(['version'], '1', version);
    return true;
  }
}
