import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../bindings/model/errors.js';
import { createEngine, parseFis, writeFis } from '../../../bindings/forecast/index.js';
import { needShared } from '../../support/needs.js';
import { WARD } from './ward.js';
import { randomSystem, seeded } from './reference.js';

const ward = parseFis(WARD);

test('a file is read into its parts', () => {
  expect(ward).toMatchObject({ name: 'ward', and: 'min', or: 'max', implication: 'min', aggregation: 'sum' });
  expect(ward.inputs[1]).toEqual({
    name: 'pulse rate',
    range: [40, 160],
    terms: [{ name: 'fast', shape: 'trapmf', parameters: [80, 120, 160, 160] }],
  });
  expect(ward.rules).toEqual([
    { inputs: [1, -1], outputs: [1], weight: 1, connective: 'and' },
    { inputs: [2, 1], outputs: [2], weight: 0.5, connective: 'or' },
  ]);
});

describe('the same system is read from a file with', () => {
  test.each(
    Object.entries({
      comments: `% it's a note\n## another\n${WARD.replaceAll('\n', " % isn't [1]\n")}`,
      'spaces and indentation': WARD.replaceAll('=', ' = ').replaceAll("':'", "' : '").replaceAll('\n', ' \n\t '),
      CRLF: WARD.replaceAll('\n', '\r\n'),
      'CR alone': WARD.replaceAll('\n', '\r'),
      'no Version or counts': WARD.replace(/^(Version|Num).*\n/gm, ''),
      'surplus parameters': WARD.replace('[35 36 38]', '[35 36 38 0]'),
      'commas in lists': WARD.replace('[35 36 38]', '[35, 36, 38]').replace('[40 160]', '[40,160]'),
      'keywords in capitals': WARD.replace(/System|Range|mamdani|trimf|sum/g, (word) => word.toUpperCase()),
      'double quotes': WARD.replaceAll("'", '"'),
      'terms as decimals': WARD.replace('1 -1, 1 (1)', '1.000 -1.000 , 1.000 (1.000)'),
      'a key that we do not use': WARD.replace('Version', 'DisableStructuralChecks=0\nVersion'),
      'a byte-order mark': Buffer.from(`\ufeff${WARD}`),
      'UTF-16': Buffer.from(`\ufeff${WARD}`, 'utf16le'),
    }),
  )('%s', (_, file) => expect(parseFis(file)).toEqual(ward));
});

test('names may be Persian, in a code page, or hold quotes and comment signs', () => {
  const name = (written) => parseFis(Buffer.from(WARD.replace("'temperature'", written))).inputs[0].name;
  expect(name("'دمای بدن'")).toBe('دمای بدن');
  expect(name("'patient''s O2 % [a]: #1 = x'")).toBe("patient's O2 % [a]: #1 = x");
  const codePage = Buffer.from(WARD.replace('temperature', '\xca\xc8'), 'latin1');
  expect(parseFis(codePage, { encoding: 'windows-1256' }).inputs[0].name).toBe('تب');
});

describe('refused by line and cause:', () => {
  test.each([
    ["'mamdani'", "'sugeno'", 3, 'Type "sugeno" is not supported'],
    ["'centroid'", "'mom'", 12, 'DefuzzMethod "mom" is not supported'],
    ["AggMethod='sum'", "AggMetod='sum'", 1, 'has no AggMethod'],
    ['Version=2.0', "TypeReductionMethod='ekm'", 4, 'type-2'],
    ['1 -1, 1', '1.2 -1, 1', 35, 'hedge'],
    ['1 -1, 1', '3 -1, 1', 35, 'term 3 of input "temperature", which has 2'],
    ['1 -1, 1', '1, 1', 35, 'the rule has 1 input, and the system 2'],
    ['1 -1, 1', '0 0, 1', 35, 'no term of any input'],
    ['(0.5)', '(0,5)', 36, 'the weight must be'],
    ['(0.5)', '(2)', 36, 'the weight must be'],
    [': 2', ': 3', 36, '1 for AND or 2 for OR'],
    [/\[Rules\].*/s, '[Rules]\n', 34, 'no rules'],
    [/2 1, 2.*/s, '', 7, 'NumRules is "2", but the file gives 1 rule'],
    ["'temperature'", "'temp'erature'", 15, 'stray or missing quote'],
    ["'temperature'", "'temperature", 15, 'stray or missing quote'],
    ["'fast'", "'fast''", 25, 'stray or missing quote'],
    ["'pulse rate'", "'temperature'", 22, 'also named "temperature"'],
    ['[35 36 38]', '[35 36]', 18, 'needs 3 parameters'],
    ['[35 36 38]', '[36 35 38]', 18, 'must not fall'],
    ['[35 36 38]', '[35 36,5 38]', 18, 'decimal comma'],
    ['[35 36 38]', '[35 x 38]', 18, '"x" is not a number'],
    ["'trimf',[35 36 38]", "'gaussmf',[0 36]", 18, 'must not be 0'],
    ["'trimf',[35 36 38]", "'trinf',[35 36 38]", 18, 'did you mean "trimf"'],
    ["'trimf',[35 36 38]", "'constructor',[1]", 18, 'is not supported'],
    ['[40 160]', '[160 40]', 23, 'the lower first'],
    ['[Input2]', '[Input3]', 1, 'no section [Input2]'],
    ['NumMFs=1', 'NumMFs=1\nNumMFs=1', 25, 'given twice'],
    [/.*/s, 'a,b\n1,2\n', 1, 'starts with [System]'],
  ])('%s as %j', (from, to, line, cause) => {
    let problems = [];
    try {
      parseFis({ name: 'ward.fis', bytes: Buffer.from(WARD.replace(from, to)) });
    } catch (error) {
      problems = error.problems;
    }
    expect(problems).toContainEqual({ place: `ward.fis, line ${line}`, cause: expect.stringContaining(cause) });
  });
});

