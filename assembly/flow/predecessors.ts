import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { doubledDoubles, doubledInts } from '../runtime/grow';
import { Cell, Price } from '../runtime/quantities';
import { Pseudoflow } from './pseudoflow';
import { NONE } from './shipments';

/**
 * How each settled cell was reached. A *scan* relaxes a whole row with SIMD and cannot note predecessors, so the scans
 * are logged, and the one that won is worked out only for the few cells on the path. A single arc is noted at once.
 */
export class Predecessors {
  /** After `of`: the hospital whose waste moves between the two cells. */
  hospital: i32 = NONE;

  // `[cell]` the best single arc into it; its origin is NONE if a scan did better.
  private arcKey: Doubles;
  private arcOrigin: Ints;
  private arcHospital: Ints;

  // `[scan]` its origin, its one hospital or NONE for all of the origin's, and the scan before it in its period.
  private scanOrigin: Ints = ints(64);
  private scanHospital: Ints = ints(64);
  private scanBase: Doubles = doubles(64);
  private earlierScan: Ints = ints(64);
  private scanCount: i32 = 0;
  /** `[t]` the latest scan, and `[cell]` the latest when it was settled. */
  private latestScan: Ints;
  private scanAtSettling: Ints;

  constructor(private flow: Pseudoflow) {
    const cells = flow.price.length;
    this.arcKey = doubles(cells);
    this.arcOrigin = ints(cells);
    this.arcHospital = ints(cells);
    this.latestScan = ints(flow.network.T + 1);
    this.scanAtSettling = ints(cells);
  }

  begin(): void {
    this.scanCount = 0;
  }

  @inline clear(t: i32, W: i32): void {
    const arcKey = this.arcKey;
    for (let cell = t * W; cell < (t + 1) * W; cell++) arcKey[cell] = Infinity;
    this.latestScan[t] = NONE;
  }

  @inline wasScanned(t: i32): bool {
    return this.latestScan[t] != NONE;
  }

  @inline noteArc(cell: Cell, key: Price, origin: Cell, h: i32): void {
    this.arcKey[cell] = key;
    this.arcOrigin[cell] = origin;
    this.arcHospital[cell] = h;
  }

  @inline noteScan(t: i32, base: Price, origin: Cell, h: i32): void {
    const scan = this.scanCount++;
    if (scan == this.scanBase.length) this.grow();
    this.scanOrigin[scan] = origin;
    this.scanHospital[scan] = h;
    this.scanBase[scan] = base;
    this.earlierScan[scan] = this.latestScan[t];
    this.latestScan[t] = scan;
  }

  @inline noteSettled(cell: Cell, t: i32, key: Price): void {
    this.scanAtSettling[cell] = this.latestScan[t];
    if (this.arcKey[cell] != key) this.arcOrigin[cell] = NONE;
  }

  /** The cell before a settled one on its path. Valid until the flows change. */
  of(cell: Cell, forward: bool): Cell {
    this.hospital = this.arcHospital[cell];
    if (this.arcOrigin[cell] != NONE) return this.arcOrigin[cell];
    const scan = this.winningScan(cell, forward);
    const origin = this.scanOrigin[scan];
    this.hospital = this.scanHospital[scan];
    if (this.hospital == NONE) {
      const shipments = this.flow.shipments;
      this.hospital = forward ? shipments.cheapestToMove(origin, cell) : shipments.cheapestToMove(cell, origin);
    }
    return origin;
  }

  private winningScan(cell: Cell, forward: bool): i32 {
    const flow = this.flow;
    const W = flow.network.W;
    const unit = flow.weighting.unit;
    const transfer = flow.shipments.transfer;
    const row = flow.network.periodOf[cell] * W;
    let winner = NONE;
    let least: Price = Infinity;
    for (let scan = this.scanAtSettling[cell]; scan != NONE; scan = this.earlierScan[scan]) {
      const origin = this.scanOrigin[scan];
      const h = this.scanHospital[scan];
      const pair = forward ? origin * W + cell - row : cell * W + origin - row;
      const key = this.scanBase[scan] + (h != NONE ? unit[h * W + cell - row] : transfer[pair]);
      flow.clock.work += 3;
      if (key > least) continue;
      least = key;
      winner = scan;
    }
    return winner;
  }

  private grow(): void {
    this.scanOrigin = doubledInts(this.scanOrigin);
    this.scanHospital = doubledInts(this.scanHospital);
    this.scanBase = doubledDoubles(this.scanBase);
    this.earlierScan = doubledInts(this.earlierScan);
  }
}
