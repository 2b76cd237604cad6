import { InputError, type Problem } from '../../model/errors.js';
import type { ByteSource, TableOptions } from '../tables/options.js';
import type { Sheet } from '../tables/sheets.js';
import { importLinks } from './links.js';
import { mappingProblems, type Importable, type Mapping } from './mapping.js';
import { importPlaces } from './places.js';
import { importWaste } from './waste.js';

export interface Imported {
  sheet: Sheet;
  /** The rows that cannot be used, each with its first fault. */
  skipped: Problem[];
  /** How many rows `where` left out. */
  filtered: number;
}

/** Makes one of a network's tables from any list. */
export async function importList(
  file: ByteSource,
  name: Importable,
  mapping: Mapping,
  options: TableOptions = {},
): Promise<Imported> {
  const problems = mappingProblems(name, mapping);
  if (problems.length > 0) throw new InputError(problems);
  const [{ table, skipped }, sheet] = await (name === 'waste'
    ? importWaste(file, mapping, options)
    : name === 'links'
      ? importLinks(file, mapping, options)
      : importPlaces(file, name, mapping, options));
  table.check();
  return { sheet, skipped, filtered: table.filtered };
}
