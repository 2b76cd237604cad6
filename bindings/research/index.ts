// `medwaste/research` in a page. Node gets index.node.ts, which adds batches and studies.
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network/types.js';
import { Validator, writtenPath } from '../model/validator.js';
import { generateNetwork as generate } from './generate/index.js';
import { toRecipe, type GenerateOptions } from './generate/options.js';

export type { GenerateOptions };

/** A synthetic network. The same options give the same network on any machine. */
export function generateNetwork(options: GenerateOptions = {}): Network {
  const validator = new Validator((path) => writtenPath(path) || 'options');
  if (validator.fields([], options)) validator.onlyFields([], options, Object.keys(toRecipe({})));
  if (validator.problems().length > 0) throw new InputError(validator.problems());
  return generate(options);
}
