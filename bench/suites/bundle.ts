import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PROJECT, type Suite } from '../suite.js';

const FILES: [what: string, ...files: string[]][] = [
  ['`medwaste`', 'browser/medwaste.js'],
  ['`medwaste/forecast`', 'browser/forecast.js'],
  ['`medwaste/tables`', 'browser/tables.js'],
  ['`medwaste/metrics`', 'browser/metrics.js'],
  ['`medwaste/research`', 'browser/research.js'],
  ['the planner page', 'web/index.html', 'web/planner.js', 'web/planner.css', 'web/worker.js', 'web/example.json'],
];

const suite: Suite = async () => {
  const rows = FILES.map(async ([what, ...files]) => {
    const contents = await Promise.all(files.map((file) => readFile(join(PROJECT, 'dist', file))));
    const kb = (parts: Buffer[]): number => parts.reduce((sum, { length }) => sum + length, 0) / 1000;
    return { what, KB: kb(contents), 'KB gzipped': kb(contents.map((content) => gzipSync(content))) };
  });
  const method = `Each browser bundle with its Wasm and worker inside, at gzip's default level; 1 KB is 1,000 bytes.`;
  return [{ title: 'Size in a browser', method, rows: await Promise.all(rows) }];
};

export default suite;
