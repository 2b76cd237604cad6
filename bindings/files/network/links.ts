import { counted, listed, quoted } from '../../model/format.js';
import type { LegName } from '../../model/network/fields.js';
import type { Table } from '../tables/table.js';
import { amount, keyword, repeats, type PlaceIndex } from './cells.js';
import type { Leg } from './leg.js';
import { closes, LinkLayout } from './link-layout.js';
import { CLOSED, type LinkField } from './schema.js';

export const LEG_WORDS = { collection: ['collect'], disposal: ['dispose'] };
const YES_OR_NO = {
  yes: ['y', 'true', '1', 'x', CLOSED, 'ja', 'wahr', 'oui', 'vrai', 'بله'],
  no: ['n', 'false', '0', 'open', 'nein', 'falsch', 'non', 'faux', 'خیر'],
};
const ADVICE = '; this table needs "from" and "to", or else is a matrix with ids along both edges';

/** A row of the table, and its column of `LinkLayout.targets`. */
type Entry = [r: number, target: number];

/** Reads the `links` table into the legs. */
export class LinkReader {
  private readonly layout: LinkLayout;
  private readonly lists: PlaceIndex[];
  /** The legs that the table may be about. */
  private candidates: Leg[];
  /** Pairs of known places that are no link, as a router gives them for all pairs. */
  private readonly strays: Entry[] = [];
  private readonly blanks: [...Entry, Leg][] = [];
  private noRoads = 0;

  constructor(
    private readonly table: Table,
    private readonly legs: Record<LegName, Leg>,
  ) {
    const { collection, disposal } = legs;
    this.lists = [collection.from.index, collection.to.index, disposal.to.index];
    this.candidates = [collection, disposal];
    this.layout = new LinkLayout(table, (id) => this.isPlace(id), ADVICE);
  }

  read(): void {
    const { table, layout } = this;
    const rows = [...Array(table.length).keys()];
    if (rows.length > 3 && !rows.some((r) => this.isPlace(table.text(r, layout.from)))) {
      const cause = `none of its ${counted(rows.length, 'row')} starts at a place of this network, such as ${quoted(this.lists[0].places[0]?.id ?? '')}; if they are left from an example, delete them`;
      return table.problems.add(() => ({ place: table.name, cause }));
    }
    if (layout.isMatrix) {
      // Places that are numbered in each list fit both legs one by one, but seldom all together.
      const fitting = this.candidates.filter(
        ({ from, to }) =>
          rows.every((r) => from.index.find(table.text(r, 0)) >= 0) &&
          layout.targets.every((c) => to.index.find(table.header[c]) >= 0),
      );
      if (fitting.length === 1) this.candidates = fitting;
    } else if (rows.length > 0 && layout.fields(0).length === 0 && table.column('closed') < 0) {
      table.warn(
        'nothing',
        table.name,
        'has no known column of values, so it changes nothing; call the column of distances "distanceKm"',
      );
    }
    for (const r of rows) for (const target of layout.targets) this.readEntry(r, target);
    this.readStrays();
    this.warnOfNoRoads();
  }

  private isPlace(id: string): boolean {
    return this.lists.some((list) => list.find(id) >= 0);
  }

  private ends([r, target]: Entry): [from: string, to: string] {
    return [this.table.text(r, this.layout.from), this.layout.to(r, target)];
  }

  /** The links that a pair of ids may stand for. An id goes before another place's name. */
  private linksOf(legs: Leg[], from: string, to: string): [Leg, number][] {
    for (const find of ['byId', 'find'] as const) {
      const links: [Leg, number][] = [];
      for (const leg of legs) {
        const [i, j] = [leg.from.index[find](from), leg.to.index[find](to)];
        if (i >= 0 && j >= 0) links.push([leg, i * leg.to.list.length + j]);
      }
      if (links.length > 0) return links;
    }
    return [];
  }

  private readEntry(r: number, target: number): void {
    const { table } = this;
    const named = table.isBlank(r, table.column('leg')) ? null : keyword(table, r, table.column('leg'), LEG_WORDS);
    if (named === undefined) return;
    const legs = named ? [this.legs[named]] : this.candidates;
    const [from, to] = this.ends([r, target]);
    const links = this.linksOf(legs, from, to);
    if (links.length === 1) this.take([r, target], ...links[0]);
    else if (links.length > 1) {
      const mend = this.layout.isMatrix
        ? 'give hospitals, centers and landfills ids that differ'
        : 'add a column "leg" that says collection or disposal';
      table.report(r, this.layout.isMatrix ? target : -1, `fits both legs; ${mend}`);
    } else if (!named && this.isPlace(from) && this.isPlace(to)) this.strays.push([r, target]);
    else this.reportUnknown([r, target], legs);
  }

