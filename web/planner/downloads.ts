import { packRegion, regionOf } from '../../bindings/files/basemap/region.js';
import { fitCanvases } from '../views/chart.js';
import { button, el } from '../views/dom.js';
import { explorer } from '../views/explorer.js';
import { fetchTile } from '../views/map/atlas.js';
import { Selection } from '../views/selection.js';
import { inWorker } from './engine.js';
import type { Run } from './run.js';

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

async function report(run: Run): Promise<Blob> {
  const { warnings, selection } = run;
  const solved = run.solved();
  await run.worthToDownload(solved.chosen);
  const { worths } = selection.state;
  const page = new DOMParser().parseFromString(await fetchText('report.html'), 'text/html');
  page.getElementById('data')!.textContent = await inWorker((jobs) => jobs.report(solved, warnings, worths));
  const region = await regionOf(selection.network, fetchTile);
  page.getElementById('region')!.textContent = packRegion(region);
  // The still copy, for readers without scripts, is drawn out of sight at a width that suits any screen.
  const views = explorer(
    new Selection(selection.network, selection.result, { chosen: solved.chosen, worths, region, isStill: true }),
    warnings,
  );
  const stage = el('main', { style: 'position:fixed;width:1080px;visibility:hidden' }, views);
  fitCanvases(document.body.appendChild(stage));
  page.querySelector('main')!.append(views.cloneNode(true));
  stage.remove();
  return new Blob(['<!doctype html>\n', page.documentElement.outerHTML], { type: 'text/html' });
}

async function workbook(run: Run): Promise<Blob> {
  const solved = run.solved();
  const worth = await run.worthToDownload(solved.chosen);
  return inWorker((jobs) => jobs.workbook(solved, run.warnings, worth));
}

const DOWNLOADS: [label: string, file: string, make: (run: Run) => Promise<Blob>][] = [
  ['Report', 'report.html', report],
  ['Workbook', 'plans.xlsx', workbook],
  ['GeoJSON', 'plan.geojson', (run) => inWorker((jobs) => jobs.geoJson(run.solved()))],
  ['Result', 'result.json', (run) => inWorker((jobs) => jobs.resultFile(run.solved()))],
  [
    'Network',
    'network.json',
    async ({ selection }) => new Blob([JSON.stringify(selection.network)], { type: 'application/json' }),
  ],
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
