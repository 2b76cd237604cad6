import * as Plot from '@observablehq/plot';
import { counted } from '../../../bindings/model/format.js';
import { indexOfLeast } from '../../../bindings/model/result/front.js';
import { canvas, COLOURS, LETTER_PX, plot, tooltip } from '../chart.js';
import { el } from '../dom.js';
import { kilograms, placeName } from '../words.js';
import { siteColour } from './colours.js';
import { siteTitle, type Flow, type Flows, type Site } from './flows.js';
import type { Picture } from './picture.js';
import type { MapStore } from './state.js';

const SYMBOLS = { hospital: 'circle', existing: 'square', temporary: 'diamond2', landfill: 'triangle' } as const;
const MOST_ROWS = 22;
const ROW_PX = 26;

/** One site, or several drawn as one. */
interface Node {
  sites: Site[];
  noun: string;
  layer: number;
  /** From 0 at the top to 1. */
  y: number;
}

const total = (sites: readonly Site[], key: 'kg' | 'overflow'): number =>
  sites.reduce((sum, site) => sum + site[key], 0);

/** A node for each site where they fit; else for the busiest, with one more for the rest. */
function busiest(sites: Site[]): Site[][] {
  const sorted = sites.filter(({ active }) => active).sort((a, b) => b.kg - a.kg);
  const alone = sorted.length > MOST_ROWS ? MOST_ROWS - 1 : sorted.length;
  return [...sorted.slice(0, alone).map((site) => [site]), sorted.slice(alone)].filter((group) => group.length > 0);
}

/** The row of the group that each site's heaviest flow leads to. */
function mainRows(flows: Flow[], targets: Site[][]): (site: Site) => number {
  const rows = new Map(targets.flatMap((group, row) => group.map((site) => [site, row] as const)));
  const main = new Map(flows.toSorted((a, b) => a.kg - b.kg).map(({ from, to }) => [from, rows.get(to)]));
  return (site) => main.get(site) ?? targets.length;
}

/** The three layers, each in the order of its main destinations so that few flows cross. */
function layersOf(flows: Flows): Site[][][] {
  const landfills = busiest(flows.landfills);
  const centerRow = mainRows(flows.disposal, landfills);
  const centers = busiest(flows.centers).sort((a, b) => a.length - b.length || centerRow(a[0]) - centerRow(b[0]));
  const hospitalRow = mainRows(flows.collection, centers);
  const hospitals: Site[][] = [];
  for (const site of flows.hospitals.toSorted((a, b) => hospitalRow(a) - hospitalRow(b))) {
    const last = hospitals.at(-1);
    if (flows.hospitals.length > MOST_ROWS && last && hospitalRow(last[0]) === hospitalRow(site)) last.push(site);
    else hospitals.push([site]);
  }
  return [hospitals, centers, landfills];
}

function nodeTitle({ sites, noun }: Node): string {
  if (sites.length === 1) return siteTitle(sites[0]);
  const overflow = total(sites, 'overflow');
  const lines = [counted(sites.length, noun), kilograms(total(sites, 'kg'))];
  return [...lines, ...(overflow > 0 ? [`Overflow: ${kilograms(overflow)}`] : [])].join('\n');
}

