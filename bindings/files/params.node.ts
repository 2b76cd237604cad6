import { InputError } from '../model/errors.js';
import { paramProblems, type Params } from '../model/params.js';
import { Validator, writtenPath } from '../model/validator.js';
import { readJsonFile } from './load.node.js';

/** Reads `{ "version": 1, "goa"?: {…}, "ts"?: {…}, "mgotsa"?: {…} }`. */
export async function loadParams(path: string): Promise<Params> {
  const json = await readJsonFile(path);
  const validator = new Validator((at) => (at.length > 0 ? `${path}, ${writtenPath(at)}` : path));
  if (!validator.fields([], json) || !validator.readableVersion(json)) throw new InputError(validator.problems());
  const params = Object.fromEntries(Object.entries(json).filter(([key]) => key !== 'version'));
  const problems = [
    ...validator.problems(),
    ...paramProblems(params).map(({ place, cause }) => ({ place: `${path}, ${place.replace('params.', '')}`, cause })),
  ];
  if (problems.length > 0) throw new InputError(problems);
  return params;
}
