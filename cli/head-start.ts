// A thread takes about as long to start as the command takes to read its flags and its network. Under a short time
// limit that is much of the search, so both begin together. A wrong guess here costs only an idle thread.
import { usableCores } from '../bindings/platform/limits.node.js';
import { WORTH_A_WORKER_MILLISECONDS } from '../bindings/platform/types.js';
import { startSpareThread } from '../bindings/platform/threads.node.js';

const [command, ...args] = process.argv.slice(2).flatMap((arg) => arg.split('='));
const valueOf = (flag: string): string | undefined => args.find((_, i) => args[i - 1] === flag);

const wantsThread =
  command === 'solve' &&
  1000 * Number(valueOf('--time-limit')) >= WORTH_A_WORKER_MILLISECONDS &&
  valueOf('--algorithm') !== 'exact' &&
  valueOf('--threads') !== '1';

if (wantsThread && usableCores() > 1) startSpareThread();
