import { Pseudoflow } from '../flow/pseudoflow';
import { Bytes, bytes, Doubles, doubles } from '../runtime/arrays';
import { Cell, Units } from '../runtime/quantities';
import { Building } from './building';
import { LeastOverflow } from './least-overflow';
import { Network } from './network';

/** What is decided about a cell or a center. */
export const FREE: u8 = 0;
export const OFF: u8 = 1;
export const ON: u8 = 2;

/** The longest run of periods whose total capacity is checked before decoding. */
const SPAN: i32 = 8;

/**
 * What may open, what must open and what is feasible. Every search, the repair and the relaxation ask here.
 *
 * Two facts hold for the flows, and a new rule that breaks one must change its users too:
 * - Opening one more cell keeps them feasible, though `building` may forbid it. `Repair` and `Fixer` rely on it.
 * - Closing a cell that receives nothing keeps a plan feasible. `Decoder.trim`, `Decoder.score` and `Plan` rely on it.
 */
export class Rules {
  /** `[cell]` OFF if it may not open, ON if it must, else FREE. */
  cellFixing: Bytes;
  building: Building;
  /** Where building is limited: a pattern that is known to be feasible. */
  fallback: Bytes;
  /** `[cell]` 1 where it may open at all. */
  permitted: Bytes;
  /** While the least overflow is still sought, any overflow is feasible, and is the value. */
  seeksOverflow: bool = false;
  /** `[t·SPAN + k]` what must be treated from period t − k to period t, whatever is stored. */
  private due: Doubles;

  constructor(
    private network: Network,
    private leastOverflow: LeastOverflow,
  ) {
    this.cellFixing = bytes(network.T * network.W);
    this.building = new Building(network);
    this.fallback = bytes(network.T * network.W);
    this.permitted = bytes(network.T * network.W);
    this.due = doubles(network.T * SPAN);
  }

  /** Call once the target is set. */
  derive(): void {
    const network = this.network;
    const leastOverflow = this.leastOverflow;
    const H = network.H;
    this.due.fill(-leastOverflow.spare());
    for (let t = 0; t < network.T; t++) {
      const before = network.isEnd(t) ? -1 : t - network.firstOf[t];
      for (let h = 0; h < H; h++) {
        let units = -leastOverflow.keepable(t * H + h);
        for (let k = 0, node = t * H + h; k < SPAN && k <= before; k++, node -= H) {
          units += network.waste[node];
          this.due[t * SPAN + k] += max(0, units + (k < before ? leastOverflow.leastBacklog[node - H] : 0));
        }
      }
    }
    this.readmitAll();
  }

  /** Undoes every `exclude`. */
  readmitAll(): void {
    for (let cell = 0; cell < this.cellFixing.length; cell++) {
      const isChoice =
        this.leastOverflow.units > this.leastOverflow.least &&
        this.network.capacity[cell] > 0 &&
        this.building.limited[cell % this.network.W] != 0;
      const isNeeded = this.runsIfBuilt(cell) && !isChoice;
      this.cellFixing[cell] =
        this.network.capacity[cell] == 0 || this.permitted[cell] == 0 ? OFF : isNeeded ? ON : FREE;
    }
  }

  /** Keeps center c closed. A feasible plan without it must be known. */
  exclude(c: i32): void {
    for (let cell = c; cell < this.cellFixing.length; cell += this.network.W) this.cellFixing[cell] = OFF;
  }

  @inline mayOpen(cell: Cell): bool {
    return this.cellFixing[cell] != OFF;
  }

  @inline mustOpen(cell: Cell): bool {
    return this.cellFixing[cell] == ON;
  }

  /** Whether a cell is full in every feasible plan that builds its center. */
  @inline runsIfBuilt(cell: Cell): bool {
    return this.leastOverflow.isTight && this.leastOverflow.cellDual[cell] > 0;
  }

  @inline isFree(cell: Cell): bool {
    return this.cellFixing[cell] == FREE;
  }

  /** The least capacity that period t needs, after `provided[t']` in those before. Necessary, but not enough. */
  neededCapacity(t: i32, provided: Doubles): Units {
    let needed: Units = 0;
    let earlier: Units = 0;
    for (let k = 0; k < SPAN && k <= t; k++) {
      if (k > 0) earlier += provided[t - k];
      needed = max(needed, this.due[t * SPAN + k] - earlier);
    }
    return needed;
  }

  /** Whether balanced flows serve all waste and overflow no more than the target. */
  allows(flows: Pseudoflow): bool {
    return flows.unserved == 0 && (this.seeksOverflow || flows.extraOverflow() <= this.leastOverflow.tolerance);
  }
}
