import { quoted } from '../../model/format.js';
import type { Network, Scenario } from '../../model/network/types.js';
import { didYouMean } from '../../model/suggest.js';
import type { Path } from '../../model/validator.js';
import { noteOf } from '../tables/column-names.js';
import type { Row } from '../tables/csv-writer.js';
import type { Table } from '../tables/table.js';
import { repeats, type PlaceIndex } from './cells.js';
import { byPeriodCell, idsCell, readByPeriod, readIds } from './lists.js';
import type { Layers } from './series.js';

function readFactor(table: Table, r: number, c: number, periods: number): Scenario['wasteFactor'] {
  const text = table.text(r, c);
  if (!/(?:^|[\s;,|])\+/.test(text)) return readByPeriod(table, [r, c], periods, 'share', noteOf(table.header[c]));
  table.report(r, c, `${quoted(text)} looks like a change, but must be a factor; for 30% more, write 1.3`);
  return undefined;
}

/** What the scenarios table says. Their waste is in the waste table. */
export class Scenarios {
  readonly list: Scenario[] = [];
  /** By name, the table's row for each scenario. */
  private readonly rows = new Map<string, number>();

  constructor(
    private readonly table: Table | undefined,
    centers: PlaceIndex,
    periods: number,
  ) {
    if (!table) return;
    const [key, factor, closed] = ['name', 'wasteFactor', 'closed'].map((name) => table.column(name));
    for (let r = 0; r < table.length; r++) if (!table.isBlank(r, factor)) table.weighNumbers(r, factor);
    for (let r = 0; r < table.length; r++) {
      const name = table.text(r, key);
      const first = this.rows.get(name);
      if (name === '') table.report(r, key, 'is blank; every scenario needs a name');
      else if (table.isError(r, key))
        table.report(r, key, `${quoted(name)} is an error of the spreadsheet, not a name`);
      else if (first !== undefined) table.report(r, key, repeats(table, first, `scenario ${quoted(name)}`));
      if (name === '' || first !== undefined) continue;
      const probability = this.probability(table, r);
      const wasteFactor = table.isBlank(r, factor) ? undefined : readFactor(table, r, factor, periods);
      const ids = readIds(table, r, closed, centers);
      this.rows.set(name, r);
      this.list.push({
        name,
        probability,
        ...(wasteFactor !== undefined && { wasteFactor }),
        ...(ids.length > 0 && { closed: ids }),
      });
    }
    this.checkPercentages(table);
  }

  /** Sorts the rows of the waste table: first the hospitals' own waste, then that of each scenario. */
  layersOf(waste: Table): Layers | undefined {
    const c = waste.column('scenario');
    if (c < 0) return undefined;
    if (this.list.length === 0) {
      waste.warn('scenario', waste.headerPlace(c), 'ignored, since the network has no table of scenarios');
      return undefined;
    }
    const layers = new Map(this.list.map(({ name }, s) => [name, s + 1]));
    const of = (r: number): number => {
      const name = waste.text(r, c);
      const layer = name === '' ? 0 : (layers.get(name) ?? -1);
      if (layer < 0 && waste.isFirst(`scenario ${name}`))
        waste.report(r, c, () => `the scenarios table has no ${quoted(name)}${didYouMean(name, layers.keys())}`);
      return layer;
    };
    return { count: layers.size + 1, of };
  }

  placeOf([, s, field]: Path): string {
    const table = this.table!;
    if (typeof s !== 'number') return s ? table.headerPlace(table.column(s)) : table.name;
    return table.place(this.rows.get(this.list[s].name)!, table.column(String(field)));
  }

  /** 1 in place of one that was reported, so that reading can go on. */
  private probability(table: Table, r: number): number {
    const c = table.column('probability');
    const value = table.number(r, c);
    if (value === undefined) table.report(r, c, 'is blank; every scenario needs a probability');
    return value === undefined || Number.isNaN(value) ? 1 : value;
  }

  /** Any weights will do, so 80 beside 20% would pass as 400 times as likely. */
  private checkPercentages(table: Table): void {
    const c = table.column('probability');
    const rows = [...this.rows.values()];
    const isPercent = (r: number): boolean => /[%٪]/.test(table.text(r, c));
    for (const [s, r] of rows.some(isPercent) ? rows.entries() : []) {
      if (!isPercent(r) && this.list[s].probability > 1)
        table.report(r, c, 'has no % sign, but others have; write them all one way');
    }
  }
}

/** The rows of a network's scenarios table. */
export function scenarioRows({ scenarios = [], centers }: Network): Row[] {
  const ids = new Set(centers.map(({ id }) => id));
  return scenarios.map(({ name, probability, wasteFactor, closed = [] }) => [
    name,
    probability,
    wasteFactor && byPeriodCell(wasteFactor),
    idsCell(closed, ids),
  ]);
}
