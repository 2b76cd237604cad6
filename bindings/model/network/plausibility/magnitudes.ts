// Prices and emissions per tonne that stand where they are read per kg.

import { formatNumber } from '../../format.js';
import type { Path } from '../../validator.js';
import { amountsOf, LEGS, LISTS, RATES, type LegName } from '../fields.js';
import type { Network } from '../types.js';
import { firstFew, median, sample, type Doubt } from './doubt.js';

/** A tonne is 1,000 kg, and real figures differ from the typical one tenfold. */
const SUSPECT_TIMES = 100;
/** The length of a typical link, by which a rate per km gives a value for a link. */
const TYPICAL_KM = 50;
/** Treated waste travels in large trucks, at about this share of the price of collection. */
const BULK_SHARE = 0.25;
/** For each kg of capacity, in US dollars. They only show the size of the currency. */
const FIXED_PER_KG = { operatingCost: 0.2, establishmentCost: 2 };
/** A larger capacity may stand for "unlimited". */
const MOST_CAPACITY_KG = 1e5;

/** The values above 0 of one field, with the path of each and of them all. */
interface Figures {
  path: Path;
  isPrice: boolean;
  typical: number;
  values: readonly number[];
  pathOf(k: number): Path;
  per: string;
}

const times = (value: number, base: number): string =>
  `${formatNumber(value)} is about ${formatNumber(Number((value / base).toPrecision(1)))} times`;

function placeFigures(network: Network): Figures[] {
  return LISTS.flatMap((list) =>
    amountsOf(list).flatMap(([name, { typical, objective }]): Figures[] => {
      if (!typical || (objective !== 'cost' && objective !== 'co2')) return [];
      const all = (network[list] as unknown as Record<string, number>[]).map((place) => place[name]);
      const given = [...all.keys()].filter((i) => all[i] > 0);
      const pathOf = (k: number): Path => [list, given[k], name];
      return [
        {
          path: [list, name],
          isPrice: objective === 'cost',
          typical: typical.value,
          values: given.map((i) => all[i]),
          pathOf,
          per: `${name} (${objective === 'cost' ? 'per tonne' : 'kg/t'})`,
        },
      ];
    }),
  );
}

function legFigures(network: Network): Figures[] {
  return (Object.keys(LEGS) as LegName[]).flatMap((leg) =>
    (['cost', 'co2'] as const).map((measure): Figures => {
      const value = network[leg]?.[measure] ?? 0;
      const path = [leg, measure];
      const isRate = typeof value === 'object' && !Array.isArray(value);
      // One dear link is the way to forbid it, so a matrix is judged as a whole.
      const cells: (number | null)[] = Array.isArray(value)
        ? sample(value, 20).flat()
        : [typeof value === 'number' ? value : value.perKm];
      const values = [median(cells.filter((cell): cell is number => cell! > 0))].filter((middle) => middle > 0);
      const typical =
        RATES[measure].typical.value *
        (isRate ? 1 : TYPICAL_KM) *
        (leg === 'disposal' && measure === 'cost' ? BULK_SHARE : 1);
      const column = isRate ? 'perKm' : Array.isArray(value) ? measure : 'value';
      return { path, isPrice: measure === 'cost', typical, values, pathOf: () => path, per: `${column} (per tonne)` };
    }),
  );
}

/** How many units of the network's currency make a dollar, at the least: the prices that are lowest for their kind. */
function currencySize({ centers }: Network, prices: Figures[]): number {
  const fixed = Object.entries(FIXED_PER_KG).flatMap(([name, typical]) => {
    const ratios = centers.flatMap((center) => {
      const [cost = 0, kg] = [center[name as keyof typeof FIXED_PER_KG], Math.max(...[center.capacity].flat())];
      return cost > 0 && kg > 0 ? [cost / Math.min(kg, MOST_CAPACITY_KG) / typical] : [];
    });
    return ratios.length > 0 ? [median(ratios)] : [];
  });
  const least = Math.min(...fixed, ...prices.map(({ values, typical }) => median(values) / typical));
  // With no fixed cost to compare, all prices may be per tonne.
  return fixed.length === 0 && least > SUSPECT_TIMES ? 1 : Math.max(1, least);
}

/** Fixed costs have no typical value, since they grow with a center's size; they are held against each other. */
export function oddFixedCosts({ centers }: Network): Doubt[] {
  return amountsOf('centers').flatMap(([name, { unit, typical }]) => {
    if (typical || !unit.startsWith('money')) return [];
    const values = (centers as unknown as Record<string, number>[]).map((center) => center[name]);
    const usual = median(values.filter((value) => value > 0));
    return firstFew(
      [...values.keys()].filter((c) => values[c] > 3 * SUSPECT_TIMES * usual),
      (c) => ({
        path: ['centers', c, name],
        cause: `${times(values[c], usual)} what others have (${formatNumber(usual)}); check its unit and its decimal mark`,
      }),
    );
  });
}

export function oddMagnitudes(network: Network): Doubt[] {
  const all = [...placeFigures(network), ...legFigures(network)].filter(({ values }) => values.length > 0);
  const currency = currencySize(
    network,
    all.filter(({ isPrice }) => isPrice),
  );
  return all.flatMap(({ path, isPrice, typical, values, pathOf, per }) => {
    const usual = typical * (isPrice ? currency : 1);
    const high = [...values.keys()].filter((k) => values[k] > SUSPECT_TIMES * usual);
    if (high.length === values.length) {
      const basis = isPrice ? ', unless the currency is a very small one' : '';
      const cause = `${times(median(values), usual)} the usual figure for a kg${basis}; if it is for a tonne, divide by 1,000 or call the column "${per}"`;
      return [{ path: values.length > 1 ? path : pathOf(0), cause }];
    }
    const others = median(values.filter((value) => value <= SUSPECT_TIMES * usual));
    return firstFew(
      high.filter((k) => values[k] > 30 * others),
      (k) => ({
        path: pathOf(k),
        cause: `${times(values[k], others)} what others have (${formatNumber(others)}); if it is for a tonne, divide by 1,000`,
      }),
    );
  });
}
