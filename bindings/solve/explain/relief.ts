// A plan is a flow through cells (hospital, period) and (center, period) to a sink. Its residual graph has an arc for
// each small change that adds no overflow: to send more or less, to keep less, or to keep more within storage. So a
// hospital can overflow less, at no other's expense, just if the arc that lowers its overflow lies on a cycle.

import type { Rules } from '../../model/network/types.js';
import { OVERFLOW_TOLERANCE_KG } from '../../model/result/front.js';
import { slack, type PlanScore } from '../../model/result/score.js';
import { strongComponents } from './components.js';

/** A plan in one scenario. H hospitals, C centers, T periods. */
export interface Flow extends Pick<PlanScore, 'load' | 'backlog' | 'overflow'> {
  H: number;
  C: number;
  T: number;
  /** The storage under which the plan was made. */
  storage: Float64Array;
  shipments: { t: number; h: number; c: number; kg: number }[];
}

/** What a changed plan may use. */
export interface Freedom {
  /** `[h]` the centers that it may send to. */
  reach: Int32Array[];
  /** `[t·C + c]` kg. */
  capacity: Float64Array;
  /** `[t·H + h]` kg; nowhere less than the plan had. */
  storage: Float64Array;
  singleSource: Rules['singleSource'];
}

const isAbove = (a: number, b: number): boolean => a - b > OVERFLOW_TOLERANCE_KG + slack(b);

/**
 * Under single sourcing a hospital sends more to the center that it has, or moves all its waste to one with room for it.
 * Adds those arcs, and returns `[t·H + h]` 1 where the hospital has a center.
 */
function addSingleSourceArcs(flow: Flow, { reach, capacity, singleSource }: Freedom, arcs: number[][]): Uint8Array {
  const { H, C, T, load } = flow;
  const [source, sent] = [new Int32Array(T * H).fill(-1), new Float64Array(T * H)];
  const periods = Array.from({ length: T }, (_, t) => t);
  const tiedTo = (t: number): number[] => (singleSource === 'always' ? periods : [t]);
  for (const { t, h, c, kg } of flow.shipments) {
    sent[t * H + h] += kg;
    for (const s of tiedTo(t)) source[s * H + h] = c;
  }
  source.forEach((own, cell) => {
    if (own < 0) return;
    const [t, h] = [Math.floor(cell / H), cell % H];
    const room = (s: number, c: number): number => capacity[s * C + c] - load[s * C + c];
    const takesAll = (c: number): boolean =>
      isAbove(room(t, c), sent[cell]) && tiedTo(t).every((s) => !isAbove(sent[s * H + h], room(s, c)));
    arcs[cell].push(reach[h].some(takesAll) ? arcs.length - 1 : T * H + t * C + own);
  });
  return Uint8Array.from(source, (own) => Number(own >= 0));
}

/** The hospitals that could overflow less with this freedom, while no other overflows more. */
export function relieved(flow: Flow, freedom: Freedom): Set<number> {
  const { H, C, T, load, backlog, overflow } = flow;
  const { reach, capacity, storage } = freedom;
  const [firstCenter, sink] = [T * H, T * (H + C)];
  const later = (cell: number): number => (cell + H < firstCenter ? cell + H : sink);
  const arcs = Array.from({ length: sink + 1 }, (): number[] => []);
  backlog.forEach((kg, cell) => {
    if (isAbove(kg, 0)) arcs[later(cell)].push(cell);
    if (isAbove(storage[cell], kg)) arcs[cell].push(later(cell));
  });
  load.forEach((kg, cell) => {
    if (isAbove(kg, 0)) arcs[sink].push(firstCenter + cell);
    if (isAbove(capacity[cell], kg)) arcs[firstCenter + cell].push(sink);
  });
  for (const { t, h, c, kg } of flow.shipments) if (isAbove(kg, 0)) arcs[firstCenter + t * C + c].push(t * H + h);
  const isTied = freedom.singleSource ? addSingleSourceArcs(flow, freedom, arcs) : undefined;

  // The arcs along the links are too many to list.
  const head = (node: number, k: number): number => {
    const listed = arcs[node];
    if (k < listed.length) return listed[k];
    if (node >= firstCenter || isTied?.[node]) return -1;
    const h = node % H;
    return k - listed.length < reach[h].length ? firstCenter + ((node - h) / H) * C + reach[h][k - listed.length] : -1;
  };
  const labels = strongComponents({ size: sink + 1, head });
  const hospitals = new Set<number>();
  overflow.forEach((kg, cell) => {
    const canFall = isAbove(storage[cell], flow.storage[cell]) || labels[cell] === labels[later(cell)];
    if (canFall && isAbove(kg, 0)) hospitals.add(cell % H);
  });
  return hospitals;
}
