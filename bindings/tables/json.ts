import { InputError } from '../errors.js';
import { printable } from '../format.js';
import { decodeText, isZip } from './encoding.js';
import type { NamedBytes, TableOptions } from './options.js';

/** Parses a JSON file in any encoding that a table may have. */
export function readJson({ name, bytes }: NamedBytes, options: TableOptions = {}): unknown {
  const text = decodeText(name, bytes, options);
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.trim() === '') throw new InputError({ place: name, cause: 'is empty' });
    const [, reason, position] = /^(.*?)(?: in JSON)?(?: at position (\d+).*)?$/s.exec((error as Error).message)!;
    const lines = text.slice(0, Number(position)).split(/\r\n?|\n/);
    const place = position ? `${name}, line ${lines.length}, column ${lines.at(-1)!.length + 1}` : name;
    throw new InputError({ place, cause: `is not valid JSON: ${printable(reason)}` });
  }
}

/** By its name, or else by its first character. */
export function isJson({ name, bytes }: NamedBytes): boolean {
  const first = bytes.subarray(0, 1000).find((byte) => byte > 32 && byte < 127);
  return !isZip(bytes) && (/\.json$/i.test(name) || first === 0x7b);
}
