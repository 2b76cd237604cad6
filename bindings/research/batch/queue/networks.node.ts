import type { Redis } from 'ioredis';
import { formatNumber } from '../../../model/format.js';
import type { Failure } from '../types.js';
import { KEEP_SECONDS, networkKey } from './keys.node.js';
import { serverInfo } from './redis.node.js';

interface Held {
  text: string;
  /** The jobs that still need it. */
  jobs: number;
  sent: boolean;
}

/** How far networks are sent ahead of the workers' need. */
const AHEAD_BYTES = 32e6;

/** In bytes. Without `maxmemory`, both are Infinity. */
export async function memoryOf(redis: Redis): Promise<{ free: number; most: number }> {
  const { maxmemory, used_memory, used_memory_startup = 0 } = await serverInfo(redis, 'memory');
  const limit = Number(maxmemory) || Infinity;
  return { free: limit - Number(used_memory ?? 0), most: limit - Number(used_memory_startup) };
}

/** The networks of a batch's pending jobs. Each is in Redis only from its first job's turn until its last answer. */
export class Networks {
  /** Of all that are held here. */
  bytes = 0;
  private sentBytes = 0;
  private readonly held = new Map<string, Held>();
  private readonly unused = new Set<string>();

  constructor(private readonly redis: Redis) {}

  hold(digest: string, text: string): void {
    const held = this.held.get(digest) ?? { text, jobs: 0, sent: false };
    if (held.jobs++ === 0) this.bytes += text.length;
    this.held.set(digest, held);
    this.unused.delete(digest);
  }

  drop(digest: string): void {
    const held = this.held.get(digest)!;
    if (--held.jobs > 0) return;
    this.held.delete(digest);
    this.unused.add(digest);
    this.bytes -= held.text.length;
    if (held.sent) this.sentBytes -= held.text.length;
  }

  /**
   * Makes sure that Redis has a network. False if it should wait: a batch takes at most half of the memory that is
   * open to it, which leaves room for the answers and for other batches. `needed` says that a worker is idle for it.
   */
  async send(digest: string, needed: boolean): Promise<boolean | Failure> {
    const held = this.held.get(digest)!;
    const size = held.text.length;
    if (!(await this.redis.expire(networkKey(digest), KEEP_SECONDS))) {
      const { free, most } = await memoryOf(this.redis);
      if (size > most) {
        const error = `the network takes ${formatNumber(size / 1e6, 3)} MB, more than Redis can hold; raise its maxmemory`;
        return { error, badInput: true };
      }
      const share = Math.min(free - size, needed ? Infinity : AHEAD_BYTES);
      if (!held.sent && this.sentBytes > 0 && this.sentBytes + size > share) return false;
      await this.redis.set(networkKey(digest), held.text, 'EX', KEEP_SECONDS);
    }
    if (!held.sent) this.sentBytes += size;
    return (held.sent = true);
  }

  /** Deletes from Redis those that no job needs. Another batch that needs one sends it again. */
  async release(): Promise<void> {
    const digests = [...this.unused];
    if (digests.length > 0) await this.redis.del(digests.map(networkKey));
    for (const digest of digests) this.unused.delete(digest);
  }
}
