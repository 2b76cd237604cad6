import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { medwaste, scratch } from '../support/cli.js';
import { workedExample } from '../support/worked-example.js';

function check(edit, ...args) {
  const [cwd, example] = [scratch(), workedExample()];
  edit(example);
  writeFileSync(join(cwd, 'net.json'), JSON.stringify(example.network));
  writeFileSync(join(cwd, 'r.json'), JSON.stringify(example.result));
  return { cwd, ...medwaste(['check', 'net.json', ...args], { cwd }) };
}

it('lists every problem of a network, and exits 2', () => {
  const { status, stderr } = check(({ network }) => {
    network.hospitals[0].waste[0] = -1;
    network.centers[1].capcity = 1;
  });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^hospital "H1", waste\[0\]: .*\ncenter "L", capcity: .*"capacity"\?\n$/);
});

it('passes a sound result, and notes the lack of capacity', () => {
  const { status, stdout, stderr } = check(() => {}, 'r.json');
  expect(status).toBe(0);
  expect(stdout).toMatch(/1 +2,332 +1,839 +475 +10 +sound/);
  expect(stderr).toContain('"June" (by 40 kg)');
});

it('re-scores a plan that was edited by hand', () => {
  const keepMore = ({ plan }) => {
    const june = plan.periods[1];
    june.collection[1][2] = june.disposal[1][2] = 40;
    june.backlog[0][1] = 50;
  };
  const stale = check(keepMore, 'r.json');
  expect(stale.status).toBe(2);
  expect(stale.stdout).toMatch(/1 +2,304 +1,829 +445 +20 +feasible/);
  expect(stale.stderr).toContain('plan 1: cost is 2,304, not 2,331.5 as stated');

  const { cwd, status } = check(keepMore, 'r.json', '--out', 'new.json');
  expect(status).toBe(3);
  expect(JSON.parse(readFileSync(join(cwd, 'new.json'), 'utf8'))).toMatchObject({
    overflowKg: 20,
    plans: [{ cost: 2304 }],
  });
  expect(medwaste(['check', 'net.json', 'new.json'], { cwd }).status).toBe(0);
});

it('does not write an infeasible plan', () => {
  const { cwd, status, stderr } = check(({ plan }) => (plan.established = []), 'r.json', '--out', 'new.json');
  expect(status).toBe(2);
  expect(stderr).toContain('plan 1, period "June": center "L" operates, but is not established');
  expect(() => readFileSync(join(cwd, 'new.json'))).toThrow('ENOENT');
});
