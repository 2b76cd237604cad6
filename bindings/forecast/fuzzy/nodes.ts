// The nodes and weights on which an aggregated output is summed where it has no closed form.

import type { FuzzyVariable } from './types.js';

export interface Nodes {
  /** Rising. */
  positions: number[];
  weights: number[];
}

type Curve = (x: number) => number;

/**
 * A cut or a crossing at height h puts a kink in a cell, on which the two-point Gauss rule errs by at most
 * 0.023 · rise · width. Holding rise · width under this share of the term's area below h keeps the centroid within
 * 1e-4 of the range however weak the rule, and however narrow the term.
 */
const TOLERANCE = 4e-4;
const GAUSS = 0.5 / Math.sqrt(3);
const MOST_PARTS = 8;
const NARROWEST_CELL = 1e-13;
/** Beneath this, doubles lose their digits. */
const LEAST_HEIGHT = 1e-300;

/** A lower bound on the area under min(curve, h) as a function of h, from the least value in each cell. */
function areaBelow(least: number[], widths: number[]): Curve {
  const order = least.flatMap((value, cell) => (value > 0 ? [cell] : [])).sort((a, b) => least[a] - least[b]);
  const areaOfLower = new Float64Array(order.length + 1);
  const widthOfHigher = new Float64Array(order.length + 1);
  order.forEach((cell, k) => (areaOfLower[k + 1] = areaOfLower[k] + least[cell] * widths[cell]));
  for (let k = order.length - 1; k >= 0; k--) widthOfHigher[k] = widthOfHigher[k + 1] + widths[order[k]];
  return (h) => {
    let [from, to] = [0, order.length];
    while (from < to) {
      const middle = (from + to) >> 1;
      if (least[order[middle]] < h) from = middle + 1;
      else to = middle;
    }
    return areaOfLower[from] + h * widthOfHigher[from];
  };
}

/** Splits once each cell that is too coarse for the curve. */
function refine(edges: number[], curve: Curve, span: number): number[] {
  const atEdge = edges.map(curve);
  const widths = edges.slice(1).map((edge, cell) => (edge - edges[cell]) / span);
  const atMiddle = widths.map((_, cell) => curve((edges[cell] + edges[cell + 1]) / 2));
  const least = atMiddle.map((value, cell) => Math.min(atEdge[cell], value, atEdge[cell + 1]));
  const area = areaBelow(least, widths);
  const finer = [edges[0]];
  widths.forEach((width, cell) => {
    const most = Math.max(atEdge[cell], atMiddle[cell], atEdge[cell + 1]);
    const settled = most < LEAST_HEIGHT || width < NARROWEST_CELL;
    const excess = settled ? 0 : ((most - least[cell]) * width) / (TOLERANCE * area(most));
    const parts = Math.min(MOST_PARTS, Math.ceil(Math.sqrt(excess)));
    for (let part = 1; part < parts; part++) {
      const edge = edges[cell] + (width * span * part) / parts;
      if (edge > finer[finer.length - 1] && edge < edges[cell + 1]) finer.push(edge);
    }
    finer.push(edges[cell + 1]);
  });
  return finer;
}

/**
 * Gauss nodes on cells that end at every landmark and are fine enough for every curve at any strength.
 * Undefined if that takes more than `most` nodes.
 */
export function fittedNodes(
  curves: Curve[],
  landmarks: number[],
  [low, high]: FuzzyVariable['range'],
  most: number,
): Nodes | undefined {
  let edges = [...new Set([low, high, ...landmarks.filter((x) => x > low && x < high)])].sort((a, b) => a - b);
  for (const curve of curves) {
    for (let before = 0; before < edges.length;) {
      before = edges.length;
      edges = refine(edges, curve, high - low);
      if (2 * edges.length > most) return undefined;
    }
  }
  const nodes: Nodes = { positions: [], weights: [] };
  for (let cell = 0; cell + 1 < edges.length; cell++) {
    const width = edges[cell + 1] - edges[cell];
    nodes.positions.push(edges[cell] + (0.5 - GAUSS) * width, edges[cell] + (0.5 + GAUSS) * width);
    nodes.weights.push(width / (high - low) / 2, width / (high - low) / 2);
  }
  return nodes;
}

/** Points of equal weight. */
export function pointNodes(positions: number[]): Nodes {
  const distinct = [...new Set(positions)].sort((a, b) => a - b);
  return { positions: distinct, weights: distinct.map(() => 1) };
}

/** MATLAB's 101 evenly spaced points, both ends included. */
export function matlabNodes([low, high]: FuzzyVariable['range']): Nodes {
  return pointNodes(Array.from({ length: 101 }, (_, i) => (i === 100 ? high : low + (i * (high - low)) / 100)));
}
