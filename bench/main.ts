import { mkdir, readdir } from 'node:fs/promises';
import { cpus } from 'node:os';
import { join } from 'node:path';
import yargs from 'yargs';
import { writeWhole } from '../bindings/files/disk.node.js';
import { PROJECT, type Suite, type Table } from './suite.js';

function markdown({ title, method, rows }: Table): string {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value: string | number = ''): string => {
    if (typeof value === 'string') return value;
    return value.toLocaleString(
      'en-US',
      Math.abs(value) < 1000 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
    );
  };
  const lines = [columns, columns.map(() => '---'), ...rows.map((row) => columns.map((key) => cell(row[key])))];
  const grid = rows.length > 0 ? lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n') : 'Nothing was measured.';
  return `## ${title}\n\n${method}\n\n${grid}\n`;
}

const files = await readdir(new URL('./suites/', import.meta.url));
const known = files.filter((file) => file.endsWith('.js')).map((file) => file.slice(0, -3));
const { suites, quick, seeds, out } = await yargs(process.argv.slice(2))
  .scriptName('npm run bench --')
  .option('suites', { type: 'string', array: true, choices: known, default: known, describe: 'The suites to run' })
  .option('quick', { type: 'boolean', default: false, describe: 'Only show that each benchmark works' })
  .option('seeds', { type: 'number', default: 10, describe: 'Seeds for each median' })
  .option('out', { type: 'string', default: join(PROJECT, 'dist/figures'), describe: 'Folder for JSON and Markdown' })
  .version(false)
  .strict()
  .parseAsync();

const machine = `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`;
await mkdir(out, { recursive: true });
console.log(`${machine}\n`);
for (const name of suites) {
  const suite: Suite = (await import(`./suites/${name}.js`)).default;
  const tables = await suite({ quick, seeds: quick ? 1 : seeds });
  const page = tables.map(markdown).join('\n');
  console.log(page);
  for (const { picture } of tables) if (picture) await writeWhole(join(out, `${name}.svg`), picture);
  await writeWhole(join(out, `${name}.json`), JSON.stringify({ machine, quick, tables }, null, 2));
  await writeWhole(join(out, `${name}.md`), `${machine}\n\n${page}`);
}
