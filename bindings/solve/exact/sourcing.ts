import type { BacklogRanges } from './backlog.js';
import type { Columns } from './columns.js';
import type { Instance } from './instance.js';
import type { LinearProgram } from './program.js';

/**
 * Single sourcing. For each span of stages a hospital has a binary y for each center, with Σ y ≤ 1 and
 * x ≤ available · y. Where it can neither carry waste in nor leave any, x = waste · y, which turns the capacity rows
 * into knapsacks that HiGHS can cut.
 */
export function addSourcing(
  instance: Instance,
  program: LinearProgram,
  columns: Columns,
  { most, available }: BacklogRanges,
  binary: () => number,
): void {
  const { H, C, P, waste, arisen, capacity, sourceSpan, unit } = instance;

  const addLink = (first: number, h: number, c: number): number => {
    const flowIn = (p: number): number => columns.flow[(p * H + h) * C + c];
    const stages = Array.from({ length: sourceSpan }, (_, t) => first + t).filter((p) => flowIn(p) >= 0);
    if (stages.length === 0) return -1;
    const y = binary();
    for (const p of stages) {
      const i = p * H + h;
      const isFixed = most[i] === 0 && available[i] === waste[i];
      const kg = isFixed ? waste[i] : Math.min(available[i], capacity[p * C + c]);
      program.term(flowIn(p), 1).term(y, -kg / unit);
      program.endRow(isFixed ? 0 : -Infinity, 0);
    }
    // The other rows only tighten the relaxation: no kg is sent twice, and no center is chosen that takes nothing.
    if (stages.length > 1) {
      for (const p of stages) program.term(flowIn(p), 1);
      program.term(y, -arisen[stages[stages.length - 1] * H + h] / unit).endRow(-Infinity, 0);
    }
    const gate = sourceSpan === 1 ? columns.gate(first, c) : (columns.built[c] ?? -1);
    if (gate >= 0) program.term(y, 1).term(gate, -1).endRow(-Infinity, 0);
    return y;
  };

  for (let first = 0; first < P; first += sourceSpan) {
    for (let h = 0; h < H; h++) {
      const sources = columns.sources(first, h);
      for (let c = 0; c < C; c++) sources[c] = addLink(first, h, c);
      const choices = sources.filter((y) => y >= 0);
      for (const y of choices) program.term(y, 1);
      if (choices.length > 0) program.endRow(-Infinity, 1);
    }
  }
}
