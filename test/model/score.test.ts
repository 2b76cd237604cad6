import { describe, expect, it } from 'vitest';
import { checkResult, judgePlans } from '../../bindings/model/result/check.js';
import { rescore } from '../../bindings/model/result/rescore.js';
import { overflowOf, scorePlan } from '../../bindings/model/result/score.js';
import { workedExample } from '../support/worked-example.js';

function problemsAfter(edit) {
  const { network, plan, result } = workedExample();
  edit(plan, result);
  return checkResult(network, result).map(({ place, cause }) => `${place}: ${cause}`);
}

describe('scorePlan', () => {
  it('agrees with a plan scored by hand', () => {
    const { network, plan } = workedExample();
    const score = scorePlan(network, plan);
    expect(score).toMatchObject({ cost: 2331.5, risk: 1839, co2: 475, overflowKg: 10, problems: [] });
    expect(score.parts).toEqual({
      establishment: { cost: 1100, risk: 9, co2: 5 },
      operation: { cost: 14, risk: 0, co2: 0 },
      collection: { cost: 620, risk: 1110, co2: 0 },
      treatment: { cost: 320, risk: 640, co2: 100 },
      disposal: { cost: 185, risk: 0, co2: 370 },
      burial: { cost: 92.5, risk: 0, co2: 0 },
      backlog: { cost: 0, risk: 80, co2: 0 },
    });
    expect([...score.load]).toEqual([160, 0, 160, 50]);
    expect([...score.backlog]).toEqual([0, 0, 40, 0]);
    expect(overflowOf(network, score).periods).toMatchObject([
      { period: 'June', kg: 10, hospitals: [{ hospital: { id: 'H1' }, kg: 10 }] },
    ]);
  });
});

describe('checkResult', () => {
  it('passes a sound result', () => expect(problemsAfter(() => {})).toEqual([]));

  it.each([
    [(p) => (p.established = []), 'plan 1, period "June": center "L" operates, but is not established'],
    [(p) => p.established.push('E'), 'center "E" exists already'],
    [(p) => p.periods.pop(), 'has 1 period, but the network has 2'],
    [(p) => (p.periods[0].operating = []), 'center "E" treats 160 kg, but does not operate'],
    [(p) => (p.periods[0].collection[0][2] = 120), 'treats 170 kg, above its capacity of 160 kg'],
    [(p) => (p.periods[1].backlog = []), 'hospital "H1" has 200 kg, but sends 160 kg and keeps 0 kg'],
    [(p) => (p.periods[0].disposal[0][2] = 159.99), 'treats 160 kg, but sends 159.99 kg to landfills'],
    [(p) => (p.periods[1].collection[2][1] = 'L'), '"__proto__" sends 50 kg to "L", but that link is closed'],
    [(p) => (p.periods[0].collection[0][0] = 'h1'), 'the network has no hospital "h1"; did you mean "H1"?'],
    [(p) => p.periods[0].disposal.push(['E', 'D', -1], ['E', 'D', 1]), 'must not be negative'],
    [(p) => (p.risk = 1838), 'plan 1: risk is 1,839, not 1,838 as stated'],
    [
      (p) => Object.assign(p, { weights: [0, 0, 2], bound: 951 }),
      'its bound, 951, lies above its own weighted value, 950',
    ],
    [(_, r) => (r.overflowKg = 5), 'overflow is 10 kg, not 5 kg as stated'],
    [(_, r) => (r.status = 'ok'), 'status: is "ok", but overflowKg is 10'],
    [(p, r) => r.plans.push(p), 'plan 2: is no better than plan 1'],
  ])('catches %s', (edit, message) => {
    expect(problemsAfter(edit)).toContainEqual(expect.stringContaining(message));
  });
});

it('re-scores edited plans into a sound front', () => {
  const { network, plan, result } = workedExample();
  Object.assign(plan, { cost: 1, weights: [1, 0, 0], bound: 9999 });
  const idle = structuredClone(plan);
  idle.periods[1].collection.splice(1, 1);
  idle.periods[1].disposal.pop();
  idle.periods[1].backlog = [['H1', 90]];
  result.plans = [idle, plan, plan];
  const rescored = rescore(result, judgePlans(network, result));
  expect(rescored.dropped).toEqual([0, 2]);
  expect(rescored.result.plans).toMatchObject([{ cost: 2331.5, bound: undefined }]);
  expect(checkResult(network, rescored.result)).toEqual([]);
});
