import { periodDays } from '../time/period-days.js';
import { inPeriod } from './scenarios.js';
import type { Network } from './types.js';

/** The days of each period; undefined if the network does not say, and its labels leave any doubt. */
export function daysOf({ periods, periodDays: given }: Network): number[] | undefined {
  if (given !== undefined) return periods.map((_, t) => inPeriod(given, t));
  let isDoubtful = false;
  const days = periodDays(periods, () => (isDoubtful = true));
  return isDoubtful ? undefined : days;
}

/** The waste of the last `waitDays` days up to the end of period t. It arises evenly through a period. */
function recentWaste(waste: number[], t: number, days: number[], waitDays: number): number {
  let kg = 0;
  for (let s = t, left = waitDays; s >= 0 && left > 0; left -= days[s--]) kg += waste[s] * Math.min(1, left / days[s]);
  return kg;
}

/** `[t·H + h]` the kg that may stay at a hospital when a period ends. The oldest waste leaves first. */
export function storageLimits(network: Network): Float64Array {
  const { hospitals, periods, rules: { maxWaitDays, clearAtEnd } = {} } = network;
  const days = maxWaitDays === undefined ? undefined : daysOf(network);
  const limits = new Float64Array(periods.length * hospitals.length);
  for (let t = 0; t < periods.length - (clearAtEnd ? 1 : 0); t++) {
    hospitals.forEach(({ storage, waste }, h) => {
      limits[t * hospitals.length + h] = days
        ? Math.min(storage ?? Infinity, recentWaste(waste, t, days, maxWaitDays!))
        : (storage ?? 0);
    });
  }
  return limits;
}
