import { Network } from '../network/network';
import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Sources } from './sources';

/**
 * A hospital's waste, cut into *lots* that may leave in the same periods. If the oldest leaves first, a unit may wait from
 * the period in which it arises until the first in which it would overflow. So without overflow, the best timetable at
 * given prices sends each lot in the cheapest period of its own window.
 */
export class Lots {
  /** `[i]` where the lots of the i-th item end. */
  end: Ints;
  /** `[lot]` its units, and the first and last period of its window. If that is an end, it may stay. */
  units: Doubles;
  from: Ints;
  to: Ints;

  constructor(network: Network, sources: Sources) {
    const H = network.H;
    const most = 2 * sources.itemCount * network.horizon;
    const end = ints(sources.itemCount);
    const units = doubles(most);
    const from = ints(most);
    const to = ints(most);
    let count = 0;
    for (let i = 0; i < sources.itemCount; i++) {
      const first = sources.periodOf[sources.items[i]];
      const h = sources.items[i] - first * H;
      const last = first + network.horizon;
      let placed: f64 = 0;
      for (let arises = first, due = first; arises < last;) {
        const arisen = sources.arisen[arises * H + h];
        const mustLeave = due < last ? sources.arisen[due * H + h] - network.storage[due * H + h] : Infinity;
        if (min(arisen, mustLeave) > placed) {
          units[count] = min(arisen, mustLeave) - placed;
          from[count] = arises;
          to[count++] = due;
          placed = min(arisen, mustLeave);
        }
        if (mustLeave <= arisen) due++;
        else arises++;
      }
      end[i] = count;
    }
    this.end = end;
    this.units = units;
    this.from = from;
    this.to = to;
  }
}
