import { InputError } from '../../../model/errors.js';
import { printable, quoted } from '../../../model/format.js';
import type { Batch, Cell, NamedBytes } from '../options.js';
import { cellFormats } from './formats.js';
import { rowsOf, stringText, type Shared } from './worksheet.js';
import { attribute, contents, tags, xmlText } from './xml.js';
import { partName, xmlParts } from './zip.js';

const BATCH_ROWS = 5000;

interface Relation {
  id?: string;
  type?: string;
  path: string;
}

function damaged(place: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const reason = error instanceof RangeError ? '' : ` (${printable(String((error as Error).message).slice(0, 120))})`;
  return new InputError({
    place,
    cause: `is damaged or is not an .xlsx workbook${reason}; open it and save it again as .xlsx`,
  });
}

/** An .xlsx file. A sheet is unpacked only when its rows are asked for. */
export class Workbook {
  readonly name: string;
  private readonly parts: Map<string, () => Uint8Array>;
  private readonly sheetPaths = new Map<string, string>();
  private readonly shared: Shared;
  private readonly date1904: boolean;

  constructor(file: NamedBytes) {
    this.name = file.name;
    try {
      this.parts = xmlParts(file);
      const main = this.relationsOf('').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
      const [book, relations] = [this.xml(main), this.relationsOf(main)];
      const isSet = (element: string, name: string): boolean =>
        tags(book, element).some((tag) => ['1', 'true'].includes(attribute(tag, name) ?? ''));
      const common = (wanted: string): string => {
        const relation = relations.find(({ type, path }) => type === wanted && this.parts.has(path));
        return relation ? this.xml(relation.path) : '';
      };
      this.date1904 = isSet('workbookPr', 'date1904');
      this.shared = {
        strings: contents(common('sharedStrings'), 'si').map(stringText),
        formats: cellFormats(common('styles'), this.date1904),
        stale: isSet('calcPr', 'fullCalcOnLoad'),
      };
      const paths = new Map(relations.filter(({ type }) => type === 'worksheet').map(({ id, path }) => [id, path]));
      for (const tag of tags(book, 'sheet')) {
        const path = paths.get(attribute(tag, 'id'));
        if (path) this.sheetPaths.set(attribute(tag, 'name') ?? '', path);
      }
      if (this.sheetPaths.size === 0) throw new Error('it has no sheets');
    } catch (error) {
      throw damaged(file.name, error);
    }
  }

  get sheets(): string[] {
    return [...this.sheetPaths.keys()];
  }

  placeOf(sheet: string): string {
    return `${this.name}, sheet ${quoted(sheet)}`;
  }

  /** A sheet's rows in at least one batch. Dates come in ISO form; an error such as #N/A comes as that text. */
  *batches(sheet: string): Generator<Batch> {
    const origin = { name: this.placeOf(sheet), date1904: this.date1904 };
    try {
      let rows: Cell[][] = [];
      for (const row of rowsOf(origin.name, this.xml(this.sheetPaths.get(sheet)!), this.shared)) {
        if (rows.push(row) < BATCH_ROWS) continue;
        yield { ...origin, rows };
        rows = [];
      }
      yield { ...origin, rows };
    } catch (error) {
      throw damaged(origin.name, error);
    }
  }

  private xml(path: string): string {
    if (!this.parts.has(path)) throw new Error(`it has no ${path}`);
    return xmlText(this.parts.get(path)!());
  }

  /** Parts may have any names, and are found by these relations (ECMA-376 part 2). The package's own path is empty. */
  private relationsOf(path: string): Relation[] {
    const list = path.replace(/[^/]*$/, '_rels/$&.rels');
    if (path === '' && !this.parts.has(list)) return [];
    return tags(this.xml(list), 'Relationship')
      .filter((tag) => attribute(tag, 'TargetMode') !== 'External')
      .map((tag) => ({
        id: attribute(tag, 'Id'),
        type: attribute(tag, 'Type')?.split('/').at(-1),
        path: partName(attribute(tag, 'Target') ?? '', path),
      }));
  }
}
