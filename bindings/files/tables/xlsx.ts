import { strFromU8, strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError } from '../../model/errors.js';
import { printable, quoted } from '../../model/format.js';
import type { Cell, NamedBytes } from './options.js';
import { slabsOf, tellingFormats, type Formats, type Slab } from './slabs.js';
import { attribute, tags } from './xml.js';
import { xmlParts } from './zip.js';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function toCell(value: unknown): Cell {
  if (typeof value === 'string' || (typeof value === 'number' && Number.isFinite(value))) return value;
  if (!(value instanceof Date)) return String(value ?? '');
  const toSeconds = new Date(Math.round(value.getTime() / 1000) * 1000);
  return toSeconds.toJSON()?.replace(/T00:00:00.000Z|.000Z/, '') ?? '#DATE';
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
  /** The styles and the shared strings. */
  private readonly common: Record<string, Uint8Array> = {};
  private formats: Formats = [];
  private readonly date1904: boolean;

  constructor(file: NamedBytes) {
    this.name = file.name;
    try {
      this.parts = xmlParts(file);
      const book = strFromU8(this.unpack('xl/workbook.xml'));
      this.date1904 = /date1904=["'](?:1|true)/.test(book);
      const paths = this.readRelations();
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
  async *batches(sheet: string): AsyncGenerator<{ name: string; rows: Cell[][] }> {
    const name = this.placeOf(sheet);
    const commonSize = Object.values(this.common).reduce((size, part) => size + part.length, 0);
    try {
      let [slabs, size]: [Slab[], number] = [[], 0];
      for (const slab of slabsOf(name, strFromU8(this.unpack(this.sheetPaths.get(sheet)!)), this.formats)) {
        slabs.push(slab);
        // Each batch parses the shared strings again, so it must outweigh them for the time to stay linear.
        if ((size += slab.xml.length) < 4 * commonSize) continue;
        yield { name, rows: await this.parse(slabs) };
        [slabs, size] = [[], 0];
      }
      if (slabs.length > 0) yield { name, rows: await this.parse(slabs) };
    } catch (error) {
      throw damaged(name, error);
    }
  }

  private unpack(path: string): Uint8Array {
    if (!this.parts.has(path)) throw new Error(`it has no ${path}`);
    return this.parts.get(path)!();
  }

  /** Unpacks the common parts, and returns the path of each worksheet by its id. */
  private readRelations(): Map<string | undefined, string> {
    const paths = new Map<string | undefined, string>();
    for (const tag of tags(strFromU8(this.unpack('xl/_rels/workbook.xml.rels')), 'Relationship')) {
      const path = `xl/${attribute(tag, 'Target')}`.replace('xl//', '');
      const type = attribute(tag, 'Type')?.split('/').at(-1);
      if (type === 'worksheet') paths.set(attribute(tag, 'Id'), path);
      if ((type !== 'styles' && type !== 'sharedStrings') || !this.parts.has(path)) continue;
      const part = (this.common[`xl/${type}.xml`] = this.unpack(path));
      if (type === 'styles') this.formats = tellingFormats(strFromU8(part));
    }
    return paths;
  }

  /** Hands the slabs to the library as the sheets of one workbook. */
  private async parse(slabs: Slab[]): Promise<Cell[][]> {
    const each = (xml: (i: number) => string): string => slabs.map((_, i) => xml(i)).join('');
    const sheets = each((i) => `<sheet name="s${i}" r:id="r${i}"/>`);
    const relations = each((i) => `<Relationship Id="r${i}" Type="${RELATIONS}/worksheet" Target="s${i}.xml"/>`);
    const parts = {
      ...this.common,
      'xl/workbook.xml': strToU8(
        `<workbook><workbookPr date1904="${Number(this.date1904)}"/><sheets>${sheets}</sheets></workbook>`,
      ),
      'xl/_rels/workbook.xml.rels': strToU8(`<Relationships>${relations}</Relationships>`),
      ...Object.fromEntries(slabs.map(({ xml }, i) => [`xl/s${i}.xml`, strToU8(xml)])),
    };
    const parsed = await readXlsxFile(zipSync(parts, { level: 0 }).buffer as ArrayBuffer, { trim: false });
    return parsed.flatMap(({ data }, i) => Array.from({ length: slabs[i].rows }, (_, r) => data[r]?.map(toCell) ?? []));
  }
}
