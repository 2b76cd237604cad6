// What becomes of a network's own periods and scenarios when it is planned for a projection.

import { InputError, type Problem } from '../../model/errors.js';
import { counted, listed, quoted } from '../../model/format.js';
import { placeOf } from '../../model/network/parse.js';
import { daysOf } from '../../model/network/storage.js';
import type { Network, Scenario } from '../../model/network/types.js';
import type { Path } from '../../model/validator.js';
import { withNoWaste } from '../../files/network/draft.js';
import { matchPeriods } from '../../files/tables/periods.js';
import type { Horizon } from '../types.js';

type Warn = (warning: Problem) => void;

/** Months differ in length by less than this share. */
const SAME_LENGTH = 0.15;

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;
const isConstant = (values: readonly number[]): boolean => values.every((value) => value === values[0]);

/** Capacities and operating costs are for a period, so they would be wrong for one of another length. */
export function lengthMismatch(network: Network, { days }: Horizon): string | undefined {
  const own = daysOf(network);
  if (!own || Math.abs(mean(own) / mean(days) - 1) <= SAME_LENGTH) return undefined;
  const [its, theirs] = [days, own].map((lengths) => counted(mean(lengths), 'day'));
  return `has periods of ${its}, but the network has periods of ${theirs}`;
}

/** A valid network in the periods of the horizon, with no waste. Whatever cannot be carried over is refused. */
export function inHorizon(network: Network, horizon: Horizon, source: string, warn: Warn): Network {
  const mismatch = lengthMismatch(network, horizon);
  if (mismatch) {
    const cause = `${mismatch}, to which its capacities and costs refer; make them agree with --group or --days, or change the network`;
    throw new InputError({ place: source, cause });
  }
  const { periods, days } = horizon;
  const positions = matchPeriods(periods, network.periods, () => source);
  const lacking = periods.filter((_, t) => positions[t] < 0);
  const problems: Problem[] = [];
  const carried = (value: number | number[], path: Path): number | number[] => {
    if (!Array.isArray(value)) return value;
    if (lacking.length === 0) return positions.map((t) => value[t]);
    if (!isConstant(value)) {
      const cause = `changes by period, and has no value for ${listed(lacking.map(quoted), 4)}; give one number, or add these periods to the network`;
      problems.push({ place: placeOf(network, path), cause });
    }
    return value[0];
  };
  const centers = network.centers.map((center, c) => ({
    ...center,
    capacity: carried(center.capacity, ['centers', c, 'capacity']),
  }));
  const scenarios = network.scenarios?.map((scenario, s): Scenario => {
    const { waste, wasteFactor } = scenario;
    if (waste) {
      const cause = 'would take the place of the projection; remove it, or give a wasteFactor instead';
      problems.push({ place: placeOf(network, ['scenarios', s, 'waste']), cause });
    }
    if (wasteFactor === undefined) return scenario;
    return { ...scenario, wasteFactor: carried(wasteFactor, ['scenarios', s, 'wasteFactor']) };
  });
  if (problems.length > 0) throw new InputError(problems);

  if (network.hospitals.some(({ initialBacklog }) => initialBacklog))
    warn({
      place: 'network',
      cause: `its initialBacklog is taken as the backlog at the start of ${quoted(periods[0])}`,
    });
  const periodDays = isConstant(days) ? days[0] : days;
  return withNoWaste({ ...network, periodDays, centers, ...(scenarios && { scenarios }) }, periods);
}

/** Each wave in each of the network's own scenarios, which may only close centers. */
export function withWaves(network: Network, waves: Scenario[], warn: Warn): Network {
  const { scenarios } = network;
  if (!scenarios) return { ...network, scenarios: waves };
  const problems = scenarios.flatMap(({ wasteFactor = 1 }, s) => {
    const cause =
      'would count the uncertain waste twice, beside the projected waves; remove it, or leave out --scenarios';
    const place = placeOf(network, ['scenarios', s, 'wasteFactor']);
    return [wasteFactor].flat().every((factor) => factor === 1) ? [] : { place, cause };
  });
  if (problems.length > 0) throw new InputError(problems);

  const pairs = waves.flatMap((wave) =>
    scenarios.map((own) => ({
      ...own,
      name: `${wave.name}, ${own.name}`,
      probability: wave.probability * own.probability,
      waste: wave.waste,
    })),
  );
  const cause = `its own scenarios are taken as independent of the waves, which gives ${counted(pairs.length, 'scenario')}`;
  warn({ place: 'network', cause });
  return { ...network, scenarios: pairs };
}
