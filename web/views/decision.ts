import { peakOverflow } from '../../bindings/solve/explain/outcome.js';
import type { Today } from '../../bindings/solve/explain/types.js';
import { stopNotice } from '../../bindings/solve/summary.js';
import type { Choice } from '../../bindings/solve/wording/choice.js';
import { decisionOf } from '../../bindings/solve/wording/decision.js';
import { copingSentence, hazardsOf } from '../../bindings/solve/wording/hazards.js';
import { el, fill, LIVE, type Child } from './dom.js';
import { namingObjectives, type Selection } from './selection.js';
import { inline, kilograms, typeset } from './words.js';

/** Gives the present choice, for the sentences. */
export function chooser(selection: Selection, today?: Today): () => Choice {
  const { network, result } = selection;
  const fixed = { network, result, today, objectives: namingObjectives(network), show: inline };
  return () => ({
    ...fixed,
    index: selection.state.chosen,
    account: selection.shown()[0].account,
    within: selection.within(),
    recommended: selection.roles()?.Recommended,
  });
}

const link = (panel: string, text: string): Child => [' ', el('a', { href: `#${panel}`, class: 'screen' }, text)];

/** Fills a box anew without letting it shrink, so that the map and the front keep still under the pointer. */
function steady(host: HTMLElement): (...content: Child[]) => void {
  if (LIVE) {
    let width = 0;
    new ResizeObserver(() => {
      if (host.clientWidth !== width) requestAnimationFrame(() => host.removeAttribute('style'));
      width = host.clientWidth;
    }).observe(host);
  }
  return (...content) => {
    if (LIVE && host.offsetHeight > 0) host.style.minHeight = `${host.offsetHeight}px`;
    fill(host, content);
  };
}

/** The chosen plan in a few sentences. */
export function decisionView(selection: Selection, choice: () => Choice): HTMLElement {
  const body = el('div', { class: 'sentences' });
  const write = steady(body);
  selection.watch(['chosen', 'limits'], () => {
    const chosen = choice();
    const { index, account } = chosen;
    const { build, cost, gain, today, why } = decisionOf(chosen);
    const isLong = account.buildings.length > 2;
    const name = selection.result.plans.length > 1 ? `Plan ${index + 1}` : 'The plan';
    write(
      el('p', {}, el('b', {}, `${name} ${build}`), ' ', cost, isLong && link('build', 'See the centers')),
      [[gain, why], [today]].map((parts) => parts.some(Boolean) && el('p', {}, typeset(parts.join(' ').trim()))),
    );
  });
  return el('section', { class: 'panel decision', id: 'decision', 'aria-label': 'The plan in words' }, body);
}

/** What could go wrong with the chosen plan. Overflow makes it an alarm. */
export function hazardsView(selection: Selection, choice: () => Choice): HTMLElement {
  const { result } = selection;
  const overflows = result.status === 'overflow';
  const verdict = result.overflowBoundKg === undefined ? 'The network cannot cope' : 'No plan was found that copes';
  const heading = el('h2', { id: 'hazards-title', role: overflows && 'alert' });
  const list = el('ul', { class: 'sentences' });
  const write = steady(list);
  selection.watch(['chosen', 'scenario'], () => {
    const [{ account, score, scenario }] = selection.shown();
    const { overflow, ...others } = hazardsOf(choice(), score, scenario);
    const peak = `${kilograms(peakOverflow(account.outcomes))} of overflow at the peak`;
    const title = overflows ? `${verdict}: ${peak}` : 'What could go wrong';
    // An alert is read aloud whenever it is written.
    if (heading.textContent !== title) heading.textContent = title;
    const first = overflow ? [overflow, link('backlog', 'See every hospital')] : !overflows && copingSentence(choice());
    write([first, stopNotice(result), ...Object.values(others)].map((text) => text && el('li', {}, text)));
  });
  const attributes = { class: `panel hazards${overflows ? ' failing' : ''}`, 'aria-labelledby': 'hazards-title' };
  return el('section', { ...attributes, id: 'hazards' }, heading, list);
}
