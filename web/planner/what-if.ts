import { counted, formatNumber, listed } from '../../bindings/model/format.js';
import { isForcedBuilt } from '../../bindings/model/network/rules.js';
import type { Center, Network } from '../../bindings/model/network/types.js';
import { button, checkbox, el, fill } from '../views/dom.js';
import { inline, placeLabel } from '../views/words.js';
import { group, numberBox } from './forms.js';

/** The network with its waste scaled and some centers at no capacity. Its name says so, wherever it goes. */
function whatIf(network: Network, percent: number, out: ReadonlySet<string>, isKept: boolean): Network {
  const changes = [
    percent !== 100 && `waste at ${formatNumber(percent)}%`,
    out.size > 0 && `without ${out.size > 3 ? counted(out.size, 'center') : [...out].join(', ')}`,
  ].filter(Boolean);
  if (changes.length === 0) return network;
  const scaled = (kg: number): number => (percent === 100 ? kg : Number(((kg * percent) / 100).toPrecision(15)));
  return {
    ...network,
    name: `${network.name ? `${network.name}, what` : 'What'} if: ${changes.join(', ')}${isKept ? ', with the same buildings' : ''}`,
    hospitals: network.hospitals.map((hospital) => ({ ...hospital, waste: hospital.waste.map(scaled) })),
    ...(network.scenarios && {
      scenarios: network.scenarios.map(({ waste, ...scenario }) => ({
        ...scenario,
        ...(waste && { waste: waste.map((row) => row.map(scaled)) }),
      })),
    }),
    centers: network.centers.map((center) => (out.has(center.id) ? { ...center, capacity: 0 } : center)),
  };
}

export class WhatIfPanel {
  readonly element: HTMLElement;
  private readonly percent = numberBox({ min: 0, max: 10_000, value: 100, required: true });
  private readonly slider = el('input', { type: 'range', min: 0, max: 300, step: 5, 'aria-label': 'Scale the waste' });
  private readonly summary = el('summary');
  private readonly centers = el('div', { class: 'centers' });
  private readonly keeps = el('input', { type: 'checkbox', checked: true });
  private readonly keepsWhat = el('span');
  private readonly keeping = el('label', { class: 'check' }, this.keeps, this.keepsWhat);
  private readonly out = new Set<string>();
  private listed: readonly Center[] = [];
  private established?: readonly string[];

  constructor(changed: () => void) {
    this.slider.addEventListener('input', () => (this.percent.value = this.slider.value));
    this.percent.addEventListener('input', () => (this.slider.value = this.percent.value));
    const undo = (): void => {
      this.reset();
      changed();
    };
    this.element = group(
      'What if',
      true,
      el('label', { class: 'row' }, 'Waste, in % of the data', this.percent),
      this.slider,
      el('details', {}, this.summary, this.centers),
      this.keeping,
      el('div', { class: 'row' }, button('Reset the what-if', undo, { class: 'link' })),
    );
    this.element.addEventListener('input', changed);
    this.reset();
  }

  reset(): void {
    this.percent.value = this.slider.value = '100';
    this.keeps.checked = true;
    this.out.clear();
    this.list();
  }

  follow({ centers }: Network): void {
    if (centers === this.listed) return;
    this.listed = centers;
    for (const id of this.out) if (!centers.some((center) => center.id === id)) this.out.delete(id);
    this.list();
  }

  /** Names the chosen plan, whose buildings a what-if keeps; without arguments, there is none. */
  offerToKeep(index = 0, established?: readonly string[]): void {
    this.established = established;
    this.keeping.hidden = !established;
    const built = established?.length
      ? listed(
          established.map((id) => inline(id, 20)),
          3,
        )
      : 'nothing';
    fill(this.keepsWhat, `In a what-if, build only what plan ${index + 1} builds: ${built}`);
  }

  apply(given: Network): { network: Network; keep?: string[] } {
    const established = this.keeps.checked ? this.established : undefined;
    const network = whatIf(given, this.percent.valueAsNumber, this.out, established !== undefined);
    if (network === given || !established) return { network };
    // What the user has forced since that plan was made comes first.
    const isKept = (center: Center): boolean =>
      isForcedBuilt(center) ||
      (center.kind === 'temporary' && center.force !== 'closed' && established.includes(center.id));
    return { network, keep: network.centers.filter(isKept).map(({ id }) => id) };
  }

  private list(): void {
    const box = (center: Center): HTMLElement => {
      const toggle = (checked: boolean): void => {
        if (checked) this.out.add(center.id);
        else this.out.delete(center.id);
        this.count();
      };
      return checkbox([placeLabel(center), ' ', el('small', {}, center.kind)], toggle, this.out.has(center.id));
    };
    fill(this.centers, this.listed.map(box));
    this.count();
  }

  private count(): void {
    fill(this.summary, 'Take centers out', this.out.size > 0 && el('b', {}, ` (${this.out.size} out)`));
  }
}
