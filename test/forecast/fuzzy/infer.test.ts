import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inferTable } from '../../../bindings/forecast/fuzzy/infer.js';
import { parseFis } from '../../../bindings/forecast/fuzzy/parse.js';
import { medwaste, scratch } from '../../support/cli.js';
import { needShared } from '../../support/needs.js';
import { WARD } from './ward.js';

const cells = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));

function infer(rows, flags = [], model = WARD) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'ward.fis'), model);
  writeFileSync(join(cwd, 'rows.csv'), rows);
  return { cwd, ...medwaste(['infer', 'ward.fis', 'rows.csv', ...flags], { cwd }) };
}

test("agrees with every one of fuzzylite's tables to 1e-4 of the range", async (context) => {
  const folder = needShared(context, 'data/fis');
  const tables = readdirSync(folder).filter((name) => name.endsWith('.csv'));
  expect(tables.length).toBeGreaterThan(10);
  for (const name of tables) {
    const system = parseFis(readFileSync(join(folder, name.replace(/csv$/, 'fis'))));
    const bytes = readFileSync(join(folder, name));
    const ours = cells([...(await inferTable(system, { name, bytes }, {}))].join(''));
    const theirs = cells(String(bytes)).map((row) => row.slice(system.inputs.length));
    expect([ours[0], ours.length]).toEqual([theirs[0], theirs.length]);
    theirs.slice(1).forEach((row, r) =>
      system.outputs.forEach(({ range: [low, high] }, k) => {
        const cell = ours[r + 1][k];
        if (row[k] === 'NaN') expect(cell, name).toBe('');
        else expect(Math.abs(parseFloat(cell) - row[k]) / (high - low), name).toBeLessThan(1e-4);
      }),
    );
  }
});

test('finds inputs by name, and reports rows out of range and rows where no rule fires', () => {
  const { status, stdout, stderr } = infer('note;Pulse Rate;TEMPERATURE\na;60;36\nb;60;35\nc;170;38,5\n');
  const [header, home, none, bed] = cells(stdout).flat();
  expect([status, header, none]).toEqual([0, 'need', '""']);
  expect([Number(home), Number(bed)]).toEqual([expect.closeTo(2, 12), expect.closeTo(8, 12)]);
  expect(stderr).toContain('"pulse rate" is out of range (40 to 160) in row 4');
  expect(stderr).toContain('no rule fires for "need" in row 3');
});

test('writes a file, with the inputs if asked', () => {
  const { cwd, stdout } = infer('temperature,pulse rate\n35,60\n', ['--with-inputs', '--out', 'out.csv']);
  expect([stdout, readFileSync(join(cwd, 'out.csv'), 'utf8')]).toEqual(['', 'temperature,pulse rate,need\n35,60,\n']);
});

test.each([
  ['temperature,pulse rate\n36,60\n,60\n36,fast\n', [], WARD, /row 3, column temperature: is blank\n.*row 4.*"fast"/],
  ['temperature,puls rate\n36,60\n', [], WARD, /did you mean "pulse rate"/],
  ['temperature,pulse rate\n36,60\n', [], WARD.replace('mamdani', 'sugeno'), /^ward.fis, line 3: Type "sugeno"/],
  ['temperature,pulse rate\n36,60\n', ['--out', 'rows.csv'], WARD, /is also an input/],
])('prints nothing and exits 2 for bad input (%#)', (rows, flags, model, message) => {
  expect(infer(rows, flags, model)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('yes and no are 1 and 0 for an input that runs from 0 to 1', async () => {
  const model = parseFis(WARD);
  model.inputs[0] = {
    name: 'fever',
    range: [0, 1],
    terms: ['linzmf', 'linsmf'].map((shape) => ({ name: shape, shape, parameters: [0, 1] })),
  };
  const levels = async (answers) => {
    const bytes = Buffer.from(`fever,pulse rate\n${answers.map((answer) => `${answer},60\n`).join('')}`);
    return cells([...(await inferTable(model, { name: 'rows.csv', bytes }, {}))].join(''))
      .slice(1)
      .map(Number);
  };
  expect(await levels(['TRUE', 'false', 'Yes', 'n', '1'])).toEqual(
    [8, 2, 8, 2, 8].map((level) => expect.closeTo(level, 9)),
  );
  await expect(levels(['maybe'])).rejects.toThrow('"maybe" is not a number');
});
