import { InputError } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { MOST_ROW_CHARACTERS } from './limits.js';
import type { TableOptions } from './options.js';

const STREAM = { stream: true };

/** For each code page that is recognised, what a word with letters beyond ASCII looks like in it. */
const WORDS: Record<string, RegExp> = {
  'windows-1252': /^(?!.*[À-ÿ]{4})(?!.*[a-zß-ÿ][À-Þ])(?=.*[a-zA-Z]|.$)[a-zA-ZÀ-ÖØ-öø-ÿŠŽŒšžœºªµ²³]+$/,
  'windows-1256': /^[\u0621-\u06ff\u200c]{2,}$/,
  'windows-1251': /^(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+)$/,
};

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

export function concat(chunks: Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const all = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  chunks.reduce((at, chunk) => (all.set(chunk, at), at + chunk.length), 0);
  return all;
}

/** The encoding that a byte-order mark gives, or the zero bytes of UTF-16 without one. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return 'utf-8';
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const head = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(even, odd) <= head.length / 8 || Math.min(even, odd) > head.length / 40) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x50, 0x4b, 3, 4);
}

export function checkNotOldWorkbook(name: string, bytes: Uint8Array): void {
  if (!startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) return;
  const cause = 'is an old .xls workbook or one with a password; save it as .xlsx without a password';
  throw new InputError({ place: name, cause });
}

function checkNotBinary(name: string, bytes: Uint8Array): void {
  checkNotOldWorkbook(name, bytes);
  const head = bytes.subarray(0, 400);
  if (head.filter((byte) => byte < 9).length <= 2 + head.length / 50) return;
  throw new InputError({ place: name, cause: 'is not a text file in UTF-8, UTF-16 or a code page' });
}

function wordsBeyondAscii(bytes: Uint8Array, encoding: string): string[] {
  const words = new TextDecoder(encoding).decode(bytes, STREAM).split(/[^a-zA-Z\u0080-\uffff]|[\s‘’“”«»–—…€£°·×№،؛]/);
  return words.filter((word) => /[^ -~]/.test(word)).slice(0, 2000);
}

/** Turns a file's bytes into text, chunk by chunk. */
export class Decoder {
  private decoder?: TextDecoder;
  private rest: Uint8Array = new Uint8Array();
  private started = false;
  private lines = 0;

  constructor(
    private readonly name: string,
    private readonly options: TableOptions,
  ) {}

  decode(chunk: Uint8Array, last: boolean): string {
    let bytes = this.rest.length > 0 ? concat([this.rest, chunk]) : chunk;
    // Until the encoding is known, only whole lines are judged.
    let end = bytes.length;
    if (!last && !this.decoder && end < MOST_ROW_CHARACTERS) {
      end = end < 4096 ? 0 : Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13)) + 1;
    }
    [bytes, this.rest] = [bytes.subarray(0, end), Uint8Array.from(bytes.subarray(end))];
    if (end === 0 && !last) return '';
    if (!this.started) {
      const marked = markedEncoding(bytes);
      if (marked) this.use(marked);
      else checkNotBinary(this.name, bytes);
      this.started = true;
    }
    const text = this.decoder ? this.decodeAsChosen(bytes, last) : this.decodeFirst(bytes, last);
    if (!last) for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lines++;
    return text;
  }

  private use(encoding: string): void {
    try {
      this.decoder = new TextDecoder(
        encoding
          .replace(/^cp-?932$/i, 'shift_jis')
          .replace(/^cp-?936$/i, 'gbk')
          .replace(/^cp-?949$/i, 'euc-kr'),
        { fatal: true },
      );
    } catch {
      const cause = `${quoted(encoding)} is not a known encoding; windows-1252, windows-1256 and gbk are some that are`;
      throw new InputError({ place: '--encoding', cause });
    }
  }

  private decodeAsChosen(bytes: Uint8Array, last: boolean): string {
    const decoder = this.decoder!;
    try {
      // Outside stream mode, Node 20 takes windows-1252 for Latin-1.
      return decoder.decode(bytes, STREAM) + (last ? decoder.decode() : '');
    } catch {
      const cause = `is not valid ${decoder.encoding}: the file is damaged or mixes encodings; retype this line, or name the right encoding with --encoding`;
      throw new InputError({ place: this.firstBadLine(bytes, decoder.encoding), cause });
    }
  }

  /** Decodes bytes before which there was only ASCII, and settles the encoding if they hold more than that. */
  private decodeFirst(bytes: Uint8Array, last: boolean): string {
    const text = new TextDecoder().decode(bytes);
    const valid = !text.includes('\ufffd');
    if (valid && text.length === bytes.length) return text;
    this.use(valid ? 'utf-8' : (this.options.encoding ?? this.guess(bytes, text)));
    return this.decodeAsChosen(bytes, last);
  }

  private guess(bytes: Uint8Array, asUtf8: string): string {
    const sample = bytes.subarray(Math.max(0, bytes.findIndex((byte) => byte > 127) - 40)).subarray(0, 200_000);
    const count = (pattern: RegExp): number => asUtf8.slice(0, 1e6).match(pattern)?.length ?? 0;
    const damaged = count(/\ufffd/g);
    if (count(/[\u0080-\ufffc]/g) >= damaged && count(/\ufffd{2}/g) === 0 && damaged > 0) return 'utf-8';
    if (isUtf8(bytes)) return 'utf-8';
    const fitting = Object.keys(WORDS).filter((encoding) => {
      const words = wordsBeyondAscii(sample, encoding);
      return words.filter((word) => word.length < 40 && WORDS[encoding].test(word)).length >= 0.9 * words.length;
    });
    const place = this.firstBadLine(bytes, 'utf-8');
    const example = (encoding: string): string => quoted(wordsBeyondAscii(sample, encoding).slice(0, 2).join(' '));
    // With nothing but signs such as a no-break space or €, the code pages agree.
    if (wordsBeyondAscii(sample, 'windows-1252').length === 0) return 'windows-1252';
    if (fitting.length === 1) {
      const cause = `is not UTF-8, and was read as ${fitting[0]}; if ${example(fitting[0])} is wrong, name the code page with --encoding`;
      this.options.onWarning?.({ place, cause });
      return fitting[0];
    }
    const readings = [...Object.keys(WORDS), 'gbk', 'shift_jis', 'euc-kr'].map(
      (page) => `${page} gives ${example(page)}`,
    );
    const cause = `is not UTF-8, and its code page is unclear; name it with --encoding (${readings.join(', ')})`;
    throw new InputError({ place, cause });
  }

  private firstBadLine(bytes: Uint8Array, encoding: string): string {
    const text = new TextDecoder(encoding).decode(bytes, STREAM);
    const before = text.slice(0, text.indexOf('\ufffd'));
    return `${this.name}, line ${this.lines + before.split(/\r\n?|\n/).length}`;
  }
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** A whole file as text. */
export function decodeText(name: string, bytes: Uint8Array, options: TableOptions = {}): string {
  return new Decoder(name, options).decode(bytes, true);
}
