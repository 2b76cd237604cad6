import { InputError } from '../../model/errors.js';
import { counted, listed, quoted } from '../../model/format.js';
import { overLimit } from '../../files/tables/limits.js';
import type { Forecast, ForecastOptions, Horizon } from '../types.js';
import { History } from './history.js';
import type { Reported } from './periods.js';
import { shifted } from './range.js';
import { FEWEST_PERIODS, replay } from './replay.js';
import type { Clock } from './trend.js';
import { waves } from './waves.js';

const MOST_ROWS = 1_000_000;
/** With fewer steps of history, the range is more assumed than measured. */
const ENOUGH_STEPS = 8;

export type Projected = Required<Pick<Forecast, 'horizon' | 'projection' | 'backtest'>> & Pick<Forecast, 'scenarios'>;

/** More digits would only show how an engine computes exp and log. */
const rounded = (kg: number): number => Number(kg.toPrecision(7));

function warnOfSilence(history: History, hospitals: string[], periods: string[], warn: (cause: string) => void): void {
  const now = periods.length - 1;
  const silent = hospitals.flatMap((hospital, h) => {
    const last = history.lastReport(h, now);
    return last < now ? [`${quoted(hospital)} (${quoted(periods[last])})`] : [];
  });
  if (silent.length > 0)
    warn(`the counts end early for ${listed(silent, 5)}; the projection starts from those counts, with a wider range`);
}

/** Continues the reported waste. `kgPerPerson` is for a day, and tells how small a count is. */
export function project(
  { source, periods, offsets, kgPerDay }: Reported,
  horizon: Horizon,
  { kgPerPerson, samplingFactor = 1, scenarios }: ForecastOptions & { kgPerPerson: number },
  warn: (cause: string) => void,
): Projected {
  const ahead = horizon.periods.length;
  const hasCounts = (hospital: string): boolean => kgPerDay.get(hospital)!.some((kg) => !Number.isNaN(kg));
  const hospitals = [...kgPerDay.keys()].filter(hasCounts);
  const counts = hospitals.map((hospital) => kgPerDay.get(hospital)!.map((kg) => kg / kgPerPerson));
  const length = periods.filter((_, t) => counts.some((own) => !Number.isNaN(own[t]))).length;
  if (length < FEWEST_PERIODS) {
    const cause = `has counts for ${counted(length, 'period')}, which is too little to project from; --ahead needs at least ${FEWEST_PERIODS}`;
    throw new InputError({ place: source, cause });
  }
  if (hospitals.length * ahead * (scenarios ?? 1) > MOST_ROWS)
    throw overLimit(source, MOST_ROWS, 'hospitals × periods ahead × scenarios');

  const history = new History(counts);
  const step = Math.max(1, Math.round(7 / Math.max(1, horizon.days[0])));
  const clock: Clock = { step, weeks: Math.max(1, horizon.days[0] / 7), middle: (t) => t + (offsets[t] ?? 0) };
  const { future, backtest } = replay(history, clock, ahead);

  const unit = kgPerPerson * samplingFactor;
  const unknown = [...kgPerDay.keys()].filter((hospital) => !hasCounts(hospital));
  if (unknown.length > 0) warn(`there is no count at all for ${listed(unknown.map(quoted), 5)}, and so no projection`);
  warnOfSilence(history, hospitals, periods, warn);
  const enough = Math.max(ENOUGH_STEPS * step, 2 * ahead + FEWEST_PERIODS);
  if (length < enough)
    warn(
      `${counted(length, 'period')} are little to go on, so the range is partly assumed; to look ${counted(ahead, 'period')} ahead, ${enough} or more are better`,
    );

  const rows = <Row>(
    values: (kgAt: (position: number) => number) => Row,
  ): (Row & Record<'hospital' | 'period', string>)[] =>
    hospitals.flatMap((hospital, h) =>
      future.map(({ medians, widths }, k) => ({
        hospital,
        period: horizon.periods[k],
        ...values((position) => rounded(shifted(medians[h], position * widths[h]) * unit * horizon.days[k])),
      })),
    );
  return {
    horizon,
    projection: rows((kgAt) => ({ low: kgAt(-1), median: kgAt(0), high: kgAt(1) })),
    backtest: backtest.map((test) => ({
      ...test,
      error: rounded(test.error * unit),
      noChangeError: rounded(test.noChangeError * unit),
    })),
    ...(scenarios !== undefined && {
      scenarios: waves(scenarios).map(({ name, probability, position }) => ({
        name,
        probability,
        waste: rows((kgAt) => ({ kg: kgAt(position) })),
      })),
    }),
  };
}
