/** A sum of variables, by their names. */
export type Terms = Record<string, number>;
export type Row = [terms: Terms, relation: '=' | '<=', bound: number];

const ZERO = 1e-9;

/** The least of `objective` over variables that are at least 0, or Infinity: a dense tableau, with Bland's rule. */
export function simplex(objective: Terms, rows: Row[]): number {
  const names = [...new Set(rows.flatMap(([terms]) => Object.keys(terms)))];
  // Columns: the variables, a slack for each row, the bound. An artificial variable needs none, as it never returns.
  const width = names.length + rows.length;
  const basis = rows.map(([, relation, bound], i) => (relation === '<=' && bound >= 0 ? names.length + i : -1));
  const dense = (terms: Terms): number[] => Array.from({ length: width + 1 }, (_, j) => terms[names[j]] ?? 0);
  const tableau = rows.map(([terms, relation, bound], i) => {
    const row = Object.assign(dense(terms), { [names.length + i]: Number(relation === '<='), [width]: bound });
    return bound < 0 ? row.map((value) => -value) : row;
  });
  const costs = dense(objective);
  const infeasibility = costs.map((_, j) => tableau.reduce((sum, row, i) => sum - (basis[i] < 0 ? row[j] : 0), 0));

  const pivot = (i: number, j: number): void => {
    const divisor = tableau[i][j];
    tableau[i] = tableau[i].map((value) => value / divisor);
    for (const row of [...tableau, costs, infeasibility]) {
      const factor = row[j];
      if (row !== tableau[i] && factor !== 0) for (let k = 0; k <= width; k++) row[k] -= factor * tableau[i][k];
    }
    basis[i] = j;
  };
  const descend = (reduced: number[]): void => {
    for (let j; (j = reduced.findIndex((value) => value < -ZERO)) >= 0 && j < width;) {
      const steps = tableau.map((row) => (row[j] > ZERO ? Math.max(0, row[width]) / row[j] : Infinity));
      const least = Math.min(...steps);
      if (least === Infinity) throw new Error('The LP is unbounded');
      const blocking = [...steps.keys()].filter((i) => steps[i] <= least + 1e-12);
      pivot(blocking.sort((a, b) => basis[a] - basis[b])[0], j);
    }
  };

  descend(infeasibility);
  if (infeasibility[width] < -1e-7) return Infinity;
  basis.forEach((basic, i) => {
    const j = basic < 0 ? tableau[i].findIndex((value) => Math.abs(value) > ZERO) : -1;
    if (j >= 0 && j < width) pivot(i, j);
  });
  descend(costs);
  return 0 - costs[width];
}
