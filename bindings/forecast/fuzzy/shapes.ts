import type { FuzzyTerm, Shape } from './types.js';

type Four = [number, number, number, number];

/** For each shape: its number in assembly/fuzzy/membership.ts, and what its parameters are. */
export const SHAPES: Record<Shape, { code: number; roles: ('position' | 'width' | 'steepness')[] }> = {
  trimf: { code: 0, roles: ['position', 'position', 'position'] },
  trapmf: { code: 0, roles: ['position', 'position', 'position', 'position'] },
  linsmf: { code: 0, roles: ['position', 'position'] },
  linzmf: { code: 0, roles: ['position', 'position'] },
  gaussmf: { code: 1, roles: ['width', 'position'] },
  gauss2mf: { code: 2, roles: ['width', 'position', 'width', 'position'] },
  gbellmf: { code: 3, roles: ['width', 'steepness', 'position'] },
  sigmf: { code: 4, roles: ['steepness', 'position'] },
  dsigmf: { code: 5, roles: ['steepness', 'position', 'steepness', 'position'] },
  psigmf: { code: 6, roles: ['steepness', 'position', 'steepness', 'position'] },
  smf: { code: 7, roles: ['position', 'position'] },
  zmf: { code: 8, roles: ['position', 'position'] },
  pimf: { code: 9, roles: ['position', 'position', 'position', 'position'] },
};

export function isStraight({ shape }: FuzzyTerm): boolean {
  return SHAPES[shape].code === 0;
}

/** A triangle or trapezoid of no width. */
export function isSingleton(term: FuzzyTerm): boolean {
  const [foot, , , end] = coreParameters(term);
  return isStraight(term) && foot === end;
}

/** The four parameters that the core takes. An edge whose foot is at infinity is a shoulder. */
export function coreParameters(term: FuzzyTerm): Four {
  const [a, b, c = 0, d = 0] = term.parameters;
  if (!isStraight(term)) return [a, b, c, d];
  if (term.shape === 'linsmf') return [a, b, Infinity, Infinity];
  if (term.shape === 'linzmf') return [-Infinity, -Infinity, a, b];
  const [top, foot] = term.shape === 'trimf' ? [b, c] : [c, d];
  return [a, a === -Infinity ? a : b, foot === Infinity ? foot : top, foot];
}

/** The places where a term has a corner, a peak or its steepest point. */
export function landmarks({ shape, parameters }: FuzzyTerm): number[] {
  return parameters.filter((_, i) => SHAPES[shape].roles[i] === 'position');
}

/** Why a term's parameters describe no membership function, if so. */
export function termFault(term: FuzzyTerm): string | undefined {
  const { shape, parameters } = term;
  const { roles } = SHAPES[shape];
  if (parameters.length < roles.length) return `${shape} needs ${roles.length} parameters, not ${parameters.length}`;
  if (isStraight(term)) {
    if (parameters.some((value, i) => value < parameters[i - 1]))
      return `the parameters of ${shape} must not fall from left to right, as [${parameters.join(' ')}] do`;
    if (parameters[0] === Infinity || parameters.at(-1) === -Infinity) return `this ${shape} lies wholly at infinity`;
  }
  const mayBeEndless = shape === 'trimf' || shape === 'trapmf';
  if (!mayBeEndless && !parameters.every(Number.isFinite)) return `the parameters of ${shape} must be finite`;
  if (parameters.some((value, i) => value === 0 && roles[i] === 'width')) return `the width of ${shape} must not be 0`;
  return undefined;
}
