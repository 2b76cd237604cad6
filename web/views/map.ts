import * as Plot from '@observablehq/plot';
import { formatNumber } from '../../bindings/model/format.js';
import type { Network, Place } from '../../bindings/model/network/types.js';
import { COLOURS, extent, labelMarks, plot, tooltip } from './chart.js';
import type { Child } from './dom.js';
import { siteColour, siteTitle, SYMBOLS, type Flow, type Flows, type Site } from './flows.js';
import type { Camera, PlanView } from './selection.js';
import { placeName } from './words.js';

const KM_PER_DEGREE = 111.195;
const MARGIN = { marginLeft: 52, marginRight: 2, marginTop: 2, marginBottom: 24 };

export function located({ lat, lon }: Place): boolean {
  return lat !== undefined && lon !== undefined;
}

/** A map needs its hospitals and centers; a landfill without coordinates is only left off. */
export function mappable({ hospitals, centers }: Network): boolean {
  return hospitals.every(located) && centers.every(located);
}

interface Frame {
  lon(place: Place): number;
  lons: [number, number];
  lats: [number, number];
  kmPerPixel: number;
}

/** An equirectangular frame that is true to scale at its middle latitude. */
function frameOf(places: Place[], camera: Camera, width: number, height: number): Frame {
  // Across the date line, longitudes from 0 to 360 keep the places together.
  const readings = [({ lon }: Place) => lon!, ({ lon }: Place) => (lon! + 360) % 360];
  const [plain, shifted] = readings.map((read) => extent(places.map(read)));
  const wrap = shifted[1] - shifted[0] < plain[1] - plain[0] - 1;
  const [west, east] = wrap ? shifted : plain;
  const [south, north] = extent(places.map(({ lat }) => lat!));
  const squeeze = Math.max(0.05, Math.cos(((south + north) / 2) * (Math.PI / 180)));
  const perPixel = 1.14 * Math.max(((east - west) * squeeze) / width, (north - south) / height, 0.01 / height);
  const span = (middle: number, whole: number, shift: number): [number, number] => [
    middle + whole * (shift - 0.5 / camera.zoom),
    middle + whole * (shift + 0.5 / camera.zoom),
  ];
  return {
    lon: readings[Number(wrap)],
    lons: span((west + east) / 2, (perPixel * width) / squeeze, camera.x),
    lats: span((south + north) / 2, perPixel * height, camera.y),
    kmPerPixel: (perPixel * KM_PER_DEGREE) / camera.zoom,
  };
}

function scaleBar(kmPerPixel: number, bottom: number): Plot.Markish {
  const power = 10 ** Math.floor(Math.log10(110 * kmPerPixel));
  const km = power * [5, 2, 1].find((digit) => digit * power <= 110 * kmPerPixel)!;
  const left = MARGIN.marginLeft + 12;
  const at = (pixel: number): Plot.ChannelValueSpec => ({ value: () => pixel, scale: null });
  const text = { x: at(left), y: at(bottom - 22), textAnchor: 'start', fill: COLOURS.ink, stroke: 'white' } as const;
  return [
    Plot.ruleY([0], { y: at(bottom - 11), x1: at(left), x2: at(left + km / kmPerPixel), strokeWidth: 2 }),
    Plot.text([`${formatNumber(km)} km`], text),
  ];
}

/** The size of the area that a map of this width draws in. */
export function mapArea(width: number): [width: number, height: number] {
  return [width - MARGIN.marginLeft - MARGIN.marginRight, Math.round(Math.min(560, Math.max(300, width * 0.85)))];
}

/** What all maps of the shown plans share, so that periods and plans compare. */
export interface MapScope {
  /** The places to fit: an idle one far away would shrink all else. */
  places: Place[];
  /** A center's largest load in any period. */
  peakKg: number;
}

export function mapScope(views: PlanView[]): MapScope {
  const places = views.flatMap(({ network, plan }) => {
    const centers = new Set(plan.periods.flatMap(({ operating }) => operating));
    const landfills = new Set(plan.periods.flatMap(({ disposal }) => disposal.map(([, landfill]) => landfill)));
    const used = [
      network.centers.filter(({ id }) => centers.has(id)),
      network.landfills.filter(({ id }) => landfills.has(id)),
    ];
    return [network.hospitals, ...used].flat().filter(located);
  });
  return { places, peakKg: Math.max(...views.map(({ score }) => extent([...score.load])[1])) || 1 };
}

