import { summarizeForecast } from '../../bindings/forecast/summary.js';
import type { Forecast } from '../../bindings/forecast/types.js';
import { el, note } from '../views/dom.js';

/** The forecast that the waste comes from. */
export function forecastNotice(forecast: Forecast): HTMLElement {
  return el(
    'details',
    { class: 'panel' },
    el('summary', {}, `The waste is forecast from ${forecast.source}`),
    el('pre', {}, summarizeForecast(forecast)),
    forecast.kind === 'survey' && note('The types serve to plan for waste. They are no medical diagnosis.'),
  );
}
