import { totalKg } from '../../../bindings/files/report/shipments.js';
import { isLocated } from '../../../bindings/model/network/great-circle.js';
import { counted } from '../../../bindings/model/format.js';
import { fitCanvases } from '../chart.js';
import { el, fill, note, type Child } from '../dom.js';
import type { PlanView, Selection } from '../selection.js';
import { kilograms } from '../words.js';
import { placeCard } from './card.js';
import { flowsOf, type Flows, type PlaceKey, type Site } from './flows.js';
import { flowLegend } from './legend.js';
import { CARD, type Picture } from './picture.js';
import type { MapStore } from './state.js';

function periodSummary({ hospitals, centers, landfills, collection }: Flows, onMap: boolean): Child {
  const sum = (key: 'backlog' | 'overflow'): string => kilograms(hospitals.reduce((kg, site) => kg + site[key], 0));
  const running = centers.filter(({ active }) => active).length;
  const overflowing = hospitals.filter(({ overflow }) => overflow > 0).length;
  const unplaced = onMap ? landfills.filter(({ place }) => !isLocated(place)).length : 0;
  return note(
    `${kilograms(totalKg(collection))} treated at ${counted(running, 'center')}; ${sum('backlog')} left at hospitals. `,
    overflowing > 0 &&
      el('b', { class: 'alarm' }, `Overflow of ${sum('overflow')} at ${counted(overflowing, 'hospital')}. `),
    unplaced > 0 && `Not shown, for want of coordinates: ${counted(unplaced, 'landfill')}.`,
  );
}

/** One plan in one period: its picture, the picked place's card, and what stands under them. */
export class Column {
  readonly element: HTMLElement;
  private readonly stage = el('div', { class: 'map-stage' });
  private readonly card = el('div', { class: 'place-card', role: 'region', 'aria-label': 'The picked place' });
  private readonly footer = el('div', { class: 'map-footer' });
  private picture!: Picture;
  private flows: Flows;

  constructor(
    private readonly selection: Selection,
    private readonly store: MapStore,
    private readonly view: PlanView,
    private readonly makePicture: (flows: Flows) => Picture,
  ) {
    this.flows = flowsOf(view, selection.state.period);
    this.element = el('div', { class: 'map-column' }, this.stage, this.footer);
    this.changePicture();
  }

  get isMap(): boolean {
    return this.picture.isMap;
  }

  changePicture(): void {
    this.picture = this.makePicture(this.flows);
    fitCanvases(fill(this.stage, this.picture.element, this.card));
    this.describe();
    // A new column is not on the page yet, and so has no width.
    if (!this.selection.isStill) requestAnimationFrame(() => this.sideCard());
  }

  showPeriod(): void {
    this.flows = flowsOf(this.view, this.selection.state.period);
    this.describe();
    this.draw();
  }

  draw(): void {
    this.picture.show(this.flows);
  }

  showPicked(): void {
    this.draw();
    this.fillCard();
    this.card.scrollTop = 0;
    this.sideCard();
  }

  /** On a narrow screen the card is under the map, where it may be out of sight. */
  scrollToCard(): void {
    if (this.stage.clientWidth < CARD.floatsFrom) this.card.scrollIntoView({ block: 'nearest' });
  }

  focusCard(): void {
    const target = this.card.querySelector('h3') ?? this.picture.element.querySelector<HTMLElement>('[tabindex]');
    target?.focus({ preventScroll: true });
  }

  /** Picks a place and moves the map to it. */
  visit(key: PlaceKey): void {
    const site = this.flows.byKey.get(key);
    if (site) this.picture.reveal?.(site);
    this.store.set({ picked: [key], placing: false });
    this.focusCard();
  }

  fillCard(): void {
    const { selection, store, view, flows, card } = this;
    const sites = this.picked();
    const hadFocus = card.contains(document.activeElement);
    const close = (): void => store.set({ picked: [] });
    const setting = {
      selection,
      view,
      flows,
      hues: store.state.hues,
      close,
      visit: (key: PlaceKey) => this.visit(key),
    };
    fill(card, sites.length > 0 && placeCard(setting, sites)).toggleAttribute('hidden', sites.length === 0);
    if (hadFocus) this.focusCard();
  }

  /** Puts the card on the side where it does not hide its place. */
  private sideCard(): void {
    const [site] = this.picked();
    this.card.classList.toggle('on-left', !!site && this.picture.isOnTheRight(site));
  }

  private picked(): Site[] {
    return this.store.state.picked.flatMap((key) => this.flows.byKey.get(key) ?? []);
  }

  private describe(): void {
    fill(this.footer, flowLegend(this.flows, this.isMap), periodSummary(this.flows, this.isMap));
    this.fillCard();
  }
}
