import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { checkResult } from '../../bindings/model/result/check.js';
import { solve } from '../../dist/bindings/index.js';
import { MAIN, medwaste, scratch } from '../support/cli.js';
import { needShared, PROJECT } from '../support/needs.js';

const EXAMPLE = join(PROJECT, 'examples/tehran.json');
const AS_TERMINAL =
  "import { Stats } from 'node:fs'; Stats.prototype.isCharacterDevice = () => process.stderr.isTTY = true";

/** A folder that holds net.json, and the command run in it. */
function setUp(options) {
  const [cwd, network] = [scratch(), generateNetwork(options)];
  const write = (name, json) => writeFileSync(join(cwd, name), JSON.stringify(json));
  write('net.json', network);
  const read = (name) => JSON.parse(readFileSync(join(cwd, name), 'utf8'));
  return { cwd, network, read, write, run: (...args) => medwaste(['solve', 'net.json', ...args], { cwd }) };
}

describe('solve', () => {
  it('prints a summary and writes the result that the library gives', async () => {
    const { network, read, run } = setUp();
    const { status, stdout, stderr } = run('--out', 'r.json', '--plans', '7', '--seed', '3', '--threads', '1');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/cheapest[^]*safest[^]*cleanest[^]*recommended[^]*above the best possible[^]*builds/);
    expect(read('r.json').plans).toEqual((await solve(network, { plans: 7, seed: 3 })).plans);
  });

  it.for(['auto', 'exact'])(
    'exits 3 on overflow, with plans that an outside checker accepts: %s',
    (algorithm, context) => {
      const checker = realpathSync(needShared(context, 'tools/check-result.mjs'));
      const { cwd, run } = setUp({ capacityRatio: 0.6, closedShare: 0.2 });
      const { status, stdout, stderr } = run('--json', '--out', 'r.json', '--algorithm', algorithm, '--plans', '4');
      expect(status).toBe(3);
      expect(stderr).toContain('OVERFLOW');
      expect(stdout).toBe(readFileSync(join(cwd, 'r.json'), 'utf8'));
      const verdict = spawnSync(process.execPath, [checker, 'net.json', 'r.json'], { cwd, encoding: 'utf8' });
      expect(verdict.stdout).toContain('all sound');
    },
  );

  it('passes on weights, evaluations and a parameter file', async () => {
    const { network, write, run } = setUp({ preset: 'city' });
    const params = { goa: { population: 4, constructed: 0 } };
    write('p.json', { version: 1, ...params });
    const flags = ['--algorithm', 'goa', '--weights', '1, 0.1,0.5', '--evaluations', '40', '--json'];
    const { plans } = JSON.parse(run(...flags, '--params', 'p.json').stdout);
    const options = { algorithm: 'goa', weights: [1, 0.1, 0.5], evaluations: 40 };
    expect(plans).toEqual((await solve(network, { ...options, params })).plans);
    expect(plans).not.toEqual((await solve(network, options)).plans);
  });

  it('names the faults of a parameter file', () => {
    const { write, run } = setUp();
    write('p.json', { goa: { populaton: 4 } });
    const { status, stderr } = run('--params', 'p.json');
    expect(status).toBe(2);
    expect(stderr).toMatch(/p.json, version: is missing.*\np.json, goa.populaton: .*did you mean "population"/);
  });

  it('forecasts the waste from a survey first', () => {
    const { cwd, network, write, run } = setUp({ preset: 'tehran' });
    for (const hospital of network.hospitals) delete hospital.waste;
    write('net.json', network);
    const survey = join(PROJECT, 'examples/tehran-survey.csv');
    const { status, stdout } = run('--survey', survey, '--weights', '1,0,0', '--report', 'plans.html');
    expect(status).toBe(0);
    expect(stdout).toContain('above the best possible');
    expect(readFileSync(join(cwd, 'plans.html'), 'utf8')).toContain('Tehran');
  });

  it('writes a workbook', () => {
    const { cwd, run } = setUp();
    expect(run('--report', 'plans.xlsx', '--plans', '3').status).toBe(0);
    expect(readFileSync(join(cwd, 'plans.xlsx'), 'latin1')).toMatch(/^PK[^]*xl\/workbook.xml/);
  });

  it.each([
    ['--seed 1 --seed 1', '--seed: is given more than once'],
    ['--time-limit 1 --timeLimit 2', '--timeLimit: is given more than once'],
    ['--plans ten --threads', '--plans: must be a number, not "ten"\n--threads: needs a value'],
    ['--time-limit -1 --plans 0', '--plans: must be a whole number from 1 to 10000, not 0\n--time-limit: must be'],
    ['--weights 1,,0', '--weights: must be three numbers'],
    ['--algorithm best', '--algorithm: must be one of auto'],
    ['--wieghts 1,0,0', 'did you mean --weights?'],
    ['--json=maybe', '--json: takes no value'],
    ['--days 30', '--days: needs --survey'],
    ['extra.json', 'Unknown argument: extra.json'],
    ['--out nowhere/r.json', 'nowhere/r.json: no such file or folder'],
    ['--out .', 'is a folder'],
    ['--out ./net.json', 'is also an input'],
    ['--out link.json', 'is also an input'],
    ['--out r.xlsx', 'use --report'],
    ['--report r.pdf', 'must end in .html or .xlsx'],
  ])('refuses %s and leaves the folder as it was', (args, message) => {
    const { cwd, network, read, run } = setUp();
    symlinkSync('net.json', join(cwd, 'link.json'));
    expect(run(...args.split(' '))).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect(readdirSync(cwd)).toEqual(['link.json', 'net.json']);
    expect(read('net.json')).toEqual(network);
  });

  it('ends quietly when its reader goes away', async () => {
    const child = spawn(process.execPath, [MAIN, 'solve', EXAMPLE, '--json']);
    child.stdout.once('data', () => child.stdout.destroy());
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect([status, errors.join('')]).toEqual([0, '']);
  });

  it.each(['mgotsa', 'exact'])(
    'shows a bar on a terminal, and writes the plans so far on Ctrl-C: %s',
    async (algorithm) => {
      const { cwd, network, read } = setUp({ preset: 'region' });
      const asTerminal = ['--import', `data:text/javascript,${AS_TERMINAL}`];
      const args = ['solve', 'net.json', '--algorithm', algorithm, '--time-limit', '170', '--out', 'r.json'];
      const child = spawn(process.execPath, [...asTerminal, MAIN, ...args], { cwd, env: { TERM: 'xterm' } });
      const [bar] = await once(child.stderr, 'data');
      expect(String(bar)).toMatch(/Solving [█░]+ +\d+%/);
      expect(existsSync(join(cwd, 'r.json'))).toBe(false);
      child.kill('SIGINT');
      const [summary, [status]] = await Promise.all([child.stdout.toArray(), once(child, 'exit')]);
      expect(status).toBe(0);
      expect(summary.join('')).toContain('Stopped early on request');
      expect(read('r.json').stopped).toBe('aborted');
      expect(checkResult(network, read('r.json'))).toEqual([]);
    },
  );
});

describe('medwaste', () => {
  it('prints its version and help', () => {
    const { version } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
    expect(medwaste(['--version']).stdout).toBe(`${version}\n`);
    expect(medwaste(['solve', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--time-limit') });
  });

  it.each([
    [[], 'Name a command'],
    [['slove'], 'Did you mean solve?'],
    [['solve'], 'see medwaste solve --help'],
    [['solve', '007'], '007: no such file or folder'],
    // A thread has been started by then, and must not keep the process alive.
    [['solve', '007', '--time-limit', '100'], '007: no such file or folder'],
  ])('exits 2 on %j', (args, message) => {
    expect(medwaste(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
