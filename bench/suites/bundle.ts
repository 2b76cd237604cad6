import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PROJECT, type Suite } from '../suite.js';

const TARGET_KB = 100;

const FILES: [what: string, ...files: string[]][] = [
  ['`medwaste`', 'browser/medwaste.js'],
  ['`medwaste/forecast`', 'browser/forecast.js'],
  ['`medwaste/tables`', 'browser/tables.js'],
  ['`medwaste/metrics`', 'browser/metrics.js'],
  ['the planner page', 'web/index.html', 'web/planner.js', 'web/planner.css', 'web/worker.js', 'web/example.json'],
];

const suite: Suite = async () => {
  const rows = FILES.map(async ([what, ...files], i) => {
    const contents = await Promise.all(files.map((file) => readFile(join(PROJECT, 'dist', file))));
    const kb = (parts: Buffer[]): number => parts.reduce((sum, { length }) => sum + length, 0) / 1000;
    const gzipped = kb(contents.map((content) => gzipSync(content)));
    return { what, KB: kb(contents), 'KB gzipped': gzipped, ...(i === 0 && { 'target met': gzipped < TARGET_KB }) };
  });
  const method = `Each browser bundle with its Wasm and worker inside, at gzip's default level; 1 KB is 1,000 bytes. Target for \`medwaste\`: under ${TARGET_KB} KB gzipped.`;
  return [{ title: 'Size in a browser', method, rows: await Promise.all(rows) }];
};

export default suite;
