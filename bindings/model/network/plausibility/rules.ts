// Rules and scenarios that are legal, but were likely meant in another way.

import { counted, formatNumber, quoted } from '../../format.js';
import { daysOf } from '../storage.js';
import type { Network } from '../types.js';
import { firstFew, median, type Doubt } from './doubt.js';

/** Steam adds some weight to waste, but nothing doubles it. */
const MOST_RESIDUE = 2;
/** Above this, a factor is more likely a percentage. */
const MOST_FACTOR = 20;
/** Working days, and months of any length, stay within this ratio of what the labels tell. */
const MOST_DAYS_RATIO = 1.5;

const ifPercent = (value: number): string =>
  `if it is a percentage, write ${formatNumber(value / 100)} or, in a table, ${formatNumber(value)}%`;

function residues({ centers }: Network): Doubt[] {
  return firstFew(
    [...centers.keys()].filter((c) => centers[c].residueShare! > MOST_RESIDUE),
    (c) => {
      const share = centers[c].residueShare!;
      const cause = `means that ${formatNumber(share)} kg are left of each kg treated; ${ifPercent(share)}`;
      return { path: ['centers', c, 'residueShare'], cause };
    },
  );
}

function sites({ centers }: Network): Doubt[] {
  const firsts = new Map<string, string>();
  const doubts = centers.flatMap(({ kind, site }, c): Doubt[] => {
    if (kind !== 'temporary' || site === undefined) return [];
    const [path, key] = [['centers', c, 'site'], site.toLowerCase().replace(/\s/g, '')];
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, site);
    else if (first !== site)
      return [
        { path, cause: `${quoted(site)} is another site than ${quoted(first)}; if they are one, spell them alike` },
      ];
    else if (/^(?:[-–—?]?|n\/a|none|null|no)$/.test(key))
      return [
        {
          path,
          cause: `${quoted(site)} counts as a site, on which only one center is built; for no site, leave it out`,
        },
      ];
    return [];
  });
  return firstFew(doubts, (doubt) => doubt);
}

function scenarioFigures({ scenarios = [] }: Network): Doubt[] {
  const largest = scenarios.map(({ wasteFactor = 1 }) => Math.max(...[wasteFactor].flat()));
  const doubts = firstFew(
    [...scenarios.keys()].filter((s) => largest[s] > MOST_FACTOR),
    (s) => ({
      path: ['scenarios', s, 'wasteFactor'],
      cause: `multiplies the waste by ${formatNumber(largest[s])}; ${ifPercent(largest[s])}`,
    }),
  );
  const sum = scenarios.reduce((all, { probability }) => all + probability, 0);
  const areShares = scenarios.length > 0 && scenarios.every(({ probability }) => probability < 1);
  if (!areShares || Math.abs(sum - 1) <= 0.02) return doubts;
  const cause = `the probabilities add up to ${formatNumber(sum)}, so each is divided by that; is a scenario missing, or a number wrong?`;
  return [...doubts, { path: ['scenarios', 'probability'], cause }];
}

function periodLength(network: Network): Doubt[] {
  const told = network.periodDays === undefined ? undefined : daysOf({ ...network, periodDays: undefined });
  if (!told) return [];
  const [given, labelled] = [median(daysOf(network)!), median(told)];
  if (Math.max(given / labelled, labelled / given) <= MOST_DAYS_RATIO) return [];
  const cause = `is ${formatNumber(given)}, but by their labels the periods have ${counted(labelled, 'day')}`;
  return [{ path: ['periodDays'], cause }];
}

export function oddRules(network: Network): Doubt[] {
  return [residues, sites, scenarioFigures, periodLength].flatMap((check) => check(network));
}
