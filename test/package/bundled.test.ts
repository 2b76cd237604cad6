import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { appWith } from './app.js';

const PROGRAM = `
  import { checkResult, solve } from 'medwaste';
  import { forecast } from 'medwaste/forecast';
  import { generateNetwork, runBatch } from 'medwaste/research';
  import { networkWorkbook, readNetwork } from 'medwaste/tables';

  async function main() {
    const threadFaults = [];
    let threads = 0;
    process.on('worker', (worker) => threads++ + worker.on('error', (error) => threadFaults.push(String(error))));
    const bytes = await networkWorkbook(generateNetwork({ hospitals: 4, centers: 3, periods: 2 }));
    const network = await readNetwork([{ name: 'network.xlsx', bytes }]);
    const front = await solve(network, { threads: 2, plans: 5 });
    const exact = await solve(network, { algorithm: 'exact', weights: [1, 0, 0] });
    const manifest = { networks: [{ name: 'n', network }], algorithms: ['auto', 'exact'], options: { weights: [1, 0, 0] } };
    const runs = await runBatch(manifest, { workers: 1 });
    const survey = 'hospital,period,oxygen,coughDays,feverDays,acheDays,smellLoss\\nH,1,88,5,5,5,1';
    const { waste } = await forecast({ name: 'survey.csv', bytes: new TextEncoder().encode(survey) });
    const costs = [front, exact, ...runs.map((run) => run.record)].map(({ plans }) => plans[0].cost);
    const problems = checkResult(network, front);
    console.log(JSON.stringify({ costs, waste, problems, threads, threadFaults, build: runs[0].record.build }));
  }
  main();`;

let unbundled;

function outputOf(file) {
  const { stdout, stderr } = spawnSync(process.execPath, [file], { cwd: scratch(), encoding: 'utf8' });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test.for([
  ['cjs', 'out.cjs', false],
  ['esm', 'out.mjs', true],
])('a program bundled for Node as %s runs with no file beside it', async ([format, name, minify]) => {
  const [entry, outfile] = [join(appWith({ 'main.mjs': PROGRAM }), 'main.mjs'), join(scratch(), name)];
  const { warnings } = await build({
    entryPoints: [entry],
    bundle: true,
    platform: 'node',
    format,
    minify,
    outfile,
    conditions: minify ? ['production'] : undefined,
  });
  expect(warnings).toEqual([]);
  const output = outputOf(outfile);
  expect(output).toMatchObject({ problems: [], threads: 3, threadFaults: [] });
  expect(output).toEqual((unbundled ??= outputOf(entry)));
  expect(readFileSync(outfile, 'utf8')).toContain('highs (MIT)');
});

test('a bundle for a page gets the generator, and cannot get what needs Node', async () => {
  const bundle = (name) => {
    const stdin = { contents: `export { ${name} } from 'medwaste/research';`, resolveDir: appWith({}) };
    return build({ stdin, bundle: true, platform: 'browser', format: 'esm', write: false, logLevel: 'silent' });
  };
  expect((await bundle('generateNetwork')).outputFiles[0].text).not.toMatch(/node:|bullmq|runs\.jsonl/);
  for (const name of ['runBatch', 'compare', 'tune', 'sensitivity']) await expect(bundle(name)).rejects.toThrow(name);
});
