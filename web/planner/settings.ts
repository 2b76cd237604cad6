import type { Algorithm } from '../../bindings/model/result/types.js';
import type { SolveOptions } from '../../bindings/solve/options.js';
import { el, field, select } from '../views/dom.js';
import { group, numberBox, numberIn } from './forms.js';

/** The solver's options, and a way to read them. */
export function settingsPanel(changed: () => void): { element: HTMLElement; options(): SolveOptions } {
  const goal = select([
    ['', 'The whole trade-off'],
    ['1,0,0', 'Only the least cost'],
    ['0,1,0', 'Only the least risk'],
    ['0,0,1', 'Only the least CO₂'],
  ]);
  const algorithm = select([
    ['auto', 'Automatic, with a proved gap'],
    ['mgotsa', 'MGOTSA'],
    ['goa', 'Grasshopper (GOA)'],
    ['ts', 'Tabu search'],
  ]);
  const timeLimit = numberBox({ min: 0.01, placeholder: 'none' });
  const plans = numberBox({ min: 1, max: 1000, step: 1, value: 100 });
  const seed = numberBox({ min: 0, max: 2 ** 32 - 1, step: 1, value: 1 });
  const element = group(
    'Search settings',
    false,
    field('Look for', goal),
    field('Algorithm', algorithm),
    el('label', { class: 'row' }, 'Time limit (seconds)', timeLimit),
    el('label', { class: 'row' }, 'Most plans', plans),
    el('label', { class: 'row' }, 'Seed', seed),
  );
  element.addEventListener('input', changed);
  return {
    element,
    options: () => ({
      algorithm: algorithm.value as Algorithm,
      weights: goal.value ? goal.value.split(',').map(Number) : undefined,
      timeLimit: numberIn(timeLimit),
      plans: numberIn(plans),
      seed: numberIn(seed),
    }),
  };
}
