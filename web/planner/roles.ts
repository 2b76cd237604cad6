import { InputError } from '../../bindings/model/errors.js';
import { defaultModel } from '../../bindings/forecast/index.js';
import { surveySpec } from '../../bindings/forecast/rows.js';
import { isZip } from '../../bindings/files/tables/encoding.js';
import { isJson } from '../../bindings/files/json.js';
import { stemOf, tableNamed } from '../../bindings/files/network/names.js';
import type { TableName } from '../../bindings/files/network/schema.js';
import type { NamedBytes } from '../../bindings/files/tables/options.js';
import { batchesOf, growTable } from '../../bindings/files/tables/read.js';
import { Workbook } from '../../bindings/files/tables/xlsx/workbook.js';

/** `whole` is a network in one file; a table's name, one table of a network. */
export type Role = 'whole' | TableName | 'survey' | 'model' | 'unknown';

const SURVEY_NAME = /survey|symptom|questionnaire|patient/i;

/** The answer, or undefined for a file that is too broken to tell; its reader will say why. */
export async function unlessBroken<Value>(ask: () => Value | Promise<Value>): Promise<Value | undefined> {
  try {
    return await ask();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function hasSurveyColumns(file: NamedBytes): Promise<boolean> {
  const model = defaultModel();
  // Only the header matters here, and any code page will do for it.
  const [spec, options] = [surveySpec(model), { encoding: 'windows-1252' }];
  for await (const table of growTable(batchesOf(file, spec, options), spec, options)) {
    const has = (name: string): boolean => table.column(name) >= 0;
    return has('hospital') && ['patients', 'count', ...model.inputs.map(({ name }) => name)].some(has);
  }
  return false;
}

/** What a file is for, by its name, its sheets or its columns. */
export async function roleOf(file: NamedBytes, asSurvey: boolean): Promise<Role> {
  if (/\.fis$/i.test(file.name)) return 'model';
  if (asSurvey) return 'survey';
  if (isJson(file)) return 'whole';
  const workbook = isZip(file.bytes) ? await unlessBroken(() => new Workbook(file)) : undefined;
  const sheets = workbook?.sheets.flatMap((sheet) => tableNamed(sheet) ?? []) ?? [];
  if (sheets.length > 1) return 'whole';
  const table = tableNamed(stemOf(file.name));
  if (table) return table;
  if (SURVEY_NAME.test(file.name) || (await unlessBroken(() => hasSurveyColumns(file)))) return 'survey';
  return sheets[0] ?? (isZip(file.bytes) || /\.(xls[a-z]?|ods)$/i.test(file.name) ? 'whole' : 'unknown');
}
