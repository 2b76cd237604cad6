import type { Network } from '../../bindings/model/network/types.js';
import { unpackRegion } from '../../bindings/files/basemap/region.js';
import { expand, unpackResult } from '../../bindings/files/report/pack.js';
import type { ReportData } from '../../bindings/files/report/page.js';
import { fitCanvases } from '../views/chart.js';
import { fill, LIVE } from '../views/dom.js';
import { explorer, prepareForPrinting } from '../views/explorer.js';
import { Selection } from '../views/selection.js';

// This runs when the report is written, to leave a still copy in the file, and again whenever it is opened.
const data: ReportData = JSON.parse(document.getElementById('data')!.textContent);
const network = expand<Network>(data.network);
const region = unpackRegion(document.getElementById('region')!.textContent);
const selection = new Selection(network, unpackResult(network, data.result), { ...data, region });
const main = fill(document.querySelector('main')!, explorer(selection, data.warnings));

document.body.classList.toggle('still', !LIVE);
if (LIVE) {
  // Not in the still copy: the DOM in Node writes a title unescaped.
  document.title = `${network.name || 'Waste plans'}: medwaste report`;
  fitCanvases(main);
  prepareForPrinting();
  document.getElementById('print')!.addEventListener('click', () => print());
}
