import { boxOf, kmPerUnit, unproject, type Point } from '../../../bindings/files/basemap/mercator.js';
import { isLocated } from '../../../bindings/model/network/great-circle.js';
import { canvas } from '../chart.js';
import { button, el, fill, type Child } from '../dom.js';
import type { Planning } from '../planning.js';
import type { Atlas } from './atlas.js';
import { fitting, Frame, roamingBox, type Camera } from './camera.js';
import { partnersOf, siteTitle, type Flows, type Site } from './flows.js';
import { layouter, markAt, type Layout } from './marks.js';
import { Painter } from './painter.js';
import { CARD, type Picture } from './picture.js';
import type { Scope } from './scope.js';
import { MAP_DESCRIPTION, scaleBar, sheetAsSvg, type Sheet } from './sheet.js';
import type { MapStore } from './state.js';
import { steer, type Steering } from './steering.js';

const STILL_WIDTH = 640;
/** How far from a mark a click still means it. */
const REACH_PX = { mouse: 6, touch: 16 };
/** A place that is looked for is shown no closer than this, unless the whole network is small. */
const LEAST_REVEAL_KM_PER_PX = 0.05;
const HINT_MS = 1500;
const REST_MS = 150;

export interface MapSetting {
  store: MapStore;
  scope: Scope;
  atlas: Atlas;
  planning: Planning;
  isStill: boolean;
}

const heightFor = (width: number): number => Math.round(Math.min(520, Math.max(340, width * 0.62)));

function credit(): HTMLElement {
  const link = (text: string, href: string): Child => el('a', { href, target: '_blank', rel: 'noreferrer' }, text);
  return el(
    'small',
    { class: 'map-credit' },
    [link('Natural Earth', 'https://www.naturalearthdata.com'), ' · '],
    [link('GeoNames', 'https://www.geonames.org'), ' (CC BY 4.0)'],
  );
}

