import { counted, formatNumber } from '../../model/format.js';
import { OBJECTIVES } from '../../model/result/front.js';
import type { Unmet } from '../../model/result/types.js';
import type { Conditions } from '../explain/types.js';
import { amountOf, OBJECTIVE_NAMES, someOf } from './amounts.js';

/** Each rule and limit in force: its name, and what it asks. */
export function conditionRows(conditions: Conditions, mostIds = 5): [name: string, meaning: string][] {
  const { rules, forced, sharedSites, limits = {}, kept, currency } = conditions;
  const { maxEstablished, establishmentBudget, maxDistanceKm, maxWaitDays, clearAtEnd, singleSource } = rules;
  const given = (value: number | undefined, text: (value: number) => string): string | undefined =>
    value === undefined ? undefined : text(value);
  const naming = (text: string, ids: string[]): string | undefined =>
    ids.length > 0 ? `${text} ${someOf(ids, mostIds)}` : undefined;
  const sources = { period: 'one center in each period', always: 'the same center in all periods' };
  const rows: [string, string | false | undefined][] = [
    ['keep', kept && (naming('build exactly', kept) ?? 'build nothing')],
    ['force', naming('always build', forced.established)],
    ['force', naming('always run', forced.operating)],
    ['force', naming('never use', forced.closed)],
    ['site', naming('build at most one center at each of', sharedSites)],
    ['maxEstablished', given(maxEstablished, (most) => `build at most ${counted(most, 'center')}`)],
    [
      'establishmentBudget',
      given(establishmentBudget, (most) => `build for at most ${amountOf('cost', most, currency, 9)}`),
    ],
    ['maxDistanceKm', given(maxDistanceKm, (km) => `waste travels at most ${formatNumber(km, 9)} km to a center`)],
    ['maxWaitDays', given(maxWaitDays, (days) => `waste waits at most ${counted(days, 'day')}`)],
    ['clearAtEnd', clearAtEnd && 'no waste stays after the last period'],
    ['singleSource', singleSource && `a hospital sends to ${sources[singleSource]}`],
    ...OBJECTIVES.map((key): [string, string | undefined] => [
      'limit',
      given(limits[key], (most) => `${OBJECTIVE_NAMES[key]} at most ${amountOf(key, most, currency, 9)}`),
    ]),
  ];
  return rows.filter((row): row is [string, string] => Boolean(row[1]));
}

/** Why a result has no plans: a headline, and then the nearest figures against the limits. */
export function unmetSentences(
  { proved, nearest }: Unmet,
  { limits = {}, currency }: Pick<Conditions, 'limits' | 'currency'>,
): string[] {
  const figures = OBJECTIVES.map((key) => {
    const [value, limit] = [nearest[key], limits[key]];
    const figure = `${OBJECTIVE_NAMES[key]} ${amountOf(key, value, currency, 6)}`;
    if (limit === undefined) return figure;
    const excess = limit > 0 ? `${formatNumber(100 * (value / limit - 1), 3)}% above` : 'above';
    return `${figure} (${value > limit ? excess : 'within'} the limit of ${formatNumber(limit, 9)})`;
  });
  return [
    proved
      ? 'No plan meets the limits. This is proved: raise a limit, or relax a rule.'
      : 'No plan was found within the limits. This is not proved: a longer search may find one.',
    `The nearest plan found has ${figures.join(', ')}.`,
  ];
}
