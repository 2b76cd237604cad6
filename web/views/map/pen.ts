import { pathRound } from 'd3-path';
import type { Point } from '../../../bindings/files/basemap/mercator.js';

export type Path = Pick<CanvasPath, 'moveTo' | 'lineTo' | 'arc' | 'rect' | 'closePath'>;

export interface Style {
  /** What it shows; the class of its element in SVG. */
  name: string;
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  opacity?: number;
}

export interface Lettering {
  colour: string;
  size: number;
  weight: number;
  slant: 'normal' | 'italic';
}

/** Draws in pixels. The map is written once, for a canvas on the screen and for SVG on paper and in still copies. */
export interface Pen {
  shape(style: Style, trace: (path: Path) => void): void;
  /** With a white edge, around the point. */
  text(text: string, middle: Point, lettering: Lettering): void;
}

const HALO = { colour: '#ffffffd9', width: 3 };
const SVG = 'http://www.w3.org/2000/svg';

export function canvasPen(context: CanvasRenderingContext2D, fontFamily: string): Pen {
  Object.assign(context, { lineJoin: 'round', textAlign: 'center', textBaseline: 'middle' });
  return {
    shape({ fill, stroke, width = 1, dash, opacity = 1 }, trace) {
      context.globalAlpha = opacity;
      context.beginPath();
      trace(context);
      if (fill) {
        context.fillStyle = fill;
        context.fill();
      }
      if (!stroke) return;
      context.strokeStyle = stroke;
      context.lineWidth = width;
      if (dash) context.setLineDash(dash);
      context.stroke();
      if (dash) context.setLineDash([]);
    },
    text(text, [x, y], { colour, size, weight, slant }) {
      const font = `${slant} ${weight} ${size}px ${fontFamily}`;
      Object.assign(context, { font, globalAlpha: 1, strokeStyle: HALO.colour, lineWidth: HALO.width });
      context.fillStyle = colour;
      context.strokeText(text, x, y);
      context.fillText(text, x, y);
    },
  };
}

export function svgElement(tag: string, attributes: Record<string, string | number | undefined>): SVGElement {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  return element;
}

export function svgPen(svg: SVGElement): Pen {
  svg.setAttribute('stroke-linejoin', 'round');
  return {
    shape({ name, fill = 'none', stroke, width, dash, opacity }, trace) {
      const path = pathRound(1);
      trace(path);
      const line = { stroke, 'stroke-width': width?.toFixed(1), 'stroke-dasharray': dash?.join(' ') };
      svg.append(svgElement('path', { class: name, d: String(path), fill, opacity, ...line }));
    },
    text(text, [x, y], { colour, size, weight, slant }) {
      const at = { x: x.toFixed(1), y: y.toFixed(1), 'text-anchor': 'middle', 'dominant-baseline': 'central' };
      const font = { fill: colour, 'font-size': size, 'font-weight': weight, 'font-style': slant };
      const halo = { stroke: HALO.colour, 'stroke-width': HALO.width, 'paint-order': 'stroke' };
      svg.appendChild(svgElement('text', { ...at, ...font, ...halo })).textContent = text;
    },
  };
}