/** One plan's map: a canvas on the screen, and SVG where it must stand still. */
export class FlowMap implements Picture {
  readonly element: HTMLElement;
  readonly isMap = true;
  private readonly surface = el('canvas', {
    tabindex: 0,
    role: 'application',
    'aria-label': `${MAP_DESCRIPTION}. Plus and minus zoom, the arrow keys move it, and Enter picks its middle.`,
  });
  private readonly painter = new Painter(this.surface);
  private readonly bar = el('span', { class: 'map-scale' });
  private readonly credit = credit();
  private readonly tip = el('div', { class: 'map-tip screen', hidden: true });
  private readonly hint = el('div', { class: 'map-hint screen' });
  private readonly prompt = el('div', { class: 'map-prompt screen', role: 'status' });
  private readonly steering?: Steering;
  private readonly redraw: () => void;
  private layOut: (frame: Frame) => Layout;
  private painted?: Camera;
  private width = STILL_WIDTH;
  private paintRequest = 0;
  private restTimer?: ReturnType<typeof setTimeout>;
  private hintTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly setting: MapSetting,
    private flows: Flows,
  ) {
    const { store, scope, isStill } = setting;
    this.layOut = layouter(flows, scope);
    if (!isStill) {
      this.steering = steer(
        this.surface,
        (camera) => store.set({ camera }),
        (text) => this.remind(text),
      );
      this.listen();
    }
    const { element, redraw } = canvas(STILL_WIDTH, (width) => this.drawnAt(width));
    this.redraw = redraw;
    const overlays = !isStill && [
      this.zoomButtons(),
      el('i', { class: 'map-sight screen' }),
      this.hint,
      this.prompt,
      this.tip,
    ];
    this.element = el('div', { class: 'map' }, element, this.bar, this.credit, overlays);
    if (store.state.placing) this.show(flows);
  }

  show(flows: Flows): void {
    if (flows !== this.flows) [this.flows, this.layOut] = [flows, layouter(flows, this.setting.scope)];
    const { placing } = this.setting.store.state;
    this.element.classList.toggle('placing', placing);
    fill(this.prompt, placing && 'Click where the new site is. Escape cancels.');
    this.tip.hidden = true;
    if (this.isOnPaper()) return this.redraw();
    this.steer();
    this.paintRequest ||= requestAnimationFrame(() => this.paint());
  }

  reveal(site: Site): void {
    if (!isLocated(site.place)) return;
    const { scope, store } = this.setting;
    // A center's landfill can be far away, and it is its hospitals that matter.
    const partners = partnersOf(site).filter(({ kind }) => kind !== 'landfill');
    const box = boxOf([site, ...partners].map(({ place }) => scope.project(place)));
    const covered = this.width >= CARD.floatsFrom ? CARD.width : 0;
    const { middle, scale: fit } = fitting(box, this.width - covered - 60, heightFor(this.width) - 30);
    const whole = this.home().scale;
    const closest = Math.max(2 * whole, kmPerUnit(middle) / LEAST_REVEAL_KM_PER_PX);
    // With no partners to frame, it is shown among its neighbours.
    const scale = Math.min(closest, partners.length > 0 ? fit : 4 * whole);
    store.set({ camera: { middle: [middle[0] + (covered - 30) / 2 / scale, middle[1]], scale } });
  }

  isOnTheRight({ place }: Site): boolean {
    return (
      isLocated(place) && this.frame().toPixel(this.setting.scope.project(place))[0] > this.width - CARD.width - 12
    );
  }

  private isOnPaper(): boolean {
    return this.setting.isStill || document.body.classList.contains('paper');
  }

  private home(): Frame {
    const height = heightFor(this.width);
    return new Frame(fitting(this.setting.scope.home, this.width, height), this.width, height);
  }

  private frame(): Frame {
    const { camera } = this.setting.store.state;
    return camera ? new Frame(camera, this.width, heightFor(this.width)) : this.home();
  }

  private steer(): void {
    this.steering?.follow(this.frame(), roamingBox(this.home(), this.setting.atlas.bounds));
  }

  /** Also brings the scale and the credit, which are not drawn, into line with it. */
  private sheet(): Sheet {
    const { store, atlas } = this.setting;
    const { flows } = this;
    const frame = this.frame();
    const tiles = atlas.tilesFor(frame.view);
    const { text, pixels } = scaleBar(frame);
    fill(this.bar, text).setAttribute('style', `width:${((100 * pixels) / frame.width).toFixed(2)}%`);
    this.credit.toggleAttribute('hidden', tiles.length === 0);
    const { hues, picked } = store.state;
    return { frame, tiles, flows, layOut: this.layOut, hues, picked: flows.byKey.get(picked[0]) };
  }

  private drawnAt(width: number): Child {
    this.width = width;
    if (this.isOnPaper()) return sheetAsSvg(this.sheet());
    this.surface.style.height = `${heightFor(width)}px`;
    this.steer();
    this.paint();
    return this.surface;
  }

  private paint(): void {
    cancelAnimationFrame(this.paintRequest);
    this.paintRequest = 0;
    if (!this.element.isConnected) return;
    const { camera } = this.setting.store.state;
    clearTimeout(this.restTimer);
    if (this.painter.paint(this.sheet(), camera !== this.painted))
      this.restTimer = setTimeout(() => this.paint(), REST_MS);
    this.painted = camera;
  }

  private zoomButtons(): HTMLElement {
    const named = (name: string): Record<string, string> => ({ 'aria-label': name, title: name });
    return el(
      'div',
      { class: 'map-zoom screen' },
      button('+', () => this.steering!.zoomBy(2), named('Zoom in')),
      button('−', () => this.steering!.zoomBy(0.5), named('Zoom out')),
      button('Fit', () => this.setting.store.set({ camera: undefined }), { title: 'Show the whole network' }),
    );
  }

  private remind(text: string): void {
    fill(this.hint, text);
    clearTimeout(this.hintTimer);
    this.hintTimer = setTimeout(() => fill(this.hint), HINT_MS);
  }

  private siteAt(pixel: Point, pointerType = 'mouse'): Site | undefined {
    return markAt(this.layOut(this.frame()), pixel, pointerType === 'touch' ? REACH_PX.touch : REACH_PX.mouse)?.site;
  }

  private press(pixel: Point, pointerType?: string): void {
    const { store, planning } = this.setting;
    if (store.state.placing) {
      const { lat, lon } = unproject(this.frame().toWorld(pixel));
      store.set({ placing: false });
      planning.addSite!(Number(lat.toFixed(5)), Number(lon.toFixed(5)));
    } else {
      const site = this.siteAt(pixel, pointerType);
      store.set({ picked: site ? [site.key] : [] });
    }
  }

  private hover({ offsetX: x, offsetY: y, buttons, pointerType }: PointerEvent): void {
    const isResting = buttons === 0 && pointerType !== 'touch' && !this.setting.store.state.placing;
    const site = isResting ? this.siteAt([x, y]) : undefined;
    this.surface.classList.toggle('on-place', !!site);
    this.tip.hidden = !site;
    if (!site) return;
    const shift = (at: number, whole: number): string => (at > whole / 2 ? 'calc(-100% - 10px)' : '12px');
    const translate = `${shift(x, this.width)} ${shift(y, heightFor(this.width))}`;
    Object.assign(fill(this.tip, siteTitle(site)).style, { left: `${x}px`, top: `${y}px`, translate });
  }

  private listen(): void {
    const { surface } = this;
    surface.addEventListener('pointermove', (event) => this.hover(event));
    surface.addEventListener('pointerleave', () => (this.tip.hidden = true));
    surface.addEventListener('click', (event) => {
      // The second click of a double click is for zooming.
      if (event.detail < 2) this.press([event.offsetX, event.offsetY], (event as PointerEvent).pointerType);
    });
    surface.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      this.press([this.width / 2, heightFor(this.width) / 2], 'touch');
    });
  }
}
