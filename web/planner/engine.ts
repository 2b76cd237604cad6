import { wrap, type Remote } from 'comlink';
import { InputError } from '../../bindings/model/errors.js';
import type { Answer, Jobs } from './worker.js';

const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
const jobs = wrap<Jobs>(worker);

const broken = new Promise<never>((_, reject) => {
  worker.addEventListener('error', ({ message }) => reject(new Error(message || 'its worker could not start')));
});
broken.catch(() => undefined);

/** Has the page's worker do a job, and throws its InputError here. */
export async function inWorker<Value>(call: (jobs: Remote<Jobs>) => Promise<Answer<Value>>): Promise<Value> {
  const answer = await Promise.race([call(jobs), broken]);
  if ('problems' in answer) throw new InputError(answer.problems);
  return answer.value;
}

export function stopSolving(): void {
  void jobs.stop();
}