test('what is written reads back as it was, whatever the names', () => {
  const names = fc.string({ unit: fc.constantFrom(...'ab \'"%#[]:=,دم'), minLength: 1 }).filter((name) => name.trim());
  const property = fc.property(fc.nat(), names, (seed, name) => {
    const system = randomSystem(seeded(seed));
    system.name = system.inputs[0].name = system.outputs[0].terms[0].name = name;
    system.inputs[0].terms[0] = { name, shape: 'trapmf', parameters: [-Infinity, -Infinity, 1e-9, 1e21] };
    expect(parseFis(writeFis(system))).toEqual(system);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a damaged file gives an engine whose answers are in range, or an InputError', async () => {
  const pieces = fc.constantFrom('', '0', '-', '9e307', '1e-320', 'Inf', "'", '\n', ' ', '[', ']', ',', '.5', '=');
  const edit = fc.tuple(fc.nat(WARD.length), fc.nat(2), pieces);
  let ran = 0;
  const property = fc.asyncProperty(
    fc.array(edit, { minLength: 1, maxLength: 2 }),
    fc.boolean(),
    async (edits, max) => {
      const source = max ? WARD.replace("'sum'", "'max'") : WARD;
      const text = edits.reduce((all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut), source);
      let system;
      try {
        system = parseFis(text);
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      const [[y]] = (await createEngine(system)).evaluate([[37.5], [100]]).outputs;
      const [low, high] = system.outputs[0].range;
      expect(y < low || y > high).toBe(false);
      ran++;
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(ran).toBeGreaterThan(100);
});

test("MATLAB's centroid gives the tipper's published values", async (context) => {
  const tipper = parseFis(readFileSync(needShared(context, 'data/fis/matlab_tipper.fis')));
  const engine = await createEngine(tipper, { centroid: 'matlab' });
  const [tips] = engine.evaluate([
    [2, 4, 7],
    [1, 5, 8],
  ]).outputs;
  expect([...tips].map((tip) => tip.toFixed(4))).toEqual(['7.0169', '14.4585', '20.3414']);
});

test('published files read back as they were, and the unusual ones are refused by line', (context) => {
  const folder = needShared(context, 'data/fis');
  const read = (name) => parseFis(readFileSync(join(folder, name)));
  const systems = readdirSync(folder)
    .filter((name) => name.endsWith('.fis'))
    .map(read);
  expect(systems.length).toBeGreaterThan(10);
  expect(systems.map(writeFis).map((text) => parseFis(text))).toEqual(systems);
  expect(() => read('unusual/mamdani_wtaver.fis')).toThrow('line 12: DefuzzMethod "wtaver"');
  expect(() => read('unusual/octave_investment.fis')).toThrow(/line 32: AndMethod.*line 63: .* hedge/s);
});

test('a method may be empty or left out only if no rule uses it', () => {
  const onlyAnd = WARD.replace('(0.5) : 2', '(0.5) : 1');
  for (const line of ["OrMethod=''\n", 'OrMethod=none\n', ''])
    expect(parseFis(onlyAnd.replace("OrMethod='max'\n", line))).toEqual(parseFis(onlyAnd));
  expect(() => parseFis(WARD.replace("OrMethod='max'", "OrMethod=''"))).toThrow(
    /line 9: OrMethod is empty, but the rules need it/,
  );
  expect(() => parseFis(onlyAnd.replace("ImpMethod='min'", "ImpMethod=''"))).toThrow('ImpMethod is empty');
});
