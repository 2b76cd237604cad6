import type { Network } from '../../bindings/model/network/types.js';

/** Whether the edits have left alone all that a forecast gives: the hospitals' waste, the periods and the scenarios. */
export function leavesForecast(read: Network, edited: Network): boolean {
  const parts = ({ periods, periodDays, scenarios, hospitals }: Network): unknown[] => [
    periods,
    periodDays,
    scenarios,
    hospitals.length,
    ...hospitals.flatMap(({ id, waste }) => [id, waste]),
  ];
  const before = parts(read);
  return parts(edited).every((part, i) => part === before[i]);
}

/** The edited network with the waste, periods and scenarios of `fresh`, which is `base` under another forecast. */
export function withForecastOf(fresh: Network, base: Network, edited: Network): Network {
  const { periods, periodDays, scenarios } = fresh;
  // A capacity by period follows the new periods, unless the user has changed it.
  const capacities = new Map(base.centers.map(({ capacity }, c) => [capacity, fresh.centers[c].capacity]));
  return {
    ...edited,
    periods,
    periodDays,
    scenarios,
    hospitals: edited.hospitals.map((hospital, h) => ({ ...hospital, waste: fresh.hospitals[h].waste })),
    centers: edited.centers.map((center) =>
      Array.isArray(center.capacity)
        ? { ...center, capacity: capacities.get(center.capacity) ?? center.capacity }
        : center,
    ),
  };
}
