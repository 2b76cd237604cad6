import { Decoder } from '../network/decoder';
import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Units, Value } from '../runtime/quantities';

/** Each hospital has a quota at so many of its nearest temporary centers. */
const NEAREST: i32 = 8;
/** Quotas gain little unless much of the waste can wait, and building a full center adds enough to a unit's cost. */
const LEAST_WAITING_SHARE: f64 = 0.25;
const LEAST_BUILDING_SHARE: f64 = 0.03;
/** They gain most on sparse networks, and cost most over many periods. */
const MOST_PERIODS: i32 = 40;

/**
 * With storage, a cell can take several periods' waste at once, so a center that is built by half could take all that a
 * hospital has. A *quota* forbids that for the waste that can wait:
 *
 *     Σ_t x[h, c, t] ≤ total[h] · built[c]
 *
 * The relaxation prices each with a dual ν ≥ 0, which the link pays for each unit, and the center is paid for `total`.
 */
export class Quotas {
  count: i32 = 0;
  /** Whether they gain more than they cost even in a short search. */
  areUrgent: bool = false;
  /** `[h]` its waste that can wait and is not left at the end; the dual of its quota at the center at hand, and what it sends there. */
  total: Doubles;
  surcharge: Doubles;
  /** `[quota]` by center, its hospital; `[c]` where its quotas begin. */
  hospital: Ints;
  private first: Ints;
  private sent: Doubles;

  constructor(private decoder: Decoder) {
    const network = decoder.network;
    const H = network.H;
    const C = network.C;
    const magnitudes = decoder.weighting.magnitudes;
    const isShort = network.horizon <= MOST_PERIODS;
    const suits = magnitudes.waitingShare >= LEAST_WAITING_SHARE && (isShort || magnitudes.isSparse);
    const most = suits ? min(C, NEAREST) : 0;
    const nearest = ints(H * most).fill(-1);
    const first = ints(C + 2);
    for (let h = 0; h < H && most > 0; h++) {
      for (let c = 0, list = h * most; c < C; c++) {
        const cost = network.collection[h * C + c];
        if (cost == Infinity || network.establishment[c] + network.establishment[C + c] == 0) continue;
        let at = most;
        for (
          ;
          at > 0 && (nearest[list + at - 1] < 0 || network.collection[h * C + nearest[list + at - 1]] > cost);
          at--
        ) {
          if (at < most) nearest[list + at] = nearest[list + at - 1];
        }
        if (at < most) nearest[list + at] = c;
      }
    }
    for (let i = 0; i < nearest.length; i++) if (nearest[i] >= 0) first[nearest[i] + 2]++;
    for (let c = 2; c < C + 2; c++) first[c] += first[c - 1];
    const hospital = ints(first[C + 1]);
    for (let h = 0, i = 0; h < H; h++)
      for (let rank = 0; rank < most; rank++, i++) if (nearest[i] >= 0) hospital[first[nearest[i] + 1]++] = h;
    this.count = hospital.length;
    this.areUrgent = isShort && magnitudes.isSparse;
    this.hospital = hospital;
    this.first = first;
    this.total = doubles(H);
    this.surcharge = doubles(H);
    this.sent = doubles(H);
  }

  /** Under the present weights and target. */
  areWorthwhile(): bool {
    const decoder = this.decoder;
    const weighting = decoder.weighting;
    if (this.count == 0 || !decoder.leastOverflow.isTight) return false;
    let building: Value = 0;
    let capacity: Units = 0;
    for (let c = 0; c < decoder.network.C; c++) {
      if (weighting.build[c] == 0 || !weighting.isOrdinaryCenter(c)) continue;
      let isNeeded = false;
      for (let cell = c; cell < decoder.pattern.length; cell += decoder.network.W) {
        isNeeded = isNeeded || decoder.rules.mustOpen(cell);
        capacity += decoder.network.capacity[cell];
      }
      if (!isNeeded) building += weighting.build[c];
    }
    return building > LEAST_BUILDING_SHARE * capacity * weighting.typical;
  }

  /** Sets `surcharge` for center c from the duals that begin at `at`, and returns what the center is paid. */
  charge(c: i32, duals: Doubles, at: i32): Value {
    let paid: Value = 0;
    for (let quota = this.first[c]; quota < this.first[c + 1]; quota++) {
      const h = this.hospital[quota];
      paid += (this.surcharge[h] = duals[at + quota]) * this.total[h];
    }
    this.decoder.clock.work += f64(6 * (this.first[c + 1] - this.first[c]));
    return paid;
  }

  release(c: i32): void {
    for (let quota = this.first[c]; quota < this.first[c + 1]; quota++) this.surcharge[this.hospital[quota]] = 0;
  }

  /** Writes the subgradient of center c's quotas, given its shipments from `from` to `to`. A dual of 0 cannot fall. */
  measure(
    c: i32,
    share: f64,
    parts: Ints,
    units: Doubles,
    from: i32,
    to: i32,
    duals: Doubles,
    residual: Doubles,
    at: i32,
  ): void {
    if (this.first[c] == this.first[c + 1]) return;
    const network = this.decoder.network;
    const H = network.H;
    const nodes = network.T * H;
    const sent = this.sent;
    for (let quota = this.first[c]; quota < this.first[c + 1]; quota++) sent[this.hospital[quota]] = 0;
    for (let i = from, row = 0; i < to; i++) {
      if (parts[i] >= nodes) continue;
      while (parts[i] >= row + H) row += H;
      sent[parts[i] - row] += units[i];
    }
    for (let quota = this.first[c]; quota < this.first[c + 1]; quota++) {
      const excess = share * (sent[this.hospital[quota]] - this.total[this.hospital[quota]]);
      residual[at + quota] = duals[at + quota] > 0 ? excess : max(0, excess);
    }
  }
}
