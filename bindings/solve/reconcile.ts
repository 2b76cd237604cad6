import type { Network } from '../model/network/types.js';
import type { NetworkArrays } from '../model/network/arrays.js';
import type { PlanPeriod, Shipment } from '../model/result/types.js';

const total = (shipments: Shipment[]): number => shipments.reduce((sum, [, , kg]) => sum + kg, 0);

function grouped(shipments: Shipment[], end: 0 | 1): Map<string, Shipment[]> {
  const groups = new Map<string, Shipment[]>();
  for (const shipment of shipments) {
    if (!groups.get(shipment[end])?.push(shipment)) groups.set(shipment[end], [shipment]);
  }
  return groups;
}

function scaleTo(shipments: Shipment[], kg: number): void {
  const factor = kg / total(shipments);
  for (const shipment of shipments) shipment[2] *= factor;
}

/**
 * The core counts waste in whole units, which are coarse where a small hospital stands beside huge ones. This restates
 * the periods of scenario s in the network's own kg. No amount moves by more than a few units.
 */
export function reconcile(
  network: Network,
  { H, C, futures, residueShare }: NetworkArrays,
  s: number,
  periods: PlanPeriod[],
): void {
  const { waste, capacity } = futures[s];
  /** The backlog before a period, and then that at its end. */
  const held = new Float64Array(H);
  periods.forEach((period, t) => {
    const [sent, received] = [grouped(period.collection, 0), grouped(period.collection, 1)];
    const [buried, kept] = [grouped(period.disposal, 0), new Map(period.backlog)];
    network.hospitals.forEach(({ id }, h) => {
      held[h] += waste[t * H + h];
      scaleTo(sent.get(id) ?? [], Math.max(0, held[h] - (kept.get(id) ?? 0)));
    });
    network.centers.forEach(({ id }, c) => {
      const arriving = received.get(id) ?? [];
      // Capacity was rounded up; what does not fit waits at the hospitals.
      if (total(arriving) > capacity[t * C + c]) scaleTo(arriving, capacity[t * C + c]);
      scaleTo(buried.get(id) ?? [], residueShare[c] * total(arriving));
    });
    period.backlog = network.hospitals.flatMap(({ id }, h): PlanPeriod['backlog'] => {
      const left = held[h] - total(sent.get(id) ?? []);
      held[h] = left > 1e-14 * held[h] ? left : 0;
      return held[h] > 0 ? [[id, held[h]]] : [];
    });
  });
}
