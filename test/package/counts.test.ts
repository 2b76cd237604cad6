import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { PROJECT } from '../support/needs.js';

const countsIn = (folder) =>
  execFileSync(process.execPath, [join(PROJECT, '.ci/counts.mjs'), folder], { encoding: 'utf8' });

test("CI's last line adds up both runners, with failures and files that do not load", () => {
  const cwd = scratch();
  expect(countsIn(cwd)).toBe('0 passed, 0 failed, 0 skipped\n');
  symlinkSync(join(PROJECT, 'node_modules'), join(cwd, 'node_modules'));
  const tests = `import { test } from 'vitest';
    test('passes', () => {});
    test('fails', () => { throw new Error('on purpose'); });
    test('is skipped', (context) => context.skip());`;
  writeFileSync(join(cwd, 'mixed.test.js'), tests);
  writeFileSync(join(cwd, 'broken.test.js'), "import './absent.js';");
  writeFileSync(join(cwd, 'as-pect.json'), JSON.stringify({ passed: 10, failed: 20 }));
  const vitest = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--no-cache',
    '--reporter=json',
    '--outputFile.json=vitest.json',
  ];
  expect(spawnSync(process.execPath, vitest, { cwd }).status).toBe(1);
  expect(countsIn(cwd)).toBe('11 passed, 22 failed, 1 skipped\n');
});
