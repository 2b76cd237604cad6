import { counted } from '../../bindings/model/format.js';
import { button, el, fill } from '../views/dom.js';
import type { Run } from './run.js';

/** Solve and Stop, and one line on how things stand. */
export class RunBar {
  readonly element: HTMLElement;
  private readonly solve: HTMLButtonElement;
  private readonly stop: HTMLButtonElement;
  private readonly status = el('p', { role: 'status' });

  constructor(solve: () => void, stop: () => void) {
    this.solve = button('Solve', solve, { class: 'primary' });
    this.stop = button('Stop', stop, { disabled: true });
    const controls = el('a', { href: '#controls', class: 'to-controls' }, 'Controls');
    this.element = el(
      'div',
      { class: 'run stack' },
      el('div', { class: 'row' }, this.solve, this.stop, controls),
      this.status,
    );
  }

  /** `stale` says that the plans on the page are not those of the data. */
  say(text: string, tone: '' | 'stale' = ''): void {
    fill(this.status, text).className = `note ${tone}`;
  }

  /** Unless something was changed during the solve. */
  tell({ selection, why }: Run): void {
    if (this.status.matches('.stale')) return;
    const { stopped, plans, status, kept } = selection.result;
    const ending = { ok: '', overflow: ', with overflow', 'outside-limits': ' within the limits' }[status];
    const sentences = [
      `${stopped === 'aborted' ? 'Stopped with' : 'Found'} ${counted(plans.length, 'plan')}${ending}.`,
      kept && plans.length > 0 && 'The buildings were kept.',
      why && `Plan ${selection.state.chosen + 1} ${why}.`,
    ];
    this.say(sentences.filter(Boolean).join(' '));
  }

  enable(canSolve: boolean, canStop: boolean): void {
    const isFocused = [this.solve, this.stop].some((control) => control === document.activeElement);
    [this.solve.disabled, this.stop.disabled] = [!canSolve, !canStop];
    if (isFocused) (canStop ? this.stop : this.solve).focus();
  }
}
