import { expect, test } from 'vitest';
import { Scorers } from '../../../bindings/solve/explain/scorers.js';
import { todayOf } from '../../../bindings/solve/explain/today.js';
import { todaySentences } from '../../../bindings/solve/wording/today.js';
import { existing, hospital, temporary, town, wave } from './networks.js';

const today = (network) => todayOf(new Scorers(network));

test('there is no today without servedBy', () => {
  expect(today(town([hospital('A', [1])], [existing('E', 1)]))).toBeUndefined();
});

test('a center runs when it has waste, uses its cheapest landfill, and is paid for if temporary', () => {
  const network = town(
    [hospital('A', [100, 0], { servedBy: 'E' }), hospital('B', [10, 20], { servedBy: 'L' })],
    [
      existing('E', 500, { operatingCost: 7, treatmentCost: 2, residueShare: 0.1 }),
      temporary('L', 50, { establishmentCost: 1000, density: 4, residueShare: 0, treatmentCo2: 3 }),
      existing('free', 500),
    ],
    {
      landfills: [
        { id: 'dear', burialCost: 9 },
        { id: 'cheap', burialCost: 5 },
      ],
      collection: { cost: 1 },
    },
  );
  // Operation 7, treatment 200, collection 130, burial 50, building 1,000.
  const found = today(network);
  expect(found).toMatchObject({ cost: 1387, risk: 4, co2: 90, breaks: [], outcomes: [{ overflowKg: 0 }] });
  expect(todaySentences(found, { cost: 693.5, risk: 5, co2: 90 }, 'the plan')).toEqual([
    'Against today (servedBy), the plan has 50% less cost, 25% more risk and the same CO2.',
    "Today's figures include building L.",
  ]);
});

test('an overloaded center takes first what would overflow, and the rest waits', () => {
  const network = town(
    [hospital('A', [60, 90], { servedBy: 'E' }), hospital('B', [60, 60], { servedBy: 'E', storage: 30 })],
    [existing('E', 100, { treatmentCost: 1 })],
  );
  // Week 1: B keeps 20. Week 2: 90 and 50 are urgent, and 100 of those 140 kg are taken.
  const [outcome] = today(network).outcomes;
  expect(outcome.cost).toBeCloseTo(200);
  expect(outcome.leftAtEndKg).toBeCloseTo(70);
  expect(outcome.periods).toEqual([{ period: 'w2', kg: expect.closeTo(40) }]);
  expect(outcome.shortages.map(({ periods }) => periods[0].kg)).toEqual([
    expect.closeTo((90 * 40) / 140),
    expect.closeTo((50 * 40) / 140),
  ]);
});

test('waste with no way out stays, and each such hospital is named', () => {
  const hospitals = [
    hospital('new', [1]),
    hospital('empty', [0]),
    hospital('cut', [20], { servedBy: 'E' }),
    hospital('stuck', [300], { servedBy: 'F' }),
  ];
  const network = town(hospitals, [existing('E', 999), existing('F', 999)], {
    collection: { cost: hospitals.map(({ id }) => [id === 'cut' ? null : 1, 1]) },
    disposal: { cost: [[1], [null]] },
  });
  const found = today(network);
  expect(found.unserved).toEqual({ noServedBy: ['new'], closedLink: ['cut'], noLandfill: ['stuck'] });
  expect(found).toMatchObject({ cost: 0, outcomes: [{ peakOverflowKg: 321 }] });
  expect(todaySentences(found, found, 'it').join('\n')).toMatch(/321 kg above.*no servedBy: new.*cut.*stuck.*321 kg/s);
});

test.for([
  ['maxDistanceKm', { maxDistanceKm: 5 }],
  ['maxEstablished', { maxEstablished: 1 }],
  ['establishmentBudget', { establishmentBudget: 150 }],
  ['site', {}, { site: 'yard' }],
  ['force', {}, { force: 'closed' }],
  ['force', {}, { force: 'operating' }],
])('today is scored although it breaks %s', ([rule, rules, fields]) => {
  const network = town(
    [hospital('A', [10, 0], { servedBy: 'L' }), hospital('B', [10, 0], { servedBy: 'M' })],
    ['L', 'M'].map((id) => temporary(id, 10, { establishmentCost: 100, ...fields })),
    { rules, collection: { distanceKm: Array(2).fill([3, 8]), cost: { perKm: 1 } } },
  );
  expect(today(network)).toMatchObject({ cost: 310, breaks: [rule], outcomes: [{ overflowKg: 0 }] });
});

test('with scenarios it is a mean, and a lost center takes nothing', () => {
  const network = wave();
  expect(today(network)).toMatchObject({ cost: 105, outcomes: [{ peakOverflowKg: 0 }, { peakOverflowKg: 150 }] });
  network.scenarios[1].closed = ['Kiln'];
  expect(today(network)).toMatchObject({ cost: 90, outcomes: [{ peakOverflowKg: 0 }, { peakOverflowKg: 300 }] });
});
