import { InputError } from '../../bindings/model/errors.js';
import { el, note, type Child } from '../views/dom.js';
import { problemList } from '../views/warnings.js';

/** Says what could not be done: each problem of a bad input by its place, or else that the fault is ours. */
export function failureBanner(title: string, error: unknown, advice?: string): Child {
  const problems =
    error instanceof InputError
      ? error.problems
      : [{ place: '', cause: `The planner failed through a fault of its own: ${error}` }];
  return el(
    'div',
    { class: 'banner alarm screen', role: 'alert' },
    el('h2', {}, title),
    problemList(problems),
    advice && note(advice),
  );
}
