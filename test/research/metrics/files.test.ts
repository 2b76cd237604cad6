import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { measureFiles } from '../../../bindings/research/metrics/load.node.js';
import { medwaste, scratch } from '../../support/cli.js';

function file(content, name = 'points.csv') {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

/** (1.5, 4) and (3, 2) under (5, 6): 1.5 × 2 + 2 × 4. */
const VOLUME = 11;

test.each([
  ['a header', 'f1,f2\n1.5,4\n3,2\n'],
  ['no header', '1.5,4\n3,2\n'],
  ['semicolons, decimal commas and a title', '\ufeffMy front\r\n\r\na;b\r\n1,5;4\r\n3;2\r\n'],
  ['an index and names', 'index,plan,name,a,b\n0,1,x,1.5,4\n1,2,y,3,2\n'],
  ["pandas' unnamed index", ',a,b\n0,1.5,4\n1,3,2\n'],
  ['UTF-16', Buffer.from('\ufeffa\tb\n1.5\t4\n3\t2\n', 'utf16le')],
])('a table with %s', async (_, content) => {
  const [{ nps, hypervolume }] = await measureFiles([file(content)], { reference: [5, 6] });
  expect([nps, hypervolume]).toEqual([2, VOLUME]);
});

test('cost, risk and CO2 are found by name, in that order', async () => {
  const path = file('built,CO2 (kg),Risk,Cost (USD)\n9,0,4,1.5\n8,0,2,3\n');
  expect((await measureFiles([path], { reference: [5, 6, 1] }))[0].hypervolume).toBe(VOLUME);
  expect((await measureFiles([path], { reference: [6, 5], columns: ['risk', '4'] }))[0].hypervolume).toBe(VOLUME);
});

test('files with the same columns in another order are aligned', async () => {
  const both = await measureFiles([file('a,b\n1.5,4\n3,2\n'), file('b,a\n4,1.5\n2,3\n')], { reference: [5, 6] });
  expect(both.map(({ hypervolume, igdPlus }) => [hypervolume, igdPlus])).toEqual([
    [VOLUME, 0],
    [VOLUME, 0],
  ]);
});

test.each([
  ['a,b\n1,2\n3,\n', {}, /row 3, column b: is blank/],
  ['a,b\n1,2\n3,x\n2,1\n', {}, /row 3, column b: "x" is not a number/],
  ['a,b\n1,2\n#DIV/0!,1\n', {}, /row 3, column a: "#DIV\/0!" is not a number/],
  ['a,b,c,d\n1,2,3,4\n', {}, /has 4 .*--columns/],
  ['a,b\n', {}, /no points|empty/],
  ['a,b\n1,2\n', { reference: [1, 2, 3] }, /--reference: must be 2 numbers/],
  ['cost,risk\n1,2\n', { columns: ['cost', 'risc'] }, /did you mean "risk"/],
])('%j is refused with its cause', async (content, options, message) => {
  await expect(measureFiles([file(content)], options)).rejects.toThrow(message);
});

test('the command measures a result, and warns of a reference point that is too near', () => {
  const plans = [
    [1.5, 4],
    [3, 2],
  ].map(([cost, risk]) => ({ cost, risk, co2: 1, established: [], periods: [] }));
  const path = file(JSON.stringify({ version: 1, status: 'ok', overflowKg: 0, plans }), 'result.json');
  const { status, stdout } = medwaste(['metrics', path, '--reference', '5,6,3', '--json']);
  expect([status, JSON.parse(stdout)]).toEqual([0, { nps: 2, mid: 1, hypervolume: 2 * VOLUME, spacing: 0 }]);
  expect(medwaste(['metrics', path, '--reference', '1,2,3']).stderr).toMatch(/no point is below the reference/);
  expect(medwaste(['metrics', path, '--reference', '1,x,3']).status).toBe(2);
});
