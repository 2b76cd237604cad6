import type { Problem } from '../../bindings/model/errors.js';
import { counted } from '../../bindings/model/format.js';
import { el, foldable, type Child } from './dom.js';

/** Longer warnings start in a box that scrolls, so that they leave the front on the first screen. */
const MOST_LETTERS = 160;

export function problemList(problems: readonly Problem[]): HTMLElement {
  const item = ({ place, cause }: Problem): HTMLElement => el('li', {}, place && el('b', {}, `${place}: `), cause);
  return el('ul', { class: 'problems', tabindex: 0 }, problems.map(item));
}

/** What was converted, assumed or skipped in reading the data, and what in it is implausible. */
export function warningsBanner(warnings: readonly Problem[]): Child {
  if (warnings.length === 0) return undefined;
  const summary = el('summary', {}, `${counted(warnings.length, 'warning')} about the data`);
  const list = problemList(warnings);
  const body = list.textContent.length > MOST_LETTERS ? foldable(list, 'Show all') : list;
  return el('details', { class: 'banner', id: 'warnings', open: true }, summary, body);
}
