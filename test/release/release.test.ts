// The two promises to users. Each folder here holds what one release wrote, and a program written against it.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { medwaste, scratch } from '../support/cli.js';
import { PROJECT } from '../support/needs.js';

describe('release 1a19af5', () => {
  const stored = join(import.meta.dirname, '1a19af5');
  const json = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

  function copy() {
    const cwd = scratch();
    cpSync(stored, cwd, { recursive: true });
    return { cwd, run: (...args) => medwaste(args, { cwd }) };
  }

  test.each(['network.json', 'tables', 'network.xlsx'])('its network %s opens whole', (name) => {
    const { cwd, run } = copy();
    expect(run('convert', name, 'read.json').status).toBe(0);
    // Tables of this release have no place for the name.
    expect({ ...json(cwd, 'read.json'), name: '' }).toEqual({ ...json(stored, 'network.json'), name: '' });
  });

  test.each([
    ['network.json', 'front.json', 0],
    ['network.json', 'exact.json', 0],
    ['short.json', 'overflow.json', 3],
  ])('its result for %s in %s is still right, and makes a report', (network, result, status) => {
    const { run } = copy();
    expect(run('check', network, result)).toMatchObject({ status: 0 });
    expect(run('report', network, result, '--out', 'plans.xlsx')).toMatchObject({ status });
    expect(JSON.parse(run('metrics', result, '--json').stdout).nps).toBe(json(stored, result).plans.length);
  });

  test('its networks keep their optimum', () => {
    const { run } = copy();
    const value = ({ plans: [{ cost, risk, co2 }] }) => cost + 0.1 * risk + 0.5 * co2;
    const now = JSON.parse(run('solve', 'network.json', '--weights', '1,0.1,0.5', '--json').stdout);
    expect(value(now) / value(json(stored, 'exact.json'))).toBeCloseTo(1, 5);
    const short = JSON.parse(run('solve', 'short.json', '--weights', '1,0,0', '--json').stdout);
    expect(short.overflowKg).toBeCloseTo(json(stored, 'overflow.json').overflowKg, 3);
  });

  test('its parameter file is read', () => {
    const flags = ['--algorithm', 'ts', '--evaluations', '50', '--params', 'params.json'];
    expect(copy().run('solve', 'network.json', ...flags)).toMatchObject({ status: 0 });
  });

  test('its batch resumes with nothing left to solve', () => {
    const { cwd, run } = copy();
    expect(run('batch', 'manifest.json', '--out', 'runs')).toMatchObject({ status: 0 });
    for (const name of ['runs/runs.jsonl', 'runs/runs.csv'])
      expect(readFileSync(join(cwd, name), 'utf8')).toBe(readFileSync(join(stored, name), 'utf8'));
  });

  test.each(Object.entries(json(stored, 'flags.json')))('%s keeps its flags', (command, flags) => {
    const offered = medwaste([command, '--help']).stdout.match(/--[a-z0-9-]+/g);
    expect(offered).toEqual(expect.arrayContaining(flags.split(' ')));
  });

  test('its typed program compiles, and gives the same answers', () => {
    const { cwd } = copy();
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(PROJECT, join(cwd, 'node_modules/medwaste'));
    symlinkSync(join(PROJECT, 'node_modules/@types'), join(cwd, 'node_modules/@types'));
    const node = (...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    const flags = '--strict --module nodenext --target es2023 --types node --skipLibCheck'.split(' ');
    expect(node(join(PROJECT, 'node_modules/typescript/bin/tsc'), ...flags, 'client.mts').stdout).toBe('');
    const { stdout, stderr } = node('client.mjs', 'network.json');
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual({
      // E treats 60 kg for 5 + 60, L the other 40 for 10 + 80, and burial costs 50.
      costs: [205, 205, 205, 205, 205],
      status: 'ok',
      established: ['L'],
      operating: ['E', 'L'],
      problems: 1,
      stored: 5,
      read: [[100], [100]],
      reports: [true, true],
      forecast: ['survey', 1, [3 * 2 * 7]],
      fuzzy: [4, 0.5],
      metrics: [2, 5, 0, 2],
    });
  });
});
