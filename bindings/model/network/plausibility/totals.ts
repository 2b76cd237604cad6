/** A series of amounts by period; NaN where one is unknown. */
type Series = readonly number[];

/** A total that is published beside rounded parts differs from their sum by about this share. */
const ROUNDING = 0.005;

/** The series that is the sum of all others in every period, or −1. */
export function totalAmong(all: readonly Series[]): number {
  const sums = all[0].map((_, t) => all.reduce((sum, series) => sum + (series[t] || 0), 0));
  const [others, periods] = [all.filter((series) => series.some(Boolean)).length - 1, sums.filter(Boolean).length];
  // Two numbers add up to a third too often by chance.
  if (others < 2 || others * periods < 3) return -1;
  const slack = periods > 2 ? ROUNDING : 1e-9;
  return all.findIndex(
    (series) =>
      series.some(Boolean) &&
      sums.every((sum, t) => Number.isNaN(series[t]) || Math.abs(2 * series[t] - sum) <= slack * series[t]),
  );
}

/** The series that are the sum of a run of their neighbours in every period, each with the ends of that run. */
export function subtotalsAmong(all: readonly Series[]): { total: number; first: number; last: number }[] {
  const sizes = all.map((series) => series.reduce((sum, value) => sum + (value || 0), 0));
  const same = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * a;
  return all.flatMap((series, total) => {
    if (new Set(series.filter(Boolean)).size < 2) return [];
    for (const step of [-1, 1]) {
      let [end, sum, parts] = [total, 0, 0];
      while (all[end + step] && sum < sizes[total] * (1 - 1e-9) && Math.abs(end - total) < 1000) {
        sum += sizes[(end += step)];
        parts += Number(sizes[end] > 0);
      }
      if (parts < 2 || !same(sizes[total], sum)) continue;
      const [first, last] = step < 0 ? [end, total - 1] : [total + 1, end];
      const run = all.slice(first, last + 1);
      if (
        series.every((value, t) =>
          same(
            value || 0,
            run.reduce((part, other) => part + (other[t] || 0), 0),
          ),
        )
      )
        return [{ total, first, last }];
    }
    return [];
  });
}
