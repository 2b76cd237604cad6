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
  ['one unit in a column', 'f1,f2\n$1.5,4 kg\n$3,2 kg\n'],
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

const volumes = async (content, options) =>
  (await measureFiles([file(content)], { reference: [5, 6], ...options })).map(({ group, hypervolume }) => [
    group,
    hypervolume,
  ]);

test('algorithms and runs in one file are measured apart, unless they are pooled', async () => {
  const runs = 'algorithm,f1,f2,run\na,1,4,1\nb,2,3,1\na,3,2,1\nb,4,1,1\na,4,5,2\n';
  expect(await volumes(runs)).toEqual([
    [{ algorithm: 'a', run: '1' }, 12],
    [{ algorithm: 'b', run: '1' }, 11],
    [{ algorithm: 'a', run: '2' }, 1],
  ]);
  expect((await volumes(runs, { by: ['algorithm'] })).map(([, volume]) => volume)).toEqual([12, 11]);
  expect(await volumes(runs, { by: [] })).toEqual([[undefined, 14]]);
  expect(await volumes('1 4\n3 2\n\n2 3\n4 1\n')).toEqual([
    [{ set: '1' }, 12],
    [{ set: '2' }, 11],
  ]);
  expect(await volumes('seed,f1,f2\n1,1,4\n2,3,2\n')).toEqual([[undefined, 12]]);
});

test('another column that may tell fronts apart is pointed out', async () => {
  const warnings = [];
  await volumes('variant,f1,f2\na,1,4\na,3,2\nb,2,3\nb,4,1\n', { onWarning: ({ cause }) => warnings.push(cause) });
  expect(warnings).toEqual([expect.stringContaining('--by "variant"')]);
});

test('an objective may be maximised, with the reference point in its own direction', () => {
  const path = file('spend,coverage\n$1,2\n$2,5\n$4,6\n');
  const { stdout } = medwaste(['metrics', path, '--maximise', 'coverage', '--reference', '5,1', '--json']);
  // 1 × 1 + 2 × 4 + 1 × 5
  expect(JSON.parse(stdout)).toMatchObject({ nps: 3, hypervolume: 14 });
});

test.each([
  ['plan,cost,risk,co2\nA,,4,3\nB,2,2,2\nC,3,1,3\n', {}, /row 2, column cost: is blank/],
  ['a,b\n1,2 kg\n2,1 t\n3,0\n', {}, /row 3, column b: is in "t"/],
  ['a,b\n1,2\n', { maximize: ['c'] }, /no objective "c", only "a", "b"/],
])('%j is refused too', async (content, options, message) => {
  await expect(measureFiles([file(content)], options)).rejects.toThrow(message);
});
