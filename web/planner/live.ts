import { counted, formatNumber } from '../../bindings/model/format.js';
import type { Network } from '../../bindings/model/network/types.js';
import type { Objectives } from '../../bindings/model/result/types.js';
import type { Progress } from '../../bindings/solve/options.js';
import { canvas } from '../views/chart.js';
import { el, fill, note, panel } from '../views/dom.js';
import { networkHeading } from '../views/explorer.js';
import { FRONT_CHARTS, frontChart } from '../views/front-chart.js';
import { namingObjectives, rolesOf } from '../views/selection.js';

/** What the page shows during a solve: its progress, and the front as it fills in. */
export function liveView(network: Network): { element: HTMLElement; update(progress: Progress): void } {
  let front: Objectives[] = [];
  const naming = namingObjectives(network);
  const bar = el('progress', { max: 1, 'aria-label': 'Progress of the search' });
  const status = note('Preparing the network…');
  const charts = FRONT_CHARTS.map(([up, shade]) =>
    canvas(0, (width) => {
      const within = front.map((_, i) => i);
      const { currency } = network;
      return (
        front.length > 0 &&
        frontChart({ front, within, currency, roles: rolesOf(front, within, naming) }, up, shade, width)
      );
    }),
  );
  const columns = el('div', { class: 'columns' }, ...charts.map(({ element }) => element));
  const body = panel('live', 'Searching for plans', undefined, bar, status, columns);
  let frame = 0;
  return {
    element: el('div', { class: 'explorer' }, networkHeading(network), body),
    update(progress) {
      front = progress.front;
      bar.value = progress.fraction;
      const done = `${Math.floor(100 * progress.fraction)}% done after ${formatNumber(Math.round(progress.seconds))} s`;
      fill(status, `${done}, with ${counted(front.length, 'plan')} so far. Stop keeps the best plans found.`);
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => charts.forEach(({ redraw }) => redraw()));
    },
  };
}
