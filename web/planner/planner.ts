import { proxy } from 'comlink';
import { InputError } from '../../bindings/model/errors.js';
import type { Network, Rules } from '../../bindings/model/network/types.js';
import { button, el, fill, note } from '../views/dom.js';
import { explorer } from '../views/explorer.js';
import type { Planning } from '../views/planning.js';
import type { CarriedResult } from './carried.js';
import { DataPanel } from './data.js';
import { downloadButtons, save } from './downloads.js';
import { changed } from './editor/draft.js';
import { Editor } from './editor/editor.js';
import type { Edits } from './editor/edits.js';
import { causeInCell } from './editor/faults.js';
import { historyControls } from './editor/history-controls.js';
import { askForSite } from './editor/site.js';
import { inWorker, stopSolving } from './engine.js';
import { validate } from './forms.js';
import { liveView } from './live.js';
import { forecastNotice } from './notices.js';
import { projectionView } from './projection.js';
import { RULE_TITLES, RulesPanel } from './rules.js';
import { RunBar } from './run-bar.js';
import { groundwork, Run, type Groundwork } from './run.js';
import { settingsPanel } from './settings.js';
import { Source, type Scope } from './source.js';
import { Stage } from './stage.js';
import { WhatIfPanel } from './what-if.js';

interface Example {
  network: Network;
  result: CarriedResult;
}

/** Joins the data, the controls and the solver. */
export class Planner {
  private readonly source: Source;
  private readonly edits: Edits;
  private readonly editor: Editor;
  private readonly stage: Stage;
  private readonly rules: RulesPanel;
  private readonly bar = new RunBar(
    () => this.solve(),
    () => this.stop(),
  );
  private readonly data = new DataPanel({
    mayChange: (scope) => this.source.mayChange(scope),
    changed: (scope) => this.read(scope),
    start: () => this.start(),
    edit: () => this.stage.turnTo('Data'),
    fail: (title, error) => this.stage.fail(title, error),
  });
  private readonly whatIf = new WhatIfPanel(() => this.noteChange());
  private readonly settings = settingsPanel(() => this.noteChange());
  private readonly downloads = downloadButtons(
    () => this.run!,
    (title, error) => this.stage.fail(title, error),
  );

  private run?: Run;
  /** Whether that run is of this network, edited or not, so that the next can be compared with it. */
  private isComparable = false;
  /** Counts the jobs begun, so that one which another has overtaken drops its answer. */
  private job = 0;

  constructor(private readonly example: Example) {
    this.source = new Source(example.network);
    const edits = (this.edits = this.source.edits);
    this.editor = new Editor(
      edits,
      button('Download the network as a workbook', () => this.saveNetwork()),
    );
    this.stage = new Stage(this.editor);
    this.rules = new RulesPanel(edits, () => this.noteChange());
    const panels = [this.data.element, this.data.options.ahead, this.rules.element, this.whatIf.element];
    fill(document.querySelector('aside')!, panels, this.settings.element, this.bar.element);
    fill(document.getElementById('views')!, this.stage.switches);
    fill(document.getElementById('history')!, historyControls(edits));
    fill(document.getElementById('downloads')!, el('span', {}, 'Download'), this.downloads);
    edits.watch(['network'], () => {
      this.whatIf.follow(edits.network);
      this.data.offerExample(this.source.isExample);
      this.noteChange();
      if (!this.stage.isBusy) this.bar.enable(true, false);
    });
    this.showExample();
  }

  private noteChange(): void {
    this.bar.say(this.run ? 'Changed. Solve again to see the effect.' : 'Fill in the data, then solve.', 'stale');
  }

  private setBusy(content?: HTMLElement, { canSolve = !content, canStop = false } = {}): void {
    this.stage.showJob(content);
    this.bar.enable(canSolve, canStop);
    for (const control of this.downloads) control.disabled = !!content || !this.run;
  }

  /** Ends the job at hand. Returns what says whether the new one is still the newest. */
  private beginJob(): () => boolean {
    const job = ++this.job;
    stopSolving();
    this.stage.clearFailure();
    // A site that is being added belongs to the network before.
    document.querySelector('dialog')?.close();
    return () => job === this.job;
  }

  private forgetNetwork(): void {
    this.isComparable = false;
    this.whatIf.reset();
    this.whatIf.offerToKeep();
    this.rules.setLimits({});
  }

  private planning(run: () => Run): Planning {
    const { edits, stage } = this;
    const solveWith = (network: Network): void => {
      edits.apply({ network });
      void this.solve();
    };
    return {
      offerWorth: (index) =>
        run().offerWorth(index, (error) => stage.fail('The worth of more capacity could not be found', error)),
      force: (centerId, force) => {
        const c = edits.network.centers.findIndex(({ id }) => id === centerId);
        if (c >= 0) return solveWith(changed(edits.network, [[['centers', c, 'force'], force]]));
        const cause = 'is no longer in the data. Solve again first, or undo the change';
        stage.fail('This center cannot be forced', new InputError({ place: centerId, cause }));
      },
      addSite: (lat, lon) => askForSite(edits.network, lat, lon, solveWith),
      solveWithin: (limits) => {
        this.rules.setLimits(limits);
        this.rules.element.open = true;
        void this.solve();
      },
    };
  }

