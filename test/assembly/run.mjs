// Runs the as-pect specs in this folder: all of them, or those whose names contain an argument.
// The counts go to the folder that TEST_REPORTS names, if it is set.
// as-pect itself exits 0 when it finds no test, so each spec is run alone and must count at least one.
import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';

const FOLDER = 'test/assembly';
const project = fileURLToPath(new URL('../../', import.meta.url));
const wanted = process.argv.slice(2);
const counts = { passed: 0, failed: 0 };
const specs = readdirSync(new URL('.', import.meta.url)).filter(
  (file) => file.endsWith('.spec.ts') && (wanted.length === 0 || wanted.some((part) => file.includes(part))),
);

function passes(spec) {
  const configs = ['--config', `${FOLDER}/as-pect.config.js`, '--as-config', `${FOLDER}/as-pect.asconfig.json`];
  const { status, stdout } = spawnSync(
    process.execPath,
    ['node_modules/@as-pect/cli/bin/asp.js', ...configs, '--summary', `${FOLDER}/${spec}`],
    { cwd: project, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: 2 ** 28 },
  );
  const [, passed = '0', total = '0'] = /\[Tests\]: (\d+) \/ (\d+)/.exec(stripVTControlCharacters(stdout)) ?? [];
  const good = status === 0 && total !== '0' && passed === total;
  if (!good || wanted.length > 0) console.log(stdout);
  console.log(`${good ? 'ok    ' : 'FAILED'} ${spec}: ${passed} of ${total} tests passed`);
  counts.passed += Number(passed);
  // A spec that does not compile counts as one failure.
  counts.failed += Math.max(total - passed, good ? 0 : 1);
  return good;
}

if (specs.length === 0) console.error(`No spec was found in ${FOLDER}`);
process.exitCode = specs.length > 0 && specs.map(passes).every(Boolean) ? 0 : 1;
if (process.env.TEST_REPORTS) writeFileSync(`${process.env.TEST_REPORTS}/as-pect.json`, JSON.stringify(counts));
