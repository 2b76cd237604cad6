import {
  appendFileSync,
  closeSync,
  createReadStream,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
} from 'node:fs';
import { join } from 'node:path';
import type { RunRecord } from './types.js';
import { InputError, type Problem } from '../../model/errors.js';
import { counted } from '../../model/format.js';
import { isFields } from '../../model/validator.js';
import { fileError, writeWhole } from '../../files/disk.node.js';

/** Finished runs by key. */
export interface Store {
  has(key: string, withResult?: boolean): boolean;
  get(key: string): RunRecord;
  add(record: RunRecord, result?: string): Promise<void>;
  close(): void;
}

/** Holds JSON text, so that its records are like those of a folder, and each reader gets a copy. */
export function memoryStore(): Store {
  const records = new Map<string, string>();
  return {
    has: (key) => records.has(key),
    get: (key) => JSON.parse(records.get(key)!),
    add: async (record) => void records.set(record.key, JSON.stringify(record)),
    close: () => records.clear(),
  };
}

/** Where a run's whole result is kept, within the folder. */
export function resultFile(key: string): string {
  return `results/${key}.json`;
}

const NEWLINE = 10;

/** Each line of a file with its place in bytes. */
async function* linesOf(path: string): AsyncGenerator<[line: Buffer, offset: number]> {
  let [offset, pieces] = [0, [] as Buffer[]];
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      const line = Buffer.concat([...pieces, chunk.subarray(start, end)]);
      yield [line, offset];
      [offset, pieces] = [offset + line.length + 1, []];
    }
    pieces.push(chunk.subarray(start));
  }
  yield [Buffer.concat(pieces), offset];
}

function parseLine(line: Buffer): unknown {
  try {
    return JSON.parse(line.toString().trim());
  } catch {
    return undefined;
  }
}

function isRecord(json: unknown): json is RunRecord {
  if (!isFields(json) || json.version !== 1 || typeof json.key !== 'string' || !Array.isArray(json.plans)) return false;
  const isPlan = (plan: unknown): boolean =>
    isFields(plan) && [plan.cost, plan.risk, plan.co2].every(Number.isFinite) && Array.isArray(plan.established);
  if (json.status === 'outside-limits') return json.plans.length === 0;
  return json.plans.every(isPlan) && json.plans[json.recommended as number] !== undefined;
}

/**
 * A folder with a log, `runs.jsonl`, that only grows: a record is one write, so a kill can cut at most the last line.
 * Only the place of each record is kept in memory.
 */
export class FolderStore implements Store {
  private readonly places = new Map<string, [offset: number, length: number]>();
  private readonly path: string;
  private readonly log: number;
  /** Whether the log ends in the middle of a line. */
  private cut = false;

  private constructor(private readonly folder: string) {
    this.path = join(folder, 'runs.jsonl');
    mkdirSync(folder, { recursive: true });
    this.log = openSync(this.path, 'a+');
  }

  static async open(folder: string, onWarning?: (warning: Problem) => void): Promise<FolderStore> {
    let store: FolderStore | undefined;
    try {
      store = new FolderStore(folder);
      await store.index(onWarning);
      return store;
    } catch (error) {
      store?.close();
      const isFile = (error as NodeJS.ErrnoException).code === 'EEXIST';
      throw isFile ? new InputError({ place: folder, cause: 'is a file, not a folder' }) : fileError(folder, error);
    }
  }

  has(key: string, withResult = false): boolean {
    return this.places.has(key) && (!withResult || existsSync(join(this.folder, resultFile(key))));
  }

  get(key: string): RunRecord {
    return parseLine(this.read(...this.places.get(key)!)) as RunRecord;
  }

  async add(record: RunRecord, result?: string): Promise<void> {
    try {
      // The result goes first: a record says that all of its run is stored.
      if (result !== undefined) {
        mkdirSync(join(this.folder, 'results'), { recursive: true });
        await writeWhole(join(this.folder, resultFile(record.key)), result);
      }
      const line = Buffer.from(`${this.cut ? '\n' : ''}${JSON.stringify(record)}\n`);
      const before = fstatSync(this.log).size;
      this.cut = true;
      appendFileSync(this.log, line);
      this.cut = false;
      // Another batch may be appending to the same log.
      const added = fstatSync(this.log).size - before;
      const skipped = added === line.length ? 0 : this.read(before, added).indexOf(line);
      this.places.set(record.key, [before + skipped, line.length]);
    } catch (error) {
      throw fileError(this.path, error);
    }
  }

  close(): void {
    closeSync(this.log);
  }

  private read(offset: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.log, bytes, 0, length, offset));
  }

  private async index(onWarning?: (warning: Problem) => void): Promise<void> {
    let [number, damaged] = [0, 0];
    for await (const [line, offset] of linesOf(this.path)) {
      number++;
      this.cut = line.length > 0;
      const json = parseLine(line);
      if (isRecord(json)) {
        this.places.set(json.key, [offset, line.length]);
      } else if (isFields(json) && typeof json.version === 'number' && json.version > 1) {
        const cause = `is a record of version ${json.version}, but this release reads only version 1; update medwaste`;
        throw new InputError({ place: `${this.path}, line ${number}`, cause });
      } else if (line.length > 1) {
        damaged++;
      }
    }
    const cause = `skipped ${counted(damaged, 'incomplete line')}; a run with no whole record is solved again`;
    if (damaged > 0) onWarning?.({ place: this.path, cause });
  }
}