function draw(store: MapStore, flows: Flows, width: number): Element {
  const { hues, picked } = store.state;
  const layers = layersOf(flows);
  const nouns = ['hospital', 'center', 'landfill'];
  const nodes = layers.flatMap((groups, layer) =>
    groups.map((sites, row): Node => ({ sites, noun: nouns[layer], layer, y: (row + 0.5) / groups.length })),
  );
  const nodeOf = new Map(nodes.flatMap((node, i) => node.sites.map((site) => [site, i] as const)));
  const links = new Map<number, { from: Node; to: Node; kg: number }>();
  for (const flow of [...flows.collection, ...flows.disposal]) {
    const [from, to] = [nodeOf.get(flow.from)!, nodeOf.get(flow.to)!];
    const key = from * nodes.length + to;
    links.set(key, { from: nodes[from], to: nodes[to], kg: (links.get(key)?.kg ?? 0) + flow.kg });
  }
  const heaviest = Math.max(...[...links.values()].map(({ kg }) => kg));

  const name = ({ sites, noun }: Node, most: number): string =>
    sites.length === 1 ? placeName(sites[0].place, most) : counted(sites.length, noun);
  const letters = Math.floor(Math.min(190, width * 0.25) / LETTER_PX);
  const inLayer = (layer: number): Node[] => nodes.filter((node) => node.layer === layer);
  const margin = (layer: number): number =>
    20 + LETTER_PX * Math.max(4, ...inLayer(layer).map((node) => name(node, letters).length));
  const at = { x: ({ layer }: Node) => layer, y: ({ y }: Node) => y };
  const text = { ...at, text: (node: Node) => name(node, letters), fill: COLOURS.ink, stroke: 'white' };
  const leg = (layer: number, style: Plot.LinkOptions): Plot.Markish =>
    Plot.link(
      [...links.values()].filter(({ from }) => from.layer === layer),
      {
        x1: layer,
        x2: layer + 1,
        y1: ({ from }) => from.y,
        y2: ({ to }) => to.y,
        strokeWidth: ({ kg }) => 0.5 + 12 * (kg / heaviest) ** 0.7,
        strokeLinecap: 'butt',
        curve: 'bump-x',
        ...style,
      },
    );
  const overflow = ({ sites }: Node): number => total(sites, 'overflow');
  const colour = ({ sites }: Node): string => {
    const colours = new Set(sites.map((site) => siteColour(site, hues)));
    return colours.size === 1 ? [...colours][0] : COLOURS.muted;
  };
  const ringed = nodes.find(({ sites }) => sites.some(({ key }) => key === picked[0]));
  const opacity = ({ from, to }: { from: Node; to: Node }): number =>
    !ringed ? 0.45 : from === ringed || to === ringed ? 0.85 : 0.12;
  const figure = plot('Diagram of the flows from hospitals through treatment centers to landfills', {
    width,
    height: 36 + ROW_PX * Math.max(6, ...layers.map((groups) => groups.length)),
    marginLeft: margin(0),
    marginRight: margin(2),
    marginTop: 30,
    marginBottom: 6,
    x: { domain: [0, 2], axis: null },
    y: { domain: [1, 0], axis: null },
    opacity: { type: 'identity' },
    marks: [
      Plot.text(['Hospitals', 'Centers', 'Landfills'], { x: [0, 1, 2], frameAnchor: 'top', dy: -26, fontWeight: 600 }),
      leg(0, { stroke: ({ to }) => colour(to), strokeOpacity: opacity }),
      leg(1, { stroke: COLOURS.landfill, strokeOpacity: (link) => 0.7 * opacity(link) }),
      Plot.dot(nodes, {
        ...at,
        r: 6,
        symbol: ({ sites }: Node) => SYMBOLS[sites[0].kind],
        fill: colour,
        stroke: 'white',
      }),
      Plot.dot(nodes.filter(overflow), { ...at, r: 9, stroke: COLOURS.overflow, strokeWidth: 2.5 }),
      ringed && Plot.dot([ringed], { ...at, r: 12, stroke: COLOURS.ink, strokeWidth: 2 }),
      Plot.text(inLayer(0), { ...text, textAnchor: 'end', dx: -13 }),
      Plot.text(inLayer(1), { ...text, dy: -13, fontSize: 11 }),
      Plot.text(inLayer(2), { ...text, textAnchor: 'start', dx: 13 }),
      tooltip(nodes, { ...at, title: nodeTitle }),
    ],
  });
  figure.addEventListener('click', (event) => {
    const { left, top } = figure.getBoundingClientRect();
    const [x, y] = [(event as MouseEvent).x - left, (event as MouseEvent).y - top];
    const [across, down] = [figure.scale('x')!, figure.scale('y')!];
    // A name stands beside its node, and counts as part of it.
    const gap = (node: Node): number => Math.hypot((across.apply(node.layer) - x) / 5, down.apply(node.y) - y);
    const node = nodes[indexOfLeast(nodes, gap)];
    store.set({ picked: gap(node) < ROW_PX ? node.sites.map(({ key }) => key) : [] });
  });
  return figure;
}

/** Hospitals, centers and landfills in three columns. Large networks are drawn in groups. */
export function flowDiagram(store: MapStore, first: Flows): Picture {
  let flows = first;
  const { element, redraw } = canvas(600, (width) => draw(store, flows, width));
  return {
    element: el('div', { class: 'diagram', tabindex: -1 }, element),
    isMap: false,
    show(next) {
      flows = next;
      redraw();
    },
    isOnTheRight: ({ kind }) => kind === 'landfill',
  };
}
