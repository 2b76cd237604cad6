import { formatNumber } from '../../format.js';
import { LEGS, LISTS, type LegName } from '../fields.js';
import { greatCircleKm, isLocated } from '../great-circle.js';
import type { LinkMatrix, Network, Place } from '../types.js';
import { firstFew, median, sample, type Doubt } from './doubt.js';

/** A place is far if it lies beyond this many km from the middle, and this many times as far as the median place. */
const [FAR_KM, FAR_TIMES] = [300, 5];
/** Near the equator or the prime meridian, a wrong sign moves a place less far. */
const NEAR_KM = 100;
/** Beyond these it is far even in company. */
const [VERY_FAR_KM, VERY_FAR_TIMES] = [2000, 20];

const km = (value: number): string => `${formatNumber(value, 3)} km`;

/** The usual slips in a pair of coordinates, each with the pair that was meant. */
function mendsOf({ lat = 0, lon = 0 }: Place): { field: string; question: string; id: ''; lat: number; lon: number }[] {
  const mends = [
    ['lon', 'is the sign of lon wrong?', lat, -lon],
    ['lat', 'is the sign of lat wrong?', -lat, lon],
    ['lat', 'are lat and lon swapped?', lon, lat],
    ['lat', 'are both signs wrong?', -lat, -lon],
  ] as const;
  return mends
    .filter((mend) => Math.abs(mend[2]) <= 90)
    .map(([field, question, lat, lon]) => ({ field, question, id: '', lat, lon }));
}

export function farPlaces(network: Network): Doubt[] {
  const entries = LISTS.flatMap((list) => network[list].map((place: Place, i) => ({ list, i, place }))).filter(
    ({ place }) => isLocated(place),
  );
  const places = entries.map(({ place }) => place);
  if (places.length < 3) return [];
  // The middle is a place among many others. A mean of the coordinates would be drawn away by the very ones sought.
  const few = [...sample(places, 25)];
  const between = greatCircleKm(few, few);
  const spreads = few.map((_, k) => median(between.subarray(k * few.length, (k + 1) * few.length)));
  const middle = few[spreads.indexOf(Math.min(...spreads))];
  const away = greatCircleKm([middle], places);
  const usual = median(away);
  const far = [...places.keys()].filter((k) => away[k] > Math.max(NEAR_KM, FAR_TIMES * usual));
  let searches = 0;
  const doubts = far
    .sort((a, b) => away[b] - away[a])
    .flatMap((k): Doubt[] => {
      const { list, i, place } = entries[k];
      const lies = `lies ${km(away[k])} from most other places`;
      if (place.lat === 0 && place.lon === 0)
        return [{ path: [list, i, 'lat'], cause: `${lies}: 0, 0 stands for an unknown place; give its coordinates` }];
      const mends = mendsOf(place);
      const mended = greatCircleKm([middle], mends);
      const best = mended.indexOf(Math.min(...mended));
      if (mended[best] < Math.min(away[k] / 4, Math.max(away[k] > FAR_KM ? FAR_KM : 10, FAR_TIMES * usual))) {
        const { field, question, lat, lon } = mends[best];
        return [{ path: [list, i, field], cause: `${lies}; ${question} At ${lat}, ${lon} it would be among them` }];
      }
      const isAlone = (): boolean =>
        greatCircleKm([place], places).every((distance, other) => other === k || distance > away[k] / 2);
      const isOdd =
        away[k] > Math.max(VERY_FAR_KM, VERY_FAR_TIMES * usual) || (away[k] > FAR_KM && searches++ < 20 && isAlone());
      return isOdd ? [{ path: [list, i, 'lat'], cause: `${lies}; check its lat and lon` }] : [];
    });
  return firstFew(doubts, (doubt) => doubt);
}

/** What a ratio of road to great circle says about the unit of a whole table. Roads are seldom over twice as long. */
function unitDoubt(ratio: number): string | undefined {
  const mend = (unit: string): string =>
    `write the unit in the header, as in "distance (${unit})", or give --distance-unit ${unit}`;
  if (ratio > 300) return `they look like metres; if so, ${mend('m')}`;
  if (ratio > 8) return 'check that they are km, and not minutes or seconds, and check the coordinates';
  if (ratio < 0.5) return 'no road is that short; check their unit, and the coordinates';
  return ratio < 0.95 ? `no road is that short, and they look like miles; if so, ${mend('mi')}` : undefined;
}

function legDistances(leg: LegName, roads: LinkMatrix, origins: Place[], targets: Place[]): Doubt[] {
  const straight = greatCircleKm(origins, targets);
  const [ratios, lengths, odd]: number[][] = [[], [], []];
  const located = targets.map(isLocated);
  const step = Math.ceil(origins.length / 100);
  roads.forEach((row, i) => {
    const isKnown = isLocated(origins[i]);
    for (let j = 0; j < row.length; j++) {
      const [road, line] = [row[j], straight[i * row.length + j]];
      // A distance that was not given is the great circle itself, and tells nothing.
      if (road === null || road === line) continue;
      if (i % step === 0) lengths.push(road);
      if (!isKnown || !located[j]) continue;
      if (i % step === 0 && line > 0.5) ratios.push(road / line);
      if (road < 0.8 * line - 1 || road > 10 * line + 50) odd.push(i * row.length + j);
    }
  });
  const ratio = median(ratios);
  const cause = ratios.length > 1 || ratio > 300 ? unitDoubt(ratio) : undefined;
  const whole = (cause: string): Doubt[] => [{ path: [leg, 'distanceKm'], cause }];
  if (cause)
    return whole(
      `the distances are about ${formatNumber(ratio, 2)} times the straight line between the places: ${cause}`,
    );
  if (ratios.length === 0 && median(lengths) > VERY_FAR_KM)
    return whole(`half the distances are ${km(median(lengths))} or more: ${unitDoubt(Infinity)}`);
  return firstFew(odd, (link) => {
    const [i, j] = [Math.floor(link / targets.length), link % targets.length];
    const [road, line] = [roads[i][j]!, straight[link]];
    const mend =
      road < line
        ? 'no road is that short; check it, and the coordinates'
        : 'check its unit, or close the link if there is no road';
    return { path: [leg, 'distanceKm', i, j], cause: `is ${km(road)}, but the straight line is ${km(line)}; ${mend}` };
  });
}

export function oddDistances(network: Network): Doubt[] {
  return (Object.keys(LEGS) as LegName[]).flatMap((leg) => {
    const roads = network[leg]?.distanceKm;
    return roads ? legDistances(leg, roads, network[LEGS[leg].from], network[LEGS[leg].to]) : [];
  });
}
