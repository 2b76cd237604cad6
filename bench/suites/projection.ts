// How well `forecast --ahead` would have done, on published counts and on synthetic waves.
import { countsIn, rollingBacktest, syntheticCounts, type Count, type Epidemic } from '../projection-cases.js';
import { referenceFile, type Suite, type Table } from '../suite.js';

type Case = [name: string, counts: Count[], ahead: number, first: number];

const WEEKLY: Epidemic = { hospitals: 20, periods: 100, days: 7, size: 500, width: 4 };

const SYNTHETIC: Record<string, Partial<Epidemic>> = {
  'Waves, 500 patients': {},
  'The same, a fifth not reported': { gaps: 0.2 },
  'Waves, 5 patients': { size: 5 },
  'Waves twice as fast': { width: 2 },
  'No waves, 20 patients': { size: 20, width: Infinity },
  'Waves, 50 patients, daily': { size: 50, days: 1, periods: 250 },
};

function publishedCases(): Case[] {
  const read = (file: string, ...columns: [string, string, string]): Count[] => {
    const path = referenceFile(`public/${file}`);
    return path ? countsIn(path, ...columns) : [];
  };
  const italy = read('italy-inpatients-weekly.csv', 'hospital', 'period', 'patients');
  const states = read('covid-inpatients-by-state.csv', 'state', 'week', 'inpatients');
  const daily = read('italy-regions-daily.csv', 'denominazione_regione', 'data', 'totale_ospedalizzati');
  const cases: Case[] = [
    ["Italy's regions, weekly", italy, 4, 13],
    ['US states, 12 weeks', states, 4, 3],
    ["Italy's regions, 56 days", daily, 14, 14],
  ];
  return cases.filter(([, counts]) => counts.length > 0);
}

const projection: Suite = async ({ quick }) => {
  const synthetic = Object.entries(SYNTHETIC).map(([name, changes]): Case => {
    const epidemic = { ...WEEKLY, ...changes, ...(quick && { hospitals: 3, periods: 28 }) };
    return [name, syntheticCounts(epidemic), epidemic.days === 1 ? 14 : 4, 13];
  });
  const rows: Table['rows'] = [];
  for (const [counts, history, ahead, first] of [...(quick ? [] : publishedCases()), ...synthetic]) {
    const { cases, errorRatio, lastErrorRatio, below, inside, above, totalsInside } = await rollingBacktest(
      history,
      ahead,
      first,
    );
    rows.push({
      counts,
      ahead,
      'from period': first,
      cases,
      'error ratio': errorRatio,
      'last period alone': lastErrorRatio,
      'below, %': 100 * below,
      'inside, %': 100 * inside,
      'above, %': 100 * above,
      'totals inside, %': 100 * totalsInside,
    });
  }
  const method =
    'Each projection is made from a table that ends at its starting period, and is scored on every period up to `ahead`. ' +
    'The error ratio is the absolute error of the median over that of "nothing changes". The range should hold 80%.';
  return [{ title: 'Projection', method, rows }];
};

export default projection;
