import type { Flows, Site } from './flows.js';

/** The width that a place's card takes where it floats on a picture, and the least width at which it does; see map.css. */
export const CARD = { width: 276, floatsFrom: 520 };

/** One plan's map or diagram. */
export interface Picture {
  element: HTMLElement;
  isMap: boolean;
  /** Draws these flows as the map's state now asks. */
  show(flows: Flows): void;
  /** Brings a site into sight, with its partners. */
  reveal?(site: Site): void;
  /** Whether a card on the right would hide the site. */
  isOnTheRight(site: Site): boolean;
}
