import { isIP } from 'node:net';
import type { Redis, RedisOptions } from 'ioredis';
import { InputError, type Problem } from '../../../model/errors.js';

const CONNECT_MS = 10_000;
/** An answer to ioredis's `reconnectOnError`. */
const RECONNECT_AND_RESEND = 2;

export const FULL = 'Redis is full: it has reached its maxmemory';

/** An error of Redis in words for a notice. */
export function causeOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  return /\bOOM\b/.test(message) ? FULL : message || String(code);
}

/** The fields of one section of INFO. */
export async function serverInfo(redis: Redis, section: string): Promise<Record<string, string | undefined>> {
  return Object.fromEntries((await redis.info(section)).split(/\r?\n/).map((line) => line.split(':', 2)));
}

/** Rejects if the work takes longer. The timer alone does not keep the process alive. */
export function within<Value>(milliseconds: number, work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer in ${milliseconds / 1000} s`)), milliseconds).unref();
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export interface Connection {
  bullmq: typeof import('bullmq');
  /** Reconnects for ever, and holds commands back until it has. */
  redis: Redis;
  /** The address without its user and password. */
  place: string;
}

/** A bad address is never repeated in the message, as it may hold a password. */
function parseAddress(address: string): { place: string; options: RedisOptions } {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(address);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname) && !search && !hash) {
      const host = hostname.replace(/^\[|\]$/g, '');
      const options = {
        host,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        // Hosted services route by the server's name, which TLS forbids to be an IP address.
        tls: protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
      };
      return { place: `${protocol}//${hostname}:${options.port}${pathname}`, options };
    }
  } catch {
    // Refused below.
  }
  const form = 'redis://[[user]:password@]host[:port][/database], or rediss://… for TLS';
  throw new InputError({ place: 'the Redis address', cause: `must be ${form}; percent-encode signs in a password` });
}

async function loadPackages(): Promise<[typeof import('bullmq'), { Redis: typeof Redis }]> {
  try {
    // In this form a bundler lets them be absent.
    return [await import('bullmq'), await import('ioredis')];
  } catch (error) {
    if (!/MODULE_NOT_FOUND$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
    const cause = 'A queue needs two optional packages; install them beside medwaste: npm install bullmq ioredis';
    throw new InputError({ place: '', cause });
  }
}

/** Why this server cannot hold a queue, if it cannot. */
async function unfitness(redis: Redis): Promise<string | undefined> {
  const { redis_mode, server_mode: mode = redis_mode } = await serverInfo(redis, 'server');
  if (mode === 'cluster')
    return 'is in cluster mode, which the queue does not support; use a Redis with cluster mode off';
  if (mode === 'sentinel') return 'is a Sentinel; give the address of the primary that it watches';
  const { role } = await serverInfo(redis, 'replication');
  return role === 'slave' ? 'is a read-only replica; give the address of its primary' : undefined;
}

/** Connects, or fails at once with the cause. From then on, `onNotice` is told when the connection goes and comes. */
export async function connect(address: string, onNotice?: (notice: Problem) => void): Promise<Connection> {
  const { place, options } = parseAddress(address);
  const [bullmq, { Redis }] = await loadPackages();
  let state = 'starting' as 'starting' | 'up' | 'lost' | 'replica';
  const turn = (next: typeof state, cause: string): void => {
    if (state !== next) onNotice?.({ place, cause });
    state = next;
  };
  const redis = new Redis({
    ...options,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    disconnectTimeout: 100,
    retryStrategy: (attempt) =>
      state === 'starting' ? null : state === 'replica' ? 500 : Math.min(100 * attempt, 1000),
    // After a failover the old connection stays open to what is now a replica, and the address leads elsewhere.
    reconnectOnError({ message }) {
      if (state === 'starting' || !/\bREADONLY\b/.test(message)) return false;
      turn('replica', 'has become a read-only replica; connecting again until this address leads to a primary');
      return RECONNECT_AND_RESEND;
    },
  });
  const ready = new Promise((resolve, reject) => redis.on('error', reject).connect().then(resolve, reject));
  const refusal = await within(
    CONNECT_MS,
    ready.then(() => unfitness(redis)),
  ).catch((error) => `cannot connect to Redis: ${causeOf(error)}`);
  if (refusal !== undefined) {
    redis.disconnect();
    throw new InputError({ place, cause: refusal });
  }
  state = 'up';
  redis.on('reconnecting', () => state === 'up' && turn('lost', 'lost the connection; trying again'));
  redis.on('ready', async () => {
    if (!(await unfitness(redis).catch(causeOf))) turn('up', 'connected again');
  });
  return { bullmq, redis, place };
}
