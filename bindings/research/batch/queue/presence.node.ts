// Workers announce themselves in the database that they serve. Redis's own list of clients would not do: it covers
// all databases, and hosted services refuse it.
import type { Redis } from 'ioredis';

export interface Presence {
  id: string;
  /** Its release and build. */
  solver: string;
  /** Runs at a time. */
  slots: number;
}

/** A sorted set of the workers of all builds, each with the second at which it counts as gone. */
const KEY = 'medwaste:workers';
const GONE_AFTER_SECONDS = 10;

/** The clock is that of Redis, since the machines' clocks may differ. */
const DROP_GONE = `
  local now = redis.call('TIME')[1]
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)`;

export async function announce(redis: Redis, worker: Presence): Promise<void> {
  const script = `${DROP_GONE}
    redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
    redis.call('EXPIRE', KEYS[1], ARGV[2])`;
  await redis.eval(script, 1, KEY, JSON.stringify(worker), GONE_AFTER_SECONDS);
}

export async function withdraw(redis: Redis, worker: Presence): Promise<void> {
  await redis.zrem(KEY, JSON.stringify(worker));
}

export async function workersPresent(redis: Redis): Promise<Presence[]> {
  const members = await redis.eval(`${DROP_GONE} return redis.call('ZRANGE', KEYS[1], 0, -1)`, 1, KEY);
  return (members as string[]).map((member) => JSON.parse(member));
}
