import { parseHTML } from 'linkedom';
import { formatNumber } from '../../model/format.js';
import { cellsOf } from './text.js';
import type { Figure, Study, Table } from './types.js';
import { drawPanel, drawSwatch } from './charts.js';

const STYLE = `
body { margin: 0 auto; max-width: 1160px; padding: 20px 12px; background: #f1f4f7; color: #17212b;
  font: 14px/1.45 system-ui, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 24px; }
h2 { margin: 0; font-size: 16px; }
header > p, section > p { margin: 4px 0 10px; color: #55616e; }
section { margin: 14px 0; padding: 16px; background: #fff; border: 1px solid #d9dfe5; border-radius: 8px; }
ul { margin: 8px 0 0; padding-left: 20px; }
.panels, .legend { display: flex; flex-wrap: wrap; gap: 12px 16px; margin-top: 8px; }
.legend span { display: flex; align-items: center; gap: 3px; }
figure { margin: 0; max-width: 100%; break-inside: avoid; align-self: end; }
figcaption { max-width: 340px; font-weight: 600; }
svg { display: block; max-width: 100%; height: auto; }
.wide, .scroll { overflow-x: auto; }
.wide svg { max-width: none; }
table { margin-top: 8px; border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap; }
th, td { padding: 3px 9px; text-align: left; }
thead { border-bottom: 2px solid #8793a0; }
.first { border-top: 1px solid #d9dfe5; }
.number { text-align: right; }
@media print { body { background: none; } section { border: 0; padding: 0; } .wide svg { max-width: 100%; } }`;

const SHELL = `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,"><style>${STYLE}</style></head><body></body></html>`;

type Child = Element | string | undefined | false;

/** Builds a page from elements and text nodes only, so that no name from a user's file is read as markup. */
class Page {
  readonly document: Document = parseHTML(SHELL).document;

  /** `tag` may have a class: `div.panels`. */
  element(tag: string, ...children: Child[]): Element {
    const [name, className] = tag.split('.');
    const element = this.document.createElement(name);
    if (className) element.className = className;
    for (const child of children) if (child) element.append(child);
    return element;
  }

  section(title: string, note: string | undefined, ...children: Child[]): Element {
    return this.element('section', this.element('h2', title), note && this.element('p', note), ...children);
  }

  figure({ title, note, series = [], panels }: Figure): Element {
    const keys = series.map((name, i) => this.element('span', drawSwatch(this.document, i), name));
    const charts = panels.map((panel) =>
      this.element(
        panel.kind === 'bars' ? 'figure.wide' : 'figure',
        panel.title && this.element('figcaption', panel.title),
        ...drawPanel(this.document, panel, series),
      ),
    );
    return this.section(
      title,
      note,
      keys.length > 1 && this.element('div.legend', ...keys),
      this.element('div.panels', ...charts),
    );
  }

  table(table: Table): Element {
    const rows = cellsOf(table);
    const headings = Object.values(table.columns);
    const kinds = headings.map((_, c) => (rows.some((row) => typeof row[c] === 'number') ? '.number' : ''));
    const head = this.element('tr', ...headings.map((heading, c) => this.element(`th${kinds[c]}`, heading)));
    const body = this.element('tbody');
    for (const [r, row] of rows.entries()) {
      const cells = row.map((cell, c) =>
        this.element(`td${kinds[c]}`, typeof cell === 'number' ? formatNumber(cell) : cell),
      );
      body.append(this.element(row[0] === rows[r - 1]?.[0] ? 'tr' : 'tr.first', ...cells));
    }
    return this.section(
      table.title,
      table.note,
      this.element('div.scroll', this.element('table', this.element('thead', head), body)),
    );
  }
}

/** A study as one HTML file, with no script and nothing to fetch. */
export function studyPage({ title, method, findings, figures, tables }: Study): string {
  const page = new Page();
  // A title's text is written out unescaped.
  page.document.head.append(
    page.element(
      'title',
      title.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`),
    ),
  );
  page.document.body.append(
    page.element('header', page.element('h1', title), page.element('p', method)),
    page.section('Findings', undefined, page.element('ul', ...findings.map((finding) => page.element('li', finding)))),
    ...figures.map((figure) => page.figure(figure)),
    ...[undefined, 'page']
      .flatMap((kind) => tables.filter(({ shown }) => shown === kind))
      .map((table) => page.table(table)),
  );
  return page.document.toString();
}
