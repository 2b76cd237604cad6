import { parseNetwork, solve } from 'medwaste';
import json from '../tehran.json';

const { plans, recommended } = await solve(parseNetwork(json), {
  seed: 1,
  onProgress: ({ fraction }) => (document.querySelector('progress').value = fraction),
});
const { cost } = plans[recommended];
document.querySelector('p').textContent = `${plans.length} plans; the recommended one costs ${cost.toFixed(2)}`;
