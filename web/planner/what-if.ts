import { counted, formatNumber } from '../../bindings/model/format.js';
import type { Network } from '../../bindings/model/network/types.js';
import { button, checkbox, el, fill } from '../views/dom.js';
import { placeLabel } from '../views/words.js';
import { group, numberBox } from './forms.js';

/** The network with its waste scaled and some centers at no capacity. Its name says so, wherever it goes. */
export function whatIf(network: Network, percent: number, out: ReadonlySet<string>): Network {
  const changes = [
    percent !== 100 && `waste at ${formatNumber(percent)}%`,
    out.size > 0 && `without ${out.size > 3 ? counted(out.size, 'center') : [...out].join(', ')}`,
  ].filter(Boolean);
  if (changes.length === 0) return network;
  const scaled = (kg: number): number => (percent === 100 ? kg : Number(((kg * percent) / 100).toPrecision(15)));
  return {
    ...network,
    name: `${network.name ? `${network.name}, what` : 'What'} if: ${changes.join(', ')}`,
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
  private readonly out = new Set<string>();
  private network?: Network;

  constructor(changed: () => void) {
    this.slider.addEventListener('input', () => (this.percent.value = this.slider.value));
    this.percent.addEventListener('input', () => (this.slider.value = this.percent.value));
    const undo = (): void => {
      this.reset(this.network);
      changed();
    };
    this.element = group(
      'What if',
      true,
      el('label', { class: 'row' }, 'Waste, in % of the data', this.percent),
      this.slider,
      el('details', {}, this.summary, this.centers),
      el('div', { class: 'row' }, button('Reset the what-if', undo, { class: 'link' })),
    );
    this.element.addEventListener('input', changed);
    this.reset();
  }

  reset(network?: Network): void {
    this.network = network;
    this.percent.value = this.slider.value = '100';
    this.out.clear();
    const boxes = network?.centers.map((center) =>
      checkbox([placeLabel(center), ' ', el('small', {}, center.kind)], (checked) => {
        if (checked) this.out.add(center.id);
        else this.out.delete(center.id);
        this.count();
      }),
    );
    fill(this.centers, boxes);
    this.count();
  }

  apply(network: Network): Network {
    return whatIf(network, this.percent.valueAsNumber, this.out);
  }

  private count(): void {
    fill(this.summary, 'Take centers out', this.out.size > 0 && el('b', {}, ` (${this.out.size} out)`));
  }
}
