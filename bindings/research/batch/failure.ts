import type { Failure } from './types.js';
import { InputError } from '../../model/errors.js';

export function toFailure(error: unknown): Failure {
  const badInput = error instanceof InputError;
  return { error: badInput ? error.message : String(error), badInput };
}
