import type { Failure } from '../../batch/types.js';
import { InputError } from '../../errors.js';

export function toFailure(error: unknown): Failure {
  const badInput = error instanceof InputError;
  return { error: badInput ? error.message : String(error), badInput };
}