export function flowMap({ places, peakKg }: MapScope, flows: Flows, camera: Camera, width: number): Child {
  const [across, down] = mapArea(width);
  const { lon, lons, lats, kmPerPixel } = frameOf(places, camera, across, down);
  const [left, top] = [MARGIN.marginLeft, MARGIN.marginTop];
  const at = { x: ({ place }: Site) => lon(place), y: ({ place }: Site) => place.lat! };
  const pixel = (site: Site): { x: number; y: number } => ({
    x: left + ((at.x(site) - lons[0]) / (lons[1] - lons[0])) * across,
    y: top + ((lats[1] - at.y(site)) / (lats[1] - lats[0])) * down,
  });
  const visible = (site: Site): boolean =>
    at.x(site) >= lons[0] && at.x(site) <= lons[1] && at.y(site) >= lats[0] && at.y(site) <= lats[1];
  const [hospitals, centers, landfills] = [flows.hospitals, flows.centers, flows.landfills].map((sites) =>
    sites.filter(({ place }) => located(place)).filter(visible),
  );
  const sites = [...landfills, ...hospitals, ...centers];
  // Marks shrink as the map fills, and grow again on zooming in.
  const room = Math.min(1, Math.max(0.42, Math.sqrt((across * down) / Math.max(1, sites.length)) / 55));
  const size = (kg: number): number => Math.min(1, Math.sqrt(kg / peakKg));
  const radius = ({ kind, kg }: Site): number =>
    kind === 'hospital' ? room * (3.5 + 5 * size(kg)) : (kind === 'landfill' ? 0 : 2) + room * (4 + 4 * size(kg));

  const links = (list: Flow[], style: Plot.LinkOptions): Plot.Markish =>
    Plot.link(
      list.filter(({ to }) => located(to.place)),
      {
        x1: ({ from }) => at.x(from),
        y1: ({ from }) => at.y(from),
        x2: ({ to }) => at.x(to),
        y2: ({ to }) => at.y(to),
        strokeWidth: ({ kg }) => 0.5 + 5 * room * size(kg),
        clip: true,
        ...style,
      },
    );
  const dots = (list: Site[], style: Plot.DotOptions): Plot.Markish =>
    Plot.dot(list, { ...at, symbol: ({ kind }: Site) => SYMBOLS[kind], r: radius, ...style });
  const idle = sites.filter(({ active }) => !active);
  const overflowing = hospitals.filter(({ overflow }) => overflow > 0);
  const solid = { fill: siteColour, stroke: 'white', strokeWidth: room };
  const busiest = (list: Site[]): Site[] => list.filter(({ active }) => active).sort((a, b) => b.kg - a.kg);
  const sparse = room > 0.7;
  const named = [
    overflowing.toSorted((a, b) => b.overflow - a.overflow),
    busiest(centers),
    busiest(landfills),
    busiest(hospitals),
  ];
  const labels = (sparse ? [...new Set(named.flat())] : named.slice(0, 2).flatMap((list) => list.slice(0, 40))).map(
    (site) => ({ ...pixel(site), text: placeName(site.place, 28) }),
  );
  const degrees = (positive: string, negative: string) => (value: number) => {
    const signed = ((value + 540) % 360) - 180;
    return `${formatNumber(Math.abs(signed), 7)}°${signed < 0 ? negative : positive}`;
  };
  return plot('Map of hospitals, treatment centers, landfills and the flows between them', {
    width,
    height: down + MARGIN.marginTop + MARGIN.marginBottom,
    ...MARGIN,
    x: { domain: lons },
    y: { domain: lats },
    r: { type: 'identity' },
    marks: [
      Plot.frame({ fill: '#f5f7f9', stroke: COLOURS.faint }),
      Plot.gridX({ ticks: across / 130, strokeOpacity: 0.07 }),
      Plot.gridY({ ticks: down / 110, strokeOpacity: 0.07 }),
      Plot.axisX({ ticks: across / 130, tickFormat: degrees('E', 'W'), tickSize: 0, tickPadding: 6, fontSize: 11 }),
      Plot.axisY({ ticks: down / 110, tickFormat: degrees('N', 'S'), tickSize: 0, fontSize: 11 }),
      dots(idle, { r: 1.5 + 2.5 * room, stroke: COLOURS.muted, strokeWidth: 0.8, fill: 'white' }),
      links(flows.disposal, {
        stroke: COLOURS.landfill,
        strokeOpacity: 0.45 * room,
        strokeDasharray: '5 4',
        strokeWidth: ({ kg }) => 0.6 + 2 * room * size(kg),
      }),
      links(flows.collection, { stroke: COLOURS.hospital, strokeOpacity: 0.45 }),
      [landfills, hospitals, centers].map((layer) =>
        dots(
          layer.filter(({ active }) => active),
          solid,
        ),
      ),
      dots(overflowing, { fill: COLOURS.overflow, r: (site: Site) => Math.min(radius(site), 4 * room + 1) }),
      dots(overflowing, { stroke: COLOURS.overflow, r: (site: Site) => radius(site) + 3.5 * room }),
      labelMarks(labels, [left, top, left + across, top + down - 30], 5 + 8 * room, {
        avoid: sites.filter(({ active }) => active).map(pixel),
        mostCovered: 2,
      }),
      scaleBar(kmPerPixel, top + down),
      tooltip(sites.toReversed(), { ...at, title: siteTitle }),
    ],
  });
}
