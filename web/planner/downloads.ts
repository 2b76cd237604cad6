import type { Problem } from '../../bindings/model/errors.js';
import type { Network } from '../../bindings/model/network/types.js';
import type { PackedResult } from '../../bindings/files/report/pack.js';
import { inertJson, reportData } from '../../bindings/files/report/page.js';
import { fitCanvases } from '../views/chart.js';
import { button, el } from '../views/dom.js';
import { explorer } from '../views/explorer.js';
import { Selection } from '../views/selection.js';
import { inWorker } from './engine.js';

/** A solved network as the page holds it. */
export interface Run {
  packed: PackedResult;
  selection: Selection;
  warnings: readonly Problem[];
}

export async function fetchText(path: string): Promise<string> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} could not be loaded: status ${response.status}`);
  return response.text();
}

export function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  el('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function report({ packed, warnings, selection: { network, result, state } }: Run): Promise<Blob> {
  const page = new DOMParser().parseFromString(await fetchText('report.html'), 'text/html');
  page.getElementById('data')!.textContent = inertJson(reportData(network, packed, warnings, state.chosen));
  // The still copy, for readers without scripts, is drawn out of sight at a width that suits any screen.
  const views = explorer(new Selection(network, result, state.chosen), warnings);
  const stage = el('main', { style: 'position:fixed;width:1080px;visibility:hidden' }, views);
  fitCanvases(document.body.appendChild(stage));
  page.querySelector('main')!.append(views.cloneNode(true));
  stage.remove();
  return new Blob(['<!doctype html>\n', page.documentElement.outerHTML], { type: 'text/html' });
}

const networkOf = ({ selection }: Run): Network => selection.network;

const DOWNLOADS: [label: string, file: string, make: (run: Run) => Promise<Blob>][] = [
  ['Report', 'report.html', report],
  [
    'Workbook',
    'plans.xlsx',
    (run) => inWorker((jobs) => jobs.workbook(networkOf(run), run.packed, run.selection.state.chosen, run.warnings)),
  ],
  ['Result', 'result.json', (run) => inWorker((jobs) => jobs.resultFile(networkOf(run), run.packed))],
  ['Network', 'network.json', async (run) => new Blob([JSON.stringify(networkOf(run))], { type: 'application/json' })],
];

/** A button for each file that can be made of the run at hand. */
export function downloadButtons(run: () => Run, fail: (title: string, error: unknown) => void): HTMLButtonElement[] {
  return DOWNLOADS.map(([label, file, make]) => {
    const download = async (): Promise<void> => {
      if (control.hasAttribute('aria-busy')) return;
      control.setAttribute('aria-busy', 'true');
      try {
        save(file, await make(run()));
      } catch (error) {
        fail(`${file} could not be made`, error);
      }
      control.removeAttribute('aria-busy');
    };
    const control = button(label, download, { title: `Download ${file}`, disabled: true });
    return control;
  });
}
