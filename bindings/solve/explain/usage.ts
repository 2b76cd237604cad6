import type { Network } from '../../model/network/types.js';
import type { PlanPeriod } from '../../model/result/types.js';
import type { Building } from './types.js';

/** Tallies when centers run, over the scenarios of a plan. */
export class Usage {
  private readonly centers = new Map<string, { first: number; periods: number }>();

  add(periods: readonly PlanPeriod[]): void {
    const counts = new Map<string, number>();
    periods.forEach(({ operating }, t) => {
      for (const id of new Set(operating)) {
        const { first, periods: most } = this.centers.get(id) ?? { first: t, periods: 0 };
        counts.set(id, (counts.get(id) ?? 0) + 1);
        this.centers.set(id, { first: Math.min(first, t), periods: Math.max(most, counts.get(id)!) });
      }
    });
  }

  buildings({ centers, periods: labels }: Network, established: readonly string[]): Building[] {
    const built = new Set(established);
    return centers
      .filter(({ id }) => built.has(id))
      .map(({ id }) => ({ center: id, first: labels.length, periods: 0, ...this.centers.get(id) }))
      .sort((a, b) => a.first - b.first || b.periods - a.periods)
      .map(({ center, first, periods }) => ({ center, neededFrom: labels.at(first), periodsInUse: periods }));
  }
}