  private show(ground: Groundwork, carried: CarriedResult): Run {
    const { forecast } = this.source.reading;
    const before = this.isComparable ? this.run : undefined;

    const run: Run = new Run(
      ground,
      carried,
      this.planning(() => run),
      before,
    );
    [this.run, this.isComparable] = [run, true];
    const { selection } = run;
    this.stage.showPlans(
      explorer(selection, run.warnings, forecast && [projectionView(forecast), forecastNotice(forecast)]),
    );
    // Where no plan meets the limits, the buildings of the plan before can still be kept.
    selection.watch(['chosen'], () => {
      const { chosen } = selection.state;
      if (selection.result.plans[chosen]) this.whatIf.offerToKeep(chosen, selection.result.plans[chosen].established);
    });
    return run;
  }

  private showExample(): void {
    this.data.offerExample(true);
    this.show({ network: this.example.network, warnings: [] }, this.example.result);
    this.setBusy();
    this.bar.say('This is a synthetic example. Open your own data, or try a what-if.');
  }

  private start(): void {
    this.beginJob();
    this.run = undefined;
    this.forgetNetwork();
    this.source.start();
    this.stage.showPlans(note('There are no plans yet. Fill in the tables under Data, and press Solve.'));
    this.setBusy();
    this.stage.turnTo('Data');
    this.editor.begin();
  }

  private async read(scope: Scope): Promise<void> {
    const isWanted = this.beginJob();
    this.setBusy(note('Reading the files…'));
    this.stage.turnTo('Plans');
    this.bar.say('Reading the files…');
    try {
      await this.source.read(this.data.request(), scope, isWanted);
    } catch (error) {
      if (!isWanted()) return;
      this.data.options.offer(error);
      this.setBusy(undefined, { canSolve: false });
      this.stage.fail('These files cannot be used yet', error, 'The page still shows the data before.');
      return this.bar.say('Mend the problems listed, and open the files again.', 'stale');
    }
    if (!isWanted()) return;
    if (scope === 'network' || this.source.isExample) this.forgetNetwork();
    if (this.source.isExample) return this.showExample();
    this.setBusy();
    await this.solve();
  }

  /** Whether the network is valid. If not, shows where it is not. */
  private checkData(failure: string): boolean {
    const { problems } = this.edits.state;
    if (problems.length === 0) return true;
    if (problems.every(({ path }) => path[0] === 'rules')) {
      const named = problems.map((problem) => ({
        place: RULE_TITLES[problem.path[1] as keyof Rules],
        cause: causeInCell(problem),
      }));
      this.rules.element.open = true;
      this.stage.fail(failure, new InputError(named), 'Change the rule, or undo the last change.');
    } else {
      this.stage.turnTo('Data');
      this.editor.goToFirstFault();
    }
    this.bar.say(`${failure}. Mend the marked cells first.`, 'stale');
    return false;
  }

  private async saveNetwork(): Promise<void> {
    const { network } = this.edits;
    if (!this.checkData('The network cannot be saved yet')) return;
    try {
      save('network.xlsx', await inWorker((jobs) => jobs.networkWorkbook(network)));
      this.edits.set({ saved: network, remarks: ['Saved as network.xlsx. Open that file here to go on later.'] });
    } catch (error) {
      this.stage.fail('network.xlsx could not be made', error);
    }
  }

  private stop(): void {
    stopSolving();
    this.bar.say('Stopping, and gathering the best plans so far…');
  }

  private async solve(): Promise<void> {
    const panels = [this.rules, this.whatIf, this.settings];
    if (!panels.every(({ element }) => validate(element)) || !this.checkData('This cannot be solved yet')) return;
    const isWanted = this.beginJob();
    const { network, keep } = this.whatIf.apply(this.edits.network);
    const options = { ...this.settings.options(), limits: this.rules.limits(), keep };
    const view = liveView(network);
    this.setBusy(view.element, { canStop: true });
    this.stage.turnTo('Plans');
    this.bar.say('Solving…');
    try {
      const [carried, ground] = await Promise.all([
        inWorker((jobs) => jobs.solve(network, options, proxy(view.update))),
        groundwork(network, options, () => this.source.warnings()),
      ]);
      if (!isWanted()) return;
      this.bar.tell(this.show(ground, carried));
    } catch (error) {
      if (!isWanted()) return;
      const keeping = keep ? ' The what-if keeps the buildings of the chosen plan; you can switch that off.' : '';
      this.stage.fail('This could not be solved', error, `The page still shows the solve before.${keeping}`);
      this.bar.say('Not solved.', 'stale');
    }
    this.setBusy();
  }
}
