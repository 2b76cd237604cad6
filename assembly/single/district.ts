import { NONE } from '../flow/shipments';
import { Bytes, bytes, copy, Ints, ints } from '../runtime/arrays';
import { Node } from '../runtime/quantities';
import { Nearest } from './nearest';
import { Sources } from './sources';

/** The items that may move, and the centers that they may move among. */
export class District {
  items: Ints;
  itemCount: i32 = 0;
  /** `[c]` 1 if it belongs. */
  includes: Bytes;
  isWhole: bool = true;

  constructor(
    private sources: Sources,
    private nearest: Nearest,
  ) {
    this.items = ints(sources.items.length);
    this.includes = bytes(sources.network.C);
  }

  coverAll(): void {
    copy(this.items, this.sources.items);
    this.itemCount = this.sources.itemCount;
    this.includes.fill(1);
    this.isWhole = true;
  }

  /** The items of the cells whose due waste does not fit, and all centers. */
  coverExcess(): void {
    const sources = this.sources;
    const network = sources.network;
    this.coverAll();
    this.isWhole = false;
    let count = 0;
    for (let i = 0; i < sources.itemCount; i++) {
      let isOver = false;
      for (let k = 0, node = sources.items[i]; k < sources.span && !isOver; k++, node += network.H) {
        const cell = sources.cell[node];
        isOver = cell != NONE && sources.dueLoad[cell] > network.capacity[cell];
      }
      if (isOver) this.items[count++] = sources.items[i];
    }
    if (count > 0) this.itemCount = count;
    else this.coverAll();
  }

  /** The centers nearest an item, until they have about `size` items in its period; and their items in so many periods. */
  surround(item: Node, size: i32, periods: i32): void {
    const sources = this.sources;
    const network = sources.network;
    const first = sources.periodOf[item];
    const h = item - first * network.H;
    let count = 0;
    this.includes.fill(0);
    for (let rank = 0; rank < this.nearest.count[h] && count < size; rank++) {
      const c = this.nearest.centers[h * this.nearest.width + rank];
      this.includes[c] = 1;
      count += sources.count[(first + (sources.span >> 1)) * network.W + c];
    }
    if (count < size) this.includes.fill(1);
    this.isWhole = false;
    this.itemCount = 0;
    const end = sources.span > 1 ? first + 1 : min(first + periods, network.endOf(first));
    const last = (sources.span - 1) * network.H;
    for (let other = first * network.H; other < end * network.H; other++) {
      const c = sources.centerOf(other);
      const belongs = other == item || c == NONE || this.includes[c] != 0;
      if (belongs && sources.arisen[other + last] > 0) this.items[this.itemCount++] = other;
    }
  }
}
