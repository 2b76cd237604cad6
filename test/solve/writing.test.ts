import { afterEach, expect, test, vi } from 'vitest';
import { Sweep } from '../../bindings/solve/sweep.js';
import { Writing } from '../../bindings/solve/writing.js';

const input = { H: 1000, C: 200, T: 12, horizon: 12, span: 0 };
const settings = { plans: 100, timeLimit: 1, seed: 1, gap: 0 };

afterEach(() => vi.useRealTimers());

test('time that the search takes from the writing is paid for in plans, down to one for each objective', () => {
  const writing = new Writing(input, settings);
  expect(writing.plans).toBe(36);
  expect([0, 3, 10, 36, 100].map((plans) => writing.plansAfter(writing.spared(plans) + 1e-6))).toEqual([
    3, 3, 10, 36, 36,
  ]);
  expect(new Writing(input, { ...settings, weights: [1, 0, 0] }).spared(0)).toBe(0);
});

test('a front searches past its deadline only while it has few plans, and never past the limit', () => {
  vi.useFakeTimers({ now: 0 });
  const writing = new Writing(input, settings);
  const deadline = 1000 - writing.milliseconds;
  const sweep = new Sweep({ input, settings, threads: 2, deadline, writing }, [1, 1, 1]);
  vi.setSystemTime(deadline + 1);
  const task = sweep.next();
  expect(task.deadline).toBeGreaterThan(900);
  expect(task.deadline).toBeLessThan(1000);
  sweep.accept(task, { plans: Array(40).fill({ cost: 1, risk: 1, co2: 1 }), duals: new Float64Array(1), bound: 1 });
  expect(sweep.next()).toBeUndefined();
});
