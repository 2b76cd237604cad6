import { summarizeForecast } from '../../bindings/forecast/summary.js';
import { counted } from '../../bindings/model/format.js';
import { el, note, type Child } from '../views/dom.js';
import { problemList } from './problems.js';
import type { Reading } from './reading.js';

/** What was assumed or skipped in reading the files, and the forecast that the waste comes from. */
export function readingNotices({ warnings, forecast }: Reading): Child {
  const summary = (text: string): HTMLElement => el('summary', {}, text);
  return [
    warnings.length > 0 &&
      el(
        'details',
        { class: 'banner', open: warnings.length <= 3 },
        summary(`${counted(warnings.length, 'warning')} from reading the files`),
        problemList(warnings),
      ),
    forecast &&
      el(
        'details',
        { class: 'panel' },
        summary(`The waste is forecast from ${forecast.source}`),
        el('pre', {}, summarizeForecast(forecast)),
        forecast.kind === 'survey' && note('The types serve to plan for waste. They are no medical diagnosis.'),
      ),
  ];
}