  private reportUnknown([r, target]: Entry, legs: Leg[]): void {
    const { table, layout } = this;
    const [from, to] = this.ends([r, target]);
    const leg =
      legs.find((leg) => leg.from.index.find(from) >= 0) ?? legs.find((leg) => leg.to.index.find(to) >= 0) ?? legs[0];
    const isNews = (id: string, kind: string): boolean =>
      !layout.isMatrix || (!this.isPlace(id) && table.isFirst(kind));
    if (isNews(from, `from ${r}`)) leg.from.index.read(table, from, () => table.place(r, layout.from));
    if (isNews(to, `to ${target}`))
      leg.to.index.read(table, to, () => (layout.isMatrix ? table.headerPlace(target) : table.place(r, target)));
  }

  private take([r, target]: Entry, leg: Leg, link: number): void {
    const { table, layout } = this;
    const first = leg.cellOf(link);
    if (first) return table.report(r, layout.isMatrix ? target : -1, repeats(table, first[0], 'the same link'));
    leg.setCell(link, r, layout.isMatrix ? target : -1);
    const given: LinkField[] = [];
    for (const [field, c] of layout.fields(target)) {
      if (table.isBlank(r, c)) continue;
      const text = table.text(r, c);
      // A database writes NULL in every column of a pair that has no road.
      const isClosed =
        closes(field, text) || (leg.given.get('distanceKm')?.[link] === Infinity && closes('distanceKm', text));
      if (isClosed && field === 'distanceKm' && text.toLowerCase() !== CLOSED) this.noRoads++;
      const value = isClosed ? Infinity : amount(table, r, c)!;
      given.push(field);
      if (leg.has(field)) leg.column(field)[link] = value;
      else if (value !== 0 && !isClosed)
        table.report(r, c, `must be blank: a link from a center to a landfill has no ${field}`);
    }
    const closed = table.column('closed');
    const isSaid = !table.isBlank(r, closed);
    if (isSaid && keyword(table, r, closed, YES_OR_NO) === 'yes') leg.closed.push(link);
    const hasDistances = layout.isMatrix || table.column('distanceKm') >= 0;
    if (hasDistances && !isSaid && !given.includes('distanceKm') && !given.includes('cost'))
      this.blanks.push([r, target, leg]);
  }

  /** The way back stands in for a link that has no row. Other pairs are left out if a router can have written them. */
  private readStrays(): void {
    const { table, layout, strays } = this;
    const hasAllPairs = strays.some((entry) => {
      const [from, to] = this.ends(entry);
      return this.lists.some((list) => list.find(from) >= 0 && list.find(to) >= 0);
    });
    const isDistance = ([r, target]: Entry): boolean =>
      table.isBlank(r, table.column('closed')) &&
      layout.fields(target).every(([field, c]) => field === 'distanceKm' || table.isBlank(r, c));
    let [reversed, skipped] = [0, 0];
    for (const entry of strays) {
      const [from, to] = this.ends(entry);
      const [back] = this.linksOf(this.candidates, to, from);
      if (!hasAllPairs && !isDistance(entry)) this.reportUnknown(entry, this.candidates);
      else if (!back || back[0].cellOf(back[1])) skipped++;
      else {
        reversed++;
        this.take(entry, ...back);
      }
    }
    if (reversed > 0)
      table.warn(
        'reversed',
        table.name,
        `took the way back for ${counted(reversed, 'link')} with no distance of their own`,
      );
    if (skipped > 0)
      table.warn(
        'strays',
        table.name,
        `skipped ${counted(skipped, 'pair')}, since waste goes only from hospitals to centers and from centers to landfills`,
      );
  }

  private warnOfNoRoads(): void {
    const { table, layout } = this;
    if (this.noRoads > 0)
      table.warn(
        'closed',
        table.name,
        `closed ${counted(this.noRoads, 'link')} whose distance says that there is no road`,
      );
    const isEmpty = (r: number, target: number): boolean => layout.fields(target).every(([, c]) => table.isBlank(r, c));
    const hasAny = Object.values(this.legs).some(({ given }) => given.has('distanceKm'));
    const blanks = this.blanks.filter(
      ([r, target, leg]) => leg.given.has('distanceKm') || (hasAny && isEmpty(r, target)),
    );
    if (blanks.length === 0) return;
    const [[r, target], ...others] = blanks;
    const rows = [...new Set(others.map(([other]) => String(table.rowNumber(other))))];
    const more =
      others.length > 0
        ? `, as ${others.length > 1 ? 'are' : 'is'} ${others.length} more (row ${listed(rows, 10)})`
        : '';
    const place = table.place(r, layout.isMatrix ? target : table.column('distanceKm'));
    table.warn(
      'blank',
      place,
      `is blank among given distances${more}, so the straight line is taken; if there is no road, write NULL`,
    );
  }
}
