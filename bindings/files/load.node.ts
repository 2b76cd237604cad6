import { createReadStream } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network/types.js';
import { parseResult } from '../model/result/parse.js';
import type { Result } from '../model/result/types.js';
import type { DraftOptions, NetworkDraft, NetworkOptions } from './network/draft.js';
import type { TableSpec } from './tables/header.js';
import { readJson } from './json.js';
import { checkFileSize, MOST_FILE_BYTES, overLimit } from './tables/limits.js';
import { readNetwork, readNetworkDraft } from './network/read.js';
import type { ByteSource, NamedBytes, TableOptions } from './tables/options.js';
import type { Table } from './tables/table.js';
import { fileError } from './disk.node.js';

/** A little below the longest string that Node can hold. */
const MOST_RESULT_BYTES = 530e6;

/** A file as a stream of bytes, for `streamTable`. */
export function fileSource(path: string): ByteSource & { bytes: AsyncIterable<Uint8Array> } {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* createReadStream(path);
    } catch (error) {
      throw fileError(path, error);
    }
  }
  return { name: path, bytes: chunks() };
}

/** A whole file or pipe; refused if it is larger than `most` bytes. */
export async function loadBytes(path: string, most = MOST_FILE_BYTES): Promise<NamedBytes> {
  try {
    const entry = await stat(path);
    if (entry.size > most) throw overLimit(path, most / 1e6, 'MB');
    if (entry.isFile()) return { name: path, bytes: await readFile(path) };
  } catch (error) {
    throw fileError(path, error);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of fileSource(path).bytes) {
    checkFileSize(path, (size += chunk.length));
    chunks.push(chunk);
  }
  return { name: path, bytes: Buffer.concat(chunks) };
}

export async function readJsonFile(path: string, options: TableOptions = {}): Promise<unknown> {
  return readJson(await loadBytes(path), options);
}

export async function loadResult(path: string): Promise<Result> {
  const file = await loadBytes(path, MOST_RESULT_BYTES);
  // Parsed, a result takes about five times its size, and Node dies without a word when its heap is full.
  const needed = 6 * file.bytes.length;
  if (needed > 1e8 && needed > (await import('node:v8')).getHeapStatistics().heap_size_limit) {
    const cause = `is too large for Node's memory; set NODE_OPTIONS=--max-old-space-size=${Math.ceil(needed / 1e9) * 1024}, or solve with fewer --plans`;
    throw new InputError({ place: path, cause });
  }
  return parseResult(readJson(file));
}

/** A CSV file or a workbook's sheet. Call the table's `check` after reading its cells. */
export async function loadTable(path: string, spec: TableSpec, options: TableOptions = {}): Promise<Table> {
  const { readTable } = await import('./tables/read.js');
  return readTable(await loadBytes(path), spec, options);
}

/** The names of the files in a folder that could be tables. */
export async function tableFilesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) =>
    Promise.reject(fileError(folder, error)),
  );
  const files = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
  return files.filter((name) => /^[^.~].*\.(?:csv|tsv|tab|txt|geojson)$/i.test(name)).sort();
}

async function loadFolder(folder: string, options: DraftOptions, needsWaste: boolean): Promise<NetworkDraft> {
  const { gatherNetwork } = await import('./network/gather.js');
  const paths = (await tableFilesIn(folder)).map((name) => join(folder, name));
  return gatherNetwork(
    folder,
    paths.map((name) => ({ name, load: () => loadBytes(name) })),
    options,
    needsWaste,
  );
}

async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

/** As `loadNetwork`, but the waste may be absent, and the network as a whole is not validated. */
export async function loadNetworkDraft(path: string, options: DraftOptions = {}): Promise<NetworkDraft> {
  return (await isFolder(path)) ? loadFolder(path, options, false) : readNetworkDraft([await loadBytes(path)], options);
}

/** A validated network from a JSON file, a folder of CSV files or a workbook. */
export async function loadNetwork(path: string, options: NetworkOptions = {}): Promise<Network> {
  if (await isFolder(path)) return (await loadFolder(path, options, true)) as Network;
  return readNetwork([await loadBytes(path)], options);
}
