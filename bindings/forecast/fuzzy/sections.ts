// The syntax of a .fis file: sections of `Key=value` lines, quoted names and lists of numbers.

import { InputError, type Problem } from '../../model/errors.js';
import { quoted } from '../../model/format.js';

export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

export interface Section {
  /** As written between the brackets, with the number of that line. */
  title: Line;
  /** The values by key in lower case. */
  fields: Map<string, Line>;
  /** The lines of [Rules], which has no keys. */
  lines: Line[];
}

const MOST_LISTED = 50;

/** Collects what is wrong with a file. */
export class Faults {
  private readonly found: { line: number; cause: string }[] = [];

  constructor(private readonly file: string) {}

  add(line: Line | undefined, cause: string): undefined {
    this.found.push({ line: line?.number ?? 0, cause });
  }

  /** Throws all that were found, in the order of their lines. */
  raise(): void {
    if (this.found.length === 0) return;
    const problems: Problem[] = this.found
      .sort((a, b) => a.line - b.line)
      .slice(0, MOST_LISTED)
      .map(({ line, cause }) => ({ place: line > 0 ? `${this.file}, line ${line}` : this.file, cause }));
    const more = this.found.length - problems.length;
    throw new InputError(more > 0 ? [...problems, { place: this.file, cause: `and ${more} more` }] : problems);
  }
}

/** A line up to its first % or # outside quotes. */
function withoutComment(line: string): string {
  let quote = '';
  for (let at = 0; at < line.length; at++) {
    const char = line[at];
    if (char === quote) quote = '';
    else if (!quote && (char === "'" || char === '"')) quote = char;
    else if (!quote && (char === '%' || char === '#')) return line.slice(0, at);
  }
  return line;
}

/** The sections by title, in lower case and without spaces. */
export function readSections(text: string, faults: Faults): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  let key = '';
  text.split(/\r\n|\r|\n/).forEach((written, index) => {
    const line = { number: index + 1, text: withoutComment(written.replace(/[\ufeff\x1a]/g, '')).trim() }; // eslint-disable-line no-control-regex
    if (line.text === '') return;
    if (line.text.startsWith('[') && line.text.endsWith(']')) {
      section = { title: { ...line, text: line.text.slice(1, -1) }, fields: new Map(), lines: [] };
      key = section.title.text.replace(/\s/g, '').toLowerCase();
      if (sections.has(key)) faults.add(line, `the section ${quoted(line.text)} is there twice`);
      sections.set(key, section);
    } else if (!section) {
      faults.add(line, `a .fis file starts with [System], not with ${quoted(line.text)}`);
      faults.raise();
    } else if (key === 'rules') {
      section.lines.push(line);
    } else {
      const equals = line.text.indexOf('=');
      if (equals < 0) return faults.add(line, `expected Key=value or [Section], not ${quoted(line.text)}`);
      const name = line.text.slice(0, equals).trim();
      if (section.fields.has(name.toLowerCase())) faults.add(line, `${quoted(name)} is given twice in this section`);
      section.fields.set(name.toLowerCase(), { ...line, text: line.text.slice(equals + 1).trim() });
    }
  });
  return sections;
}

/** Text in quotes, where a doubled quote stands for one, or bare text. */
export function readName(line: Line, faults: Faults, text = line.text): string | undefined {
  const quote = text[0];
  if (quote === "'" || quote === '"') {
    const parts = text.slice(1, -1).split(quote + quote);
    if (text.length > 1 && text.endsWith(quote) && !parts.some((part) => part.includes(quote)))
      return parts.join(quote);
  } else if (!/['"]|^[‘’“”]/.test(text)) return text;
  return faults.add(line, `a stray or missing quote in ${quoted(text)}; write 'name', and '' for a quote within it`);
}

export function readNumber(text: string): number {
  const plain = text.replaceAll('−', '-');
  if (/^[+-]?inf$/i.test(plain)) return plain[0] === '-' ? -Infinity : Infinity;
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

/** Numbers in brackets, separated by spaces or by commas. */
export function readNumbers(line: Line, faults: Faults, text = line.text): number[] | undefined {
  if (!text.startsWith('[') || !text.endsWith(']'))
    return faults.add(line, `expected numbers in brackets, such as [0 10], not ${quoted(text)}`);
  const list = text.slice(1, -1).trim();
  // Split at its comma, 0,5 would pass for two parameters and push the last one out as surplus.
  if (/\d,\d/.test(list) && /[\s;]/.test(list))
    return faults.add(line, `${quoted(text)} seems to have a decimal comma; write 0.5, not 0,5`);
  const words = list.split(/[\s,;]+/).filter((word) => word !== '');
  const bad = words.find((word) => Number.isNaN(readNumber(word)));
  return bad === undefined ? words.map(readNumber) : faults.add(line, `${quoted(bad)} is not a number`);
}
