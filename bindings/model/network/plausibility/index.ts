// What is legal in a network, but more likely a mistake than not. Nothing here changes a plan.

import type { Problem } from '../../errors.js';
import { formatNumber } from '../../format.js';
import type { LocatedProblem } from '../../validator.js';
import { parseNetwork, placeOf } from '../parse.js';
import type { Network } from '../types.js';
import { blanks } from './blanks.js';
import type { Doubt } from './doubt.js';
import { farPlaces, oddDistances } from './geography.js';
import { oddFixedCosts, oddMagnitudes } from './magnitudes.js';
import { oddRules } from './rules.js';
import { totalAmong } from './totals.js';

function totalAsHospital({ hospitals }: Network): Doubt[] {
  const h = totalAmong(hospitals.map(({ waste }) => waste));
  const cause = 'is the sum of all other hospitals in every period; if it is their total, remove it';
  return h < 0 ? [] : [{ path: ['hospitals', h, 'waste'], cause }];
}

/** An outbreak's peak may well exceed the capacity, but the whole of its waste seldom does twice over. */
function scarceCapacity({ periods, hospitals, centers }: Network): Doubt[] {
  const total = (kg: number | number[]): number =>
    Array.isArray(kg) ? kg.reduce((a, b) => a + b) : kg * periods.length;
  const room = centers.reduce((sum, { capacity }) => sum + total(capacity), 0);
  const share = room / hospitals.reduce((sum, { waste }) => sum + total(waste), 0);
  if (!(share > 0 && share < 0.5)) return [];
  const cause = `all centers together can treat only ${formatNumber(100 * share, 2)}% of the waste; capacity is read as kg for a whole period, so if it is per day or in tonnes, call the column "capacity (kg/day)" or "capacity (t)"`;
  return [{ path: ['centers', 'capacity'], cause }];
}

const CHECKS = [
  farPlaces,
  oddDistances,
  oddMagnitudes,
  oddFixedCosts,
  totalAsHospital,
  scarceCapacity,
  blanks,
  oddRules,
];

/** The warnings about a valid network. `subject` names the place or the link that one is about, if it is about one. */
export function implausibilities(network: Network): (LocatedProblem & { subject?: string })[] {
  return CHECKS.flatMap((check) => check(network)).map(({ path, cause }) => {
    const place = placeOf(network, path);
    const [, i, j] = path;
    const subject =
      typeof i === 'number'
        ? placeOf(network, path.slice(0, 2))
        : typeof j === 'number'
          ? place.slice(place.indexOf(', ') + 2)
          : undefined;
    return { path, place, subject, cause };
  });
}

/** What is legal in a network, but likely to be a mistake, each with its likely mend. Throws if the network is not valid. */
export function plausibilityWarnings(network: Network): Problem[] {
  return implausibilities(parseNetwork(network)).map(({ place, cause }) => ({ place, cause }));
}
