import { Inflate } from 'fflate';
import { InputError } from '../../../model/errors.js';
import { MOST_UNPACKED_BYTES, overLimit } from '../limits.js';
import type { NamedBytes } from '../options.js';

/** Deflate packs at most about 1,000 to 1, so a step unpacks to at most 16 MB. */
const STEP_BYTES = 1 << 14;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  // `set` throws as soon as there is more than was declared.
  const inflater = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    inflater.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  }
  return bytes;
}

/** A part's name in one spelling: case and percent signs do not matter, and a relative name starts from `base`. */
export function partName(name: string, base = ''): string {
  const { pathname } = new URL(name.replaceAll('\\', '/'), `file:///${base}`);
  return pathname.slice(1).toLowerCase();
}

/**
 * The XML parts of a zip file, each as a function that unpacks it. fflate's own unzip checks neither checksums nor
 * declared sizes, and a damaged workbook must not give wrong numbers. Throws plain errors for a damaged file.
 */
export function xmlParts({ name, bytes }: NamedBytes): Map<string, () => Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => u32(at) + 2 ** 32 * u32(at + 4);
  let end = bytes.length - 22;
  while (u32(end) !== 0x06054b50) if (--end < bytes.length - 66_000) throw new Error('no directory');
  let at = u32(end + 16) === 0xffffffff ? u64(u64(end - 12) + 48) : u32(end + 16);
  const parts = new Map<string, () => Uint8Array>();
  let total = 0;
  while (u32(at) === 0x02014b50) {
    const [method, crc, extra] = [u16(at + 10), u32(at + 16), at + 46 + u16(at + 28)];
    const path = new TextDecoder().decode(bytes.subarray(at + 46, extra));
    let wide = extra;
    while (wide < extra + u16(at + 30) && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    // Zip64 keeps the fields that are all ones in its extra field, in this order.
    const [size, packedSize, start] = [24, 20, 42].map((field) =>
      u32(at + field) === 0xffffffff ? u64((wide += 8) - 4) : u32(at + field),
    );
    at = extra + u16(at + 30) + u16(at + 32);
    if (/\.(?:png|jpe?g|gif|emf|bin)$/i.test(path)) continue;
    if ((total += size) > MOST_UNPACKED_BYTES) throw overLimit(name, MOST_UNPACKED_BYTES / 1e6, 'MB when unpacked');
    if (parts.size > 10_000) throw new InputError({ place: name, cause: 'has too many parts for a workbook' });
    parts.set(partName(path), () => {
      const packed = bytes.subarray(start + 30 + u16(start + 26) + u16(start + 28)).subarray(0, packedSize);
      const part = method === 0 ? packed : inflate(packed, size);
      if (part.length !== size || crc32(part) !== crc) throw new Error(`wrong checksum of ${path}`);
      return part;
    });
  }
  return parts;
}
