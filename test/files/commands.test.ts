import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import readXlsxFile from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { loadNetwork } from '../../bindings/files/load.node.js';
import { saveNetwork, saveTemplate } from '../../bindings/files/save.node.js';
import { MAIN, medwaste, scratch } from '../support/cli.js';
import { needShared, PROJECT } from '../support/needs.js';
import { csvFiles, NETWORK, refusal } from './support.js';

const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
const records = (text) => Papa.parse(text, { header: true, skipEmptyLines: true }).data;
const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() && readFileSync(join(folder, entry.name), 'utf8'),
    ]),
  );

/** A scratch folder with these files, and a way to run the command in it. */
function inFolder(files = {}) {
  const cwd = scratch();
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  return { cwd, at: (...names) => join(cwd, ...names), run: (...args) => medwaste(args, { cwd }) };
}

describe('convert', () => {
  test("Texas's tables give its JSON, also by way of a workbook and a folder", (context) => {
    const { name, ...expected } = json(needShared(context, 'data/texas/texas.json'));
    const { run, at } = inFolder();
    const steps = [needShared(context, 'data/texas/tables'), 'a.xlsx', 'b', 'c.json'];
    for (let i = 1; i < steps.length; i++) expect(run('convert', steps[i - 1], steps[i]).stderr).toMatch(/^Wrote/);
    expect(name).toBeDefined();
    expect(json(at('c.json'))).toEqual(expected);
  });

  test('an ambiguous number stops it, and the flag settles it', () => {
    const { run, at, cwd } = inFolder();
    for (const { name, bytes } of csvFiles({ waste: 'hospital;1\n007;1,234\nH2;5\n' })) writeFileSync(at(name), bytes);
    expect(run('convert', cwd, 'n.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--decimal comma'),
    });
    expect(existsSync(at('n.json'))).toBe(false);
    expect(run('convert', cwd, 'n.json', '--decimal', 'comma').status).toBe(0);
    expect(json(at('n.json')).hospitals[0].waste).toEqual([1.234]);
  });

  test.each([
    ['n.json', /is also the input/],
    ['n.csv', /must end in .json or .xlsx/],
    ['no/such/folder', /no such file or folder/],
  ])('writing to %s is refused', (to, message) => {
    expect(inFolder({ 'n.json': NETWORK }).run('convert', 'n.json', to)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  test('JSON loads no CSV or xlsx library, and CSV no xlsx library', () => {
    const { cwd } = inFolder({ 'n.json': NETWORK });
    const libraries = (...args) => {
      const { stderr } = medwaste(['convert', ...args], { cwd, env: { ...process.env, NODE_DEBUG: 'module' } });
      return [...new Set(stderr.match(/(?<=library-)(?:papaparse|fflate)/g))];
    };
    expect(libraries('n.json', 'm.json')).toEqual([]);
    expect(libraries('n.json', 'folder')).toEqual(['papaparse']);
    expect(libraries('folder', 'm.json')).toEqual(['papaparse']);
  });
});

describe('a folder of CSV files', () => {
  const linked = generateNetwork({ closedShare: 0.2 });

  test('loses the tables of an earlier network, and keeps other files', async () => {
    const { cwd } = inFolder({ 'notes.csv': 'a,b\n' });
    await saveNetwork(cwd, linked);
    expect(readdirSync(cwd)).toContain('links.csv');
    await saveNetwork(cwd, NETWORK);
    expect(await loadNetwork(cwd)).toEqual(NETWORK);
    expect(readdirSync(cwd).sort().join(' ')).toBe(
      'centers.csv hospitals.csv landfills.csv notes.csv rates.csv settings.csv waste.csv',
    );
  });

  test.each(['links.csv', 'Centres.csv'])('is not written beside an unrelated %s', async (name) => {
    const { cwd } = inFolder({ [name]: 'title,url\n' });
    expect(await refusal(saveNetwork(cwd, NETWORK))).toMatch(/would be read as this network's/);
    expect(contents(cwd)).toEqual({ [name]: 'title,url\n' });
  });

  test('stays as it was if one file cannot be written', async () => {
    const { cwd, at } = inFolder({ 'hospitals.csv': 'old', 'centers.csv': 'older' });
    mkdirSync(at('waste.csv'));
    const before = contents(cwd);
    expect(await refusal(saveNetwork(cwd, NETWORK))).toMatch(/waste.csv: is a folder/);
    expect(contents(cwd)).toEqual(before);
  });
});

test('a generated workbook has a unit and help for each column, and reads back', async () => {
  const { run, at } = inFolder();
  expect(run('generate', '--out', 't.xlsx').status).toBe(0);
  expect(await loadNetwork(at('t.xlsx'))).toEqual(generateNetwork({}));
  const sheets = await readXlsxFile(at('t.xlsx'));
  const help = sheets.pop().data;
  const helped = help.filter(([, , unit, line]) => unit && line).map(([sheet, column]) => `${sheet} ${column}`);
  expect(helped).toEqual(
    expect.arrayContaining(sheets.flatMap(({ sheet, data }) => data[0].map((column) => `${sheet} ${column}`))),
  );
});

test('the template holds nothing that could pass for data, explains its typical values, and replaces no file', async () => {
  const { run, at } = inFolder();
  expect(run('generate', 'template', '--out', 't.xlsx').status).toBe(0);
  const [help, ...tables] = await readXlsxFile(at('t.xlsx'));
  const settings = tables.find(({ sheet }) => sheet === 'settings').data.slice(1);
  expect(settings.filter(([, value]) => value !== null)).toEqual([
    ['clearAtEnd', 'yes', expect.stringMatching(/last period/)],
  ]);
  expect(settings).toContainEqual(['maxWaitDays', null, expect.stringMatching(/may wait/)]);
  const cells = tables.flatMap(({ sheet, data }) => (sheet === 'settings' ? [] : data.slice(1).flat()));
  expect(new Set(cells)).toEqual(new Set(['collection', 'disposal', 'cost', 'risk', 'density', 'co2', null]));
  const explained = help.data.filter(([, , unit, line, typical, source]) => unit && line && typical > 0 && source);
  expect(explained.map(([, column]) => column)).toEqual(
    expect.arrayContaining([
      'severity',
      'treatmentRisk',
      'density',
      'treatmentCo2',
      'the row cost',
      'the row risk',
      'the row co2',
    ]),
  );
  expect(await refusal(saveTemplate(at('t.xlsx')))).toMatch(/exists already/);
});

test('check, solve and its report name the cell of an implausible value', () => {
  const { run, at, cwd } = inFolder();
  for (const { name, bytes } of csvFiles()) writeFileSync(at(name), bytes);
  const warning = /centers.csv, row 3, column operatingCost .*is blank/;
  expect(run('check', cwd)).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
  expect(run('solve', cwd, '--weights', '1,0,0', '--report', 'p.html')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(warning),
  });
  expect(readFileSync(at('p.html'), 'utf8')).toMatch(/id="warnings".*row 3, column operatingCost/s);
});

describe('report', () => {
  const network = {
    version: 1,
    periods: ['May', 'June'],
    hospitals: [{ id: '=H', name: '@home', waste: [100, 300], storage: 30, severity: 2 }],
    centers: [
      { id: 'E', kind: 'existing', capacity: 200, treatmentCost: 1 },
      { id: 'L', kind: 'temporary', capacity: 50, establishmentCost: 1000, setupCost: 7, density: 0 },
      { id: 'unused', kind: 'temporary', capacity: 0 },
    ],
    landfills: [{ id: 'D' }],
  };
  const periods = [
    { operating: ['E'], collection: [['=H', 'E', 100]], disposal: [['E', 'D', 100]], backlog: [] },
    {
      operating: ['E', 'L'],
      collection: [
        ['=H', 'E', 200],
        ['=H', 'L', 50],
      ],
      disposal: [
        ['E', 'D', 200],
        ['L', 'D', 50],
      ],
      backlog: [['=H', 50]],
    },
  ];
  const plans = [{ cost: 1307, risk: 100, co2: 0, established: ['L'], periods }];
  const result = {
    version: 1,
    status: 'overflow',
    overflowKg: 20,
    algorithm: 'auto',
    seed: 1,
    seconds: 0,
    cpuSeconds: 0,
    recommended: 0,
    plans,
  };
  const report = (...flags) => {
    const folder = inFolder({
      'n.json': network,
      'r.json': result,
      'wrong.json': { ...result, plans: [{ ...plans[0], cost: 1 }] },
    });
    return { ...folder, ...folder.run('report', 'n.json', ...flags) };
  };

  test('a workbook has the plan, with text as text', async () => {
    const { status, at } = report('r.json', '--out', 'p.xlsx');
    expect(status).toBe(3);
    const sheets = Object.fromEntries(
      (await readXlsxFile(at('p.xlsx'))).map(({ sheet, data }) => [sheet, data.slice(1)]),
    );
    expect(sheets.front[0].slice(0, 7)).toEqual([1, 'cheapest, safest, recommended', 1307, 100, 0, 1, 'L']);
    expect(sheets.build).toEqual([['L', null, null, null, 1007, 'June', 'June', 1, 50]]);
    expect(sheets.operation.map((row) => row.toSpliced(1, 2).join(' '))).toEqual([
      'E May yes 100 200 50',
      'E June yes 200 200 100',
      'L May no 0 50 0',
      'L June yes 50 50 100',
    ]);
    expect(sheets.shipments.map((row) => row.slice(0, 7).filter(Boolean).join(' '))).toEqual([
      'May collection =H @home E 100',
      'May disposal E D 100',
      'June collection =H @home E 200',
      'June collection =H @home L 50',
      'June disposal E D 200',
      'June disposal L D 50',
    ]);
    expect(sheets.backlog).toEqual([['June', '=H', '@home', 50, 30, 20]]);
  });

  test('a CSV folder guards formulas', () => {
    const { at } = report('r.json', '--out', 'plans');
    expect(contents(at('plans'))['backlog.csv']).toBe(
      "period,hospital,name,kg,storageKg,overflowKg\nJune,'=H,'@home,50,30,20\n",
    );
  });

  test('a page is written for .html', () => {
    expect(readFileSync(report('r.json', '--out', 'p.html').at('p.html'), 'utf8')).toMatch(/^<!doctype html>.*@home/is);
  });

  test.each([
    [['wrong.json', '--out', 'p.xlsx'], /plan 1: cost is 1,307, not 1 as stated/],
    [['wrong.json', '--out', 'p.html'], /does not fit the network/],
    [['r.json', '--out', 'p.xlsx', '--plan', '0'], /--plan: must be a number from 1 to 1/],
    [['r.json', '--out', 'p.pdf'], /must end in .html or .xlsx/],
  ])('%j is refused, and nothing is written', (flags, message) => {
    const { status, stderr, cwd } = report(...flags);
    expect([status, stderr, readdirSync(cwd).length]).toEqual([2, expect.stringMatching(message), 3]);
  });

  test('--plan chooses by number or by role', () => {
    const { run, at } = inFolder({ 'n.json': generateNetwork({ hospitals: 4, centers: 3, periods: 1 }) });
    run('solve', 'n.json', '--plans', '4', '--out', 'r.json');
    const front = json(at('r.json')).plans;
    const figure = (plan, item) => {
      run('report', 'n.json', 'r.json', '--out', 'p', '--plan', plan);
      return Number(records(readFileSync(at('p/summary.csv'), 'utf8')).find((row) => row.item === item).value);
    };
    expect(figure('2', 'cost') / front[1].cost).toBeCloseTo(1, 6);
    expect(figure('safest', 'risk') / Math.min(...front.map(({ risk }) => risk))).toBeCloseTo(1, 6);
  });
});

describe('import', () => {
  const importing = (list, ...args) =>
    inFolder({ 'list.csv': list }).run('import', args[0], 'list.csv', ...args.slice(1));

  test('each row that cannot be used is told', () => {
    const list =
      'no,where,beds\n01,"35.5, 51.25",10\n01,POINT (1 2),1\n,POINT (1 2),1\n4,POINT (0 0),1\n5,POINT (1 95),1\n6,here,1\n7,POINT (1 2),-5\n8,POINT (1 2),some\n9,POINT (1 2),tbd\n10,POINT (1 2),1,234\n';
    const { status, stdout, stderr } = importing(
      list,
      'hospitals',
      '--id',
      'no',
      '--point',
      'where',
      '--column',
      'storage=beds',
      '--missing',
      'tbd',
    );
    expect([status, stdout]).toEqual([0, 'id,lat,lon,storage\n01,35.5,51.25,10\n']);
    expect(
      stderr
        .match(/(?<=^Skipped list.csv, row )\d+/gm)
        .map(Number)
        .sort((a, b) => a - b),
    ).toEqual([3, 4, 5, 6, 7, 8, 9, 10, 11]);
  });

  test.each([
    [['centers'], /need a kind.*need a capacity/s],
    [['hospitals', '--where', 'id=B'], /has no row to use: 0 rows skipped, 1 left out/],
  ])('%j is refused', (args, message) => {
    expect(importing('id\nA\n', ...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  const tutorial = readFileSync(join(PROJECT, 'docs/tutorial-public-lists.md'), 'utf8');
  const blocks = (language) =>
    [...tutorial.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, text]) => text);
  const shell = (script, cwd) =>
    spawnSync('sh', ['-ec', `medwaste() { "$NODE" "$MAIN" "$@"; }\n${script}`], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, NODE: process.execPath, MAIN },
    });

  test('the tutorial runs, and prints what it shows', async () => {
    const { cwd, at } = inFolder();
    cpSync(join(PROJECT, 'examples/lists'), at('examples/lists'), { recursive: true });
    const { status, stderr } = shell(blocks('sh').slice(0, -1).join(''), cwd);
    expect([status, existsSync(at('plans.xlsx'))]).toEqual([0, true]);
    expect(stderr).toContain(blocks('text').join(''));
    expect(stderr.match(/^Warning.*/gm)).toEqual([expect.stringContaining('converted from "USD per ton"')]);
    const { hospitals, landfills } = await loadNetwork(at('town'));
    expect(landfills[0].burialCost).toBeCloseTo(48.5 / 907.18474, 12);
    expect(hospitals[0]).toMatchObject({ id: '00117', lat: 30.4672, lon: -97.7431, storage: 1560 });
    expect(hospitals.map(({ storage }) => storage)).toEqual([1560, 465.75, 100, 100, 144]);
  });

  test.for([
    [0, 'hhs-hospitals-week.csv', 'hospital_pk', 'inpatient_beds_7_day_avg', (row) => row.state === 'TX'],
    [1, 'hifld-hospitals.csv', 'ID', 'BEDS', (row) => row.STATE === 'TX' && row.STATUS === 'OPEN'],
  ])("the tutorial's command %i accounts for every hospital of %s", ([i, name, id, beds, wanted], context) => {
    const { cwd, at } = inFolder();
    cpSync(needShared(context, `data/public/${name}`), at(name));
    const { stderr } = shell(blocks('sh').at(-1).split('\n\n')[i], cwd);
    const listed = records(readFileSync(at(name), 'utf8')).filter(wanted);
    const written = records(readFileSync(at('hospitals.csv'), 'utf8'));
    expect(written.length).toBeGreaterThan(400);
    expect(written.length + stderr.match(/^Skipped/gm).length).toBe(listed.length);
    for (const row of written) {
      expect(Number(row.storage)).toBeCloseTo(1.5 * listed.find((other) => other[id] === row.id)[beds], 9);
      expect(row.storage >= 0 && row.lat > 25 && row.lat < 37 && row.lon > -107 && row.lon < -93).toBe(true);
    }
  });

  test("the EPA's list gives the landfills of Texas, and its quoted thousands are read", (context) => {
    const { cwd, at, run } = inFolder();
    cpSync(needShared(context, 'data/public/epa-landfills.csv'), at('epa-landfills.csv'));
    shell(blocks('sh').at(-1).split('\n\n')[2], cwd);
    const written = records(readFileSync(at('landfills.csv'), 'utf8')).map(({ id, lat, lon }) => [
      `D${id}`,
      +lat,
      +lon,
    ]);
    expect(written).toEqual(
      json(needShared(context, 'data/texas/texas.json')).landfills.map(({ id, lat, lon }) => [id, lat, lon]),
    );
    const flags = [
      '--id',
      'GHGRP ID',
      '--set',
      'kind=existing',
      '--column',
      'capacity=Waste in Place (tons)',
      '--scale',
      'capacity=1000',
    ];
    const { stdout } = run('import', 'centers', 'epa-landfills.csv', ...flags);
    expect(records(stdout)[0]).toMatchObject({ id: '1007341', capacity: '11008984000' });
  });
});
