// The closed form. A term cut at height h has the area ∫₀ʰ W(t) dt and the moment ∫₀ʰ M(t) dt, where W and M are the
// length and the moment of the set on which the term exceeds t. Between the heights of a polyline's corners, W is
// linear and M quadratic. Positions are fractions of the output's range.

import { coreParameters } from './shapes.js';
import type { FuzzyTerm, FuzzyVariable } from './types.js';

/** See `Band` in assembly/fuzzy/system.ts. */
export interface Band {
  floor: number;
  height: number;
  coefficients: [area1: number, area2: number, moment1: number, moment2: number, moment3: number];
}

interface Point {
  x: number;
  y: number;
}

/** The straight pieces of a triangle or trapezoid, or of its complement, within the range: the lower end first. */
function edges(term: FuzzyTerm, negated: boolean, [low, high]: FuzzyVariable['range']): Point[][] {
  const xs = [-Infinity, ...coreParameters(term), Infinity];
  const ys = [0, 0, 1, 1, 0, 0].map((y) => (negated ? 1 - y : y));
  return [0, 1, 2, 3, 4].flatMap((i) => {
    const [from, to] = [Math.max(low, xs[i]), Math.min(high, xs[i + 1])];
    if (from >= to) return [];
    const point = (x: number): Point => ({
      x: (x - low) / (high - low),
      y: ys[i] === ys[i + 1] ? ys[i] : ys[i] + ((ys[i + 1] - ys[i]) * (x - xs[i])) / (xs[i + 1] - xs[i]),
    });
    return [[point(from), point(to)].sort((p, q) => p.y - q.y)];
  });
}

/** The bands of a triangle or trapezoid that rules cut (min implication). */
export function cutBands(term: FuzzyTerm, negated: boolean, range: FuzzyVariable['range']): Band[] {
  const pieces = edges(term, negated, range);
  const levels = [...new Set([0, ...pieces.flat().map(({ y }) => y)])].sort((a, b) => a - b);
  return levels.slice(1).map((top, i) => {
    const floor = levels[i];
    const coefficients: Band['coefficients'] = [0, 0, 0, 0, 0];
    for (const [foot, head] of pieces.filter(([, { y }]) => y >= top)) {
      // At the height floor + u, the piece's part above it runs from p + q·u to its head.
      const q = foot.y >= top ? 0 : (head.x - foot.x) / (head.y - foot.y);
      const p = foot.x + q * (floor - foot.y);
      const length = head.x - p;
      const shares = [length, -q / 2, (length * (head.x + p)) / 2, (-p * q) / 2, (-q * q) / 6];
      shares.forEach((share, k) => (coefficients[k] += Math.sign(head.x - foot.x) * share));
    }
    return { floor, height: top - floor, coefficients };
  });
}

/** The one band of any term that rules scale (prod implication), from its whole area and moment. */
export function scaledBand(area: number, moment: number): Band {
  return { floor: 0, height: 1, coefficients: [area, 0, moment, 0, 0] };
}
