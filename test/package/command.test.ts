// The bundled command and its code cache.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { copyOfPackage, MAIN } from '../support/cli.js';
import { PROJECT } from '../support/needs.js';

function command() {
  const { folder, main } = copyOfPackage();
  const run = (...args) =>
    spawnSync(process.execPath, [main, ...args], { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return { run, main, cache: join(folder, 'dist/cli/cache') };
}

test('only a run that succeeds writes a cache; a good one is kept and a foreign one replaced', () => {
  const { run, cache } = command();
  expect([run('generate', '--help').status, run('generate', '--seed', 'x').status]).toEqual([0, 2]);
  expect(existsSync(cache)).toBe(false);
  const { stdout } = run('generate');
  const names = readdirSync(cache).sort();
  expect(names).toEqual([expect.stringMatching(/^generate-program-/), expect.stringMatching(/^generate-rest-/)]);
  const file = join(cache, names[0]);
  // V8 ignores bytes after the end, so they show whether the file is written again.
  const marked = Buffer.concat([readFileSync(file), Buffer.from('the mark')]);
  writeFileSync(file, marked);
  expect(run('generate')).toMatchObject({ status: 0, stdout });
  expect(readFileSync(file).equals(marked)).toBe(true);
  writeFileSync(file, 'from another machine');
  expect(run('generate')).toMatchObject({ status: 0, stdout });
  expect(readFileSync(file).length).toBeGreaterThan(10_000);
});

test('it runs where no cache can be written', () => {
  const { run, cache } = command();
  writeFileSync(cache, 'a file in the place of the folder');
  expect(run('generate')).toMatchObject({ status: 0, stderr: '' });
});

test('a slow reader gets all of a long output', () => {
  const { run, main } = command();
  const piped = spawnSync('sh', ['-c', '"$0" "$1" generate state | (sleep 0.5; cat)', process.execPath, main], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  expect(piped.stdout.length).toBeGreaterThan(2 ** 16);
  expect(piped.stdout).toBe(run('generate', 'state').stdout);
});

test('a slow reader gets all of a long message', () => {
  const { run, main } = command();
  const flags = Array.from({ length: 1500 }, (_, i) => `--flag-${i}`);
  // Opening the stream makes the pipe refuse what does not fit.
  const script = '"$0" --import "data:text/javascript,process.stderr" "$@" 2>&1 | (sleep 0.5; cat)';
  const { stdout } = spawnSync('sh', ['-c', script, process.execPath, main, 'check', ...flags], { encoding: 'utf8' });
  expect(stdout.length).toBeGreaterThan(2 ** 16);
  expect(stdout).toBe(run('check', ...flags).stderr);
});

test.skipIf(!existsSync('/dev/full')).for([['check', join(PROJECT, 'examples/tehran.json')], ['generate']])(
  'a full disk behind standard output is named: %s',
  (args) => {
    const { status, stderr } = spawnSync('sh', ['-c', '"$0" "$@" > /dev/full', process.execPath, MAIN, ...args], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('standard output: the disk is full')]);
  },
);

test('a small solve loads neither the code of other commands nor the slow parts of Node', () => {
  const { main } = command();
  rmSync(join(main, '../rest.js'));
  const args = ['solve', join(PROJECT, 'test/release/1a19af5/network.json'), '--weights', '1,0,0'];
  const hook = join(main, '../hook.js');
  writeFileSync(
    hook,
    `process.on('exit', () => fs.writeSync(2, [...Object.keys(require.cache), ...process.moduleLoadList].join('\\n')));
    const fs = require('node:fs');`,
  );
  const { status, stderr } = spawnSync(process.execPath, ['--require', hook, main, ...args], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, expect.stringContaining('NativeModule fs/promises')]);
  expect(
    stderr.match(/.*(library-|undici|NativeModule (child_process|crypto|zlib|net|assert|perf_hooks)$).*/gm),
  ).toBeNull();
});

test('the licences of the bundled libraries travel with them', () => {
  const licences = readFileSync(join(PROJECT, 'dist/cli/licenses.txt'), 'utf8');
  for (const name of ['yargs', 'cliui', 'linkedom', '@observablehq/plot', 'd3-scale', 'jstat']) {
    expect(licences).toMatch(new RegExp(`^${name} \\(.*\\)\\n\\n\\s*[^-\\s]`, 'm'));
  }
});
