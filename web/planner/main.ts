import { fill } from '../views/dom.js';
import { prepareForPrinting } from '../views/explorer.js';
import { fetchText } from './downloads.js';
import { Planner } from './planner.js';
import { failureBanner } from './problems.js';

try {
  new Planner(JSON.parse(await fetchText('example.json')));
  prepareForPrinting();
} catch (error) {
  fill(document.querySelector('main')!, failureBanner('The planner could not start', error));
}
