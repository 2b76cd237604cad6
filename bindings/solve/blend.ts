import type { CorePlan } from '../wasm/core.js';
import { scaledToRange, squaredDistance } from '../model/result/front.js';
import type { Objectives } from '../model/result/types.js';

/** A mix of two plans with the same pattern: its flows and its objectives are their weighted means. */
function blend(a: CorePlan, b: CorePlan, share: number): CorePlan {
  const mean = (key: keyof Objectives): number => share * a[key] + (1 - share) * b[key];
  const scaled = ({ parts }: CorePlan, by: number): CorePlan['parts'] =>
    parts.map((part) => ({ ...part, share: by * part.share }));
  const parts = [...scaled(a, share), ...scaled(b, 1 - share)];
  // Spelled out, so that all plans have one shape, which keeps the loops over them quick.
  return {
    cost: mean('cost'),
    risk: mean('risk'),
    co2: mean('co2'),
    overflowUnits: a.overflowUnits,
    pattern: a.pattern,
    parts,
  };
}

/** About `count` blends, evenly spaced along a shortest tree through each group of plans that share a pattern. */
export function blends(plans: CorePlan[], count: number): CorePlan[] {
  const scaled = scaledToRange(plans);
  const decoder = new TextDecoder();
  const groups = new Map<string, number[]>();
  plans.forEach(({ pattern }, i) => {
    const key = decoder.decode(pattern);
    groups.set(key, [...(groups.get(key) ?? []), i]);
  });

  const edges: { from: number; to: number; length: number }[] = [];
  for (const [root, ...rest] of groups.values()) {
    // Prim's algorithm: each plan outside the tree knows its nearest inside.
    const outside = rest.map((to) => ({ from: root, to, length: Infinity }));
    for (let joined = root; outside.length > 0;) {
      let shortest = 0;
      outside.forEach((edge, i) => {
        const length = Math.sqrt(squaredDistance(scaled[edge.to], scaled[joined]));
        if (length < edge.length) [edge.from, edge.length] = [joined, length];
        if (edge.length < outside[shortest].length) shortest = i;
      });
      const [edge] = outside.splice(shortest, 1);
      edges.push(edge);
      joined = edge.to;
    }
  }
  const spacing = edges.reduce((sum, { length }) => sum + length, 0) / count;
  return edges.flatMap(({ from, to, length }) => {
    const steps = length > 1e-6 ? Math.round(length / spacing) : 0;
    return Array.from({ length: steps }, (_, i) => blend(plans[from], plans[to], (i + 1) / (steps + 1)));
  });
}
