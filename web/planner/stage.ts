import { fitCanvases } from '../views/chart.js';
import { button, el, fill, type Child } from '../views/dom.js';
import type { Editor } from './editor/editor.js';
import { failureBanner } from './problems.js';

const VIEWS = ['Plans', 'Data'] as const;
type View = (typeof VIEWS)[number];

/** The main part of the page. It shows the plans, a job in their place, or the data. */
export class Stage {
  readonly switches = VIEWS.map((view) => button(view, () => this.turnTo(view)));
  private readonly alerts = el('div');
  private readonly live = el('div');
  private readonly plans = el('div');
  private view: View = 'Plans';

  constructor(private readonly editor: Editor) {
    fill(document.querySelector('main')!, this.alerts, this.live, this.plans, editor.element);
    this.lay();
  }

  get isBusy(): boolean {
    return this.live.hasChildNodes();
  }

  turnTo(view: View): void {
    if (view !== this.view) {
      this.view = view;
      this.editor.setShown(view === 'Data');
      this.lay();
    }
    scrollTo(0, 0);
  }

  showPlans(content: Child): void {
    fill(this.plans, content);
  }

  /** Shows `content` in place of the plans while a job runs; without it, the plans again. */
  showJob(content?: Child): void {
    fill(this.live, content);
    this.lay();
  }

  fail(title: string, error: unknown, advice?: string): void {
    fill(this.alerts, failureBanner(title, error, advice)).scrollIntoView({ block: 'nearest' });
  }

  clearFailure(): void {
    fill(this.alerts);
  }

  private lay(): void {
    this.switches.forEach((control, i) => control.setAttribute('aria-pressed', String(VIEWS[i] === this.view)));
    this.live.hidden = this.view !== 'Plans';
    this.plans.hidden = this.live.hidden || this.isBusy;
    if (!this.plans.hidden) fitCanvases(this.plans);
  }
}
