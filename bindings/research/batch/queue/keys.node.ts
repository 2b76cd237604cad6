import type { Redis } from 'ioredis';
import { BUILD, RELEASE } from '../release.node.js';
import type { Job } from '../types.js';

/** Each build has its own queue. */
export const SOLVER = `${RELEASE}+${BUILD}`;

/** The braces keep all keys on one shard of a hosted Redis, as BullMQ's scripts need. */
export const QUEUE = { prefix: 'medwaste', name: `{${SOLVER}}` } as const;

/** How long Redis keeps what nobody collects. */
export const KEEP_SECONDS = 7 * 24 * 3600;

/** BullMQ refuses ids that are all digits. A run that keeps its result has another answer than one that does not. */
export function jobId({ key, keepResults }: Job): string {
  return `${keepResults ? 'whole' : 'run'}-${key}`;
}

/** BullMQ's key for a job's id, or for one of its own lists. */
export const queueKey = (name: string): string => `${QUEUE.prefix}:${QUEUE.name}:${name}`;
export const networkKey = (digest: string): string => queueKey(`network:${digest}`);
export const answerKey = (id: string): string => queueKey(`answer:${id}`);

/** BullMQ's own keys never expire. Those that we never read are deleted, and the others get an expiry. */
export async function tidyQueue(redis: Redis): Promise<void> {
  await Promise.all([
    redis.del(['events', 'id', 'meta'].map(queueKey)),
    ...['wait', 'active', 'stalled', 'marker'].map((name) => redis.expire(queueKey(name), KEEP_SECONDS)),
  ]);
}
