import type { Problem } from '../../bindings/model/errors.js';
import { counted } from '../../bindings/model/format.js';
import { el, type Child } from './dom.js';

export function problemList(problems: readonly Problem[]): HTMLElement {
  const item = ({ place, cause }: Problem): HTMLElement => el('li', {}, place && el('b', {}, `${place}: `), cause);
  return el('ul', { class: 'problems', tabindex: 0 }, problems.map(item));
}

/** What was converted, assumed or skipped in reading the data, and what in it is implausible. */
export function warningsBanner(warnings: readonly Problem[]): Child {
  const summary = el('summary', {}, `${counted(warnings.length, 'warning')} about the data`);
  return (
    warnings.length > 0 &&
    el('details', { class: 'banner', id: 'warnings', open: true }, summary, problemList(warnings))
  );
}
