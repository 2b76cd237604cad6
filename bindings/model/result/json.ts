import type { Result } from './types.js';

/** Smaller chunks would each cost a write. */
const CHUNK_LENGTH = 1 << 20;

/** A result as JSON text in chunks, a plan on each line. Only one plan's periods are held at a time. */
export function* resultJson({ plans, ...head }: Result): Generator<string> {
  let chunk = `${JSON.stringify(head).slice(0, -1)},"plans":[`;
  for (const [i, plan] of plans.entries()) {
    chunk += `${i > 0 ? ',' : ''}\n${JSON.stringify(plan)}`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield `${chunk}\n]}\n`;
}
