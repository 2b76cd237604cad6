import { proxy } from 'comlink';
import { counted } from '../../bindings/model/format.js';
import type { Network } from '../../bindings/model/network/types.js';
import type { PackedResult } from '../../bindings/files/report/pack.js';
import { fitCanvases } from '../views/chart.js';
import { button, el, fill, note, type Child } from '../views/dom.js';
import { explorer, prepareForPrinting } from '../views/explorer.js';
import { DataPanel } from './data.js';
import { downloadButtons, fetchText } from './downloads.js';
import { inWorker, stopSolving } from './engine.js';
import { validate } from './forms.js';
import { liveView } from './live.js';
import { failureBanner } from './problems.js';
import { forecastNotice } from './notices.js';
import type { Reading } from './reading.js';
import { Run } from './run.js';
import { settingsPanel } from './settings.js';
import { WhatIfPanel } from './what-if.js';

interface Example {
  network: Network;
  result: PackedResult;
}

class Planner {
  private readonly data = new DataPanel(
    () => this.read(),
    (title, error) => this.fail(title, error),
  );
  private readonly whatIf = new WhatIfPanel(() => this.say('Changed. Solve again to see the effect.', 'stale'));
  private readonly settings = settingsPanel(() => this.say('Changed. Solve again to see the effect.', 'stale'));
  private readonly solveButton = button('Solve', () => this.solve(), { class: 'primary' });
  private readonly stopButton = button('Stop', () => this.stop(), { disabled: true });
  private readonly downloads = downloadButtons(
    () => this.run,
    (title, error) => this.fail(title, error),
  );
  private readonly status = el('p', { role: 'status' });
  private readonly sidebar = document.querySelector('aside')!;
  private readonly alerts = el('div');
  private readonly live = el('div');
  private readonly plans = el('div');

  /** The network as it was read, before any what-if, and what there is to say about its reading. */
  private source?: Reading;
  private run!: Run;
  /** The network of that run, before any what-if. */
  private base?: Network;
  /** Counts the jobs begun, so that one which another has overtaken drops its answer. */
  private job = 0;

  constructor(private readonly example: Example) {
    const buttons = el('div', { class: 'row' }, this.solveButton, this.stopButton);
    const runner = el('div', { class: 'run stack' }, buttons, this.status);
    fill(this.sidebar, this.data.element, this.whatIf.element, this.settings.element, runner);
    fill(document.getElementById('downloads')!, 'Download', this.downloads);
    fill(document.querySelector('main')!, this.alerts, this.live, this.plans);
    this.showExample();
  }

  private say(text: string, tone = ''): void {
    fill(this.status, text).className = `note ${tone}`;
  }

  private fail(title: string, error: unknown, advice?: string): void {
    fill(this.alerts, failureBanner(title, error, advice)).scrollIntoView({ block: 'nearest' });
  }

  private setSource(source?: Planner['source']): void {
    this.source = source;
    this.whatIf.reset(source?.network);
  }

  /** Shows `content` in place of the plans while a job runs; without it, the plans again. */
  private setBusy(content?: Child, stoppable = false): void {
    const focused = [this.solveButton, this.stopButton].some((control) => control === document.activeElement);
    fill(this.live, content);
    this.plans.hidden = !!content;
    this.solveButton.disabled = !!content || !this.source;
    this.stopButton.disabled = !stoppable;
    for (const control of this.downloads) control.disabled = !!content;
    if (focused) (stoppable ? this.stopButton : this.solveButton).focus();
    fitCanvases(this.plans);
  }

  private show(network: Network, packed: PackedResult): void {
    const { network: base, warnings, forecast } = this.source!;
    const [before] = this.base === base ? this.run.selection.shown() : [];
    const earlier = before && { ...before, index: undefined, title: `${before.title} of the solve before` };
    const offerWorth = (index: number): Child =>
      run.offerWorth(index, (error) => this.fail('The worth of more capacity could not be found', error));
    const run: Run = new Run(network, packed, warnings, { offerWorth }, earlier);
    [this.run, this.base] = [run, base];
    fill(this.plans, explorer(run.selection, warnings, forecast && forecastNotice(forecast)));
  }

  private showExample(): void {
    const { network, result } = this.example;
    this.setSource({ network: { ...network }, warnings: [] });
    this.show(network, result);
    this.setBusy();
    this.say('This is a synthetic example. Open your own data, or try a what-if.');
  }

  private async read(): Promise<void> {
    const job = ++this.job;
    stopSolving();
    fill(this.alerts);
    const request = this.data.request();
    if (!request) return this.showExample();
    this.setSource();
    this.setBusy(note('Reading the files…'));
    this.say('Reading the files…');
    try {
      const reading = await inWorker((jobs) => jobs.read(request, this.example.network));
      if (job !== this.job) return;
      this.setSource(reading);
    } catch (error) {
      if (job !== this.job) return;
      this.data.options.offer(error);
      this.fail('These files cannot be used yet', error, 'The plans below are still those of the data before.');
      this.say('Mend the problems listed, and open the files again.', 'stale');
    }
    this.setBusy();
    await this.solve();
  }

  private stop(): void {
    stopSolving();
    this.say('Stopping, and gathering the best plans so far…');
  }

  private async solve(): Promise<void> {
    if (!this.source || ![this.whatIf, this.settings].every(({ element }) => validate(element))) return;
    const job = ++this.job;
    const network = this.whatIf.apply(this.source.network);
    const view = liveView(network);
    fill(this.alerts);
    this.setBusy(view.element, true);
    this.say('Solving…');
    try {
      const packed = await inWorker((jobs) => jobs.solve(network, this.settings.options(), proxy(view.update)));
      if (job !== this.job) return;
      this.show(network, packed);
      const outcome = `${packed.stopped === 'aborted' ? 'Stopped with' : 'Found'} ${counted(packed.plans.length, 'plan')}`;
      const ending = { ok: '', overflow: ', with overflow', 'outside-limits': ' within the limits' }[packed.status];
      if (!this.status.matches('.stale')) this.say(`${outcome}${ending}.`);
    } catch (error) {
      if (job !== this.job) return;
      this.fail('This could not be solved', error, 'The plans below are still those of the solve before.');
      this.say('Not solved.', 'stale');
    }
    this.setBusy();
  }
}

try {
  new Planner(JSON.parse(await fetchText('example.json')));
  prepareForPrinting();
} catch (error) {
  fill(document.querySelector('main')!, failureBanner('The planner could not start', error));
}
