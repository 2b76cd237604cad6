import type { Center, Network } from '../../model/network/types.js';
import type { Result } from '../../model/result/types.js';
import type { Conditions } from './types.js';

/** `network` is under the result's rules. */
export function conditionsOf({ currency, rules = {}, centers }: Network, { limits, kept }: Result): Conditions {
  const temporary = centers.filter(({ kind }) => kind === 'temporary');
  const forcedAmong = (some: Center[], value: Center['force']): string[] =>
    some.filter(({ force }) => force === value).map(({ id }) => id);
  const sites = temporary.flatMap(({ site }) => site ?? []);
  return {
    currency,
    rules: Object.fromEntries(Object.entries(rules).filter(([, value]) => value !== false && value !== undefined)),
    forced: {
      established: forcedAmong(temporary, 'established'),
      operating: forcedAmong(centers, 'operating'),
      closed: forcedAmong(centers, 'closed'),
    },
    sharedSites: [...new Set(sites.filter((site, i) => sites.indexOf(site) < i))],
    limits,
    kept,
  };
}
