// Prints one line with the counts of as-pect and vitest, from their reports in the given folder.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Undefined if that runner did not get as far as a report. */
function report(name) {
  const path = join(process.argv[2], name);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

const counts = { passed: 0, failed: 0, skipped: 0, ...report('as-pect.json') };
for (const { status, assertionResults } of report('vitest.json')?.testResults ?? []) {
  for (const test of assertionResults) counts[['passed', 'failed'].includes(test.status) ? test.status : 'skipped']++;
  // A file that does not load, or whose set-up fails, has no failed test of its own.
  if (status === 'failed' && assertionResults.every((test) => test.status !== 'failed')) counts.failed++;
}
console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
