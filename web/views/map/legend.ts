import { COLOURS } from '../chart.js';
import { el, type Child } from '../dom.js';
import type { Flows, Kind, Site } from './flows.js';

export function swatch(shape: Kind | 'split' | 'overflow' | 'idle' | 'closed', colour: string): Child {
  return el('i', { class: `swatch as-${shape}`, style: `color:${colour}` });
}

/** Explains the symbols that this period has. */
export function flowLegend({ hospitals, centers, landfills, disposal }: Flows, onMap: boolean): Child {
  const runs = (kind: Kind): boolean => centers.some((site) => site.kind === kind && site.active);
  const isIdle = ({ active, isClosed }: Site): boolean => !active && !isClosed;
  const entries: [shown: boolean, shape: Parameters<typeof swatch>[0], colour: string, label: string][] = [
    [true, 'hospital', COLOURS.muted, 'Hospital, in its center’s colour'],
    [onMap && hospitals.some(({ sends }) => sends.length > 1), 'split', COLOURS.muted, 'Split'],
    [hospitals.some(({ overflow }) => overflow > 0), 'overflow', COLOURS.overflow, 'Overflow'],
    [runs('existing'), 'existing', COLOURS.muted, 'Existing center'],
    [runs('temporary'), 'temporary', COLOURS.muted, 'Temporary'],
    [disposal.length > 0, 'landfill', COLOURS.landfill, 'Landfill'],
    [onMap && [...centers, ...landfills].some(isIdle), 'idle', COLOURS.muted, 'Not used'],
    [onMap && centers.some(({ isClosed }) => isClosed), 'closed', COLOURS.ink, 'Forced closed'],
  ];
  const items = entries.map(([shown, shape, colour, label]) => shown && el('li', {}, swatch(shape, colour), label));
  return el('ul', { class: 'map-legend' }, items);
}
