import { InputError } from '../model/errors.js';
import { printable, quoted } from '../model/format.js';
import { decodeText, isZip } from './tables/encoding.js';
import type { NamedBytes, TableOptions } from './tables/options.js';

/** V8 gives either a position or an excerpt, in which the fault is the eleventh character unless it is near the start. */
function syntaxProblem(name: string, text: string, message: string): InputError {
  const [, reason = message, position] = /^(.*?)(?: in JSON)? at position (\d+)/s.exec(message) ?? [];
  const [, token, cut, excerpt] =
    /^Unexpected token '(.)', (\.{3})?"(.*)"(?:\.{3})? is not valid JSON$/s.exec(message) ?? [];
  const at = token ? text.indexOf(token, text.indexOf(excerpt) + (cut ? 10 : 0)) : Number(position);
  const lines = text.slice(0, at).split(/\r\n?|\n/);
  const place = at >= 0 ? `${name}, line ${lines.length}, column ${lines.at(-1)!.length + 1}` : name;
  const cause = token ? `unexpected ${quoted(text.slice(at, at + 20).split(/[\r\n]/)[0])}` : printable(reason);
  return new InputError({ place, cause: `is not valid JSON: ${cause}` });
}

/** Parses a JSON file in any encoding that a table may have. */
export function readJson({ name, bytes }: NamedBytes, options: TableOptions = {}): unknown {
  const text = decodeText(name, bytes, options);
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.trim() === '') throw new InputError({ place: name, cause: 'is empty' });
    throw syntaxProblem(name, text, (error as Error).message);
  }
}

const isVisible = (byte: number): boolean => byte > 32 && byte < 127;
const startsWithBrace = (bytes: Uint8Array): boolean => bytes.subarray(0, 1000).find(isVisible) === 0x7b;

/** By its name, or else by its first lines. */
export function isGeoJson({ name, bytes }: NamedBytes): boolean {
  if (/\.geojson$/i.test(name)) return true;
  if (!startsWithBrace(bytes)) return false;
  const head = String.fromCharCode(...bytes.subarray(0, 2000).filter(isVisible));
  return /"(?:type":"Feature(?:Collection)?"|features":\[)/.test(head);
}

/** By its name, or else by its first character. GeoJSON is a table, and does not count. */
export function isJson({ name, bytes }: NamedBytes): boolean {
  return !isZip(bytes) && !isGeoJson({ name, bytes }) && (/\.json$/i.test(name) || startsWithBrace(bytes));
}
