import type { Redis, RedisOptions } from 'ioredis';
import { InputError, type Problem } from '../../model/errors.js';
import { RELEASE } from './release.node.js';

/** Each release has its own queue, since only the same code gives the same plans for a seed. */
export const QUEUE_NAME = `medwaste-${RELEASE}`;

/** How long Redis keeps what nobody collects. */
export const KEEP_SECONDS = 7 * 24 * 3600;

/** What a worker answers if Redis has lost a job's network. */
export const NETWORK_LOST = 'the network is not in Redis';

const CONNECT_MS = 5000;

export function networkKey(digest: string): string {
  return `${QUEUE_NAME}:network:${digest}`;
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
        tls: protocol === 'rediss:' ? { host } : undefined,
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
    return await Promise.all([import('bullmq'), import('ioredis')]);
  } catch (error) {
    if (!/MODULE_NOT_FOUND$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
    const cause = 'A queue needs two optional packages; install them beside medwaste: npm install bullmq ioredis';
    throw new InputError({ place: '', cause });
  }
}

/** Connects, or fails at once with the cause. From then on, `onNotice` is told when the connection goes and comes. */
export async function connect(address: string, onNotice?: (notice: Problem) => void): Promise<Connection> {
  const { place, options } = parseAddress(address);
  const [bullmq, { Redis }] = await loadPackages();
  let established = false;
  const redis = new Redis({
    ...options,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    disconnectTimeout: 100,
    retryStrategy: (attempt) => (established ? Math.min(100 * attempt, 1000) : null),
  });
  try {
    const ready = new Promise((resolve, reject) => redis.on('error', reject).connect().then(resolve, reject));
    await within(CONNECT_MS, ready);
  } catch (error) {
    redis.disconnect();
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError({ place, cause: `cannot connect to Redis: ${message || code}` });
  }
  established = true;
  let up = true;
  const turn = (now: boolean, cause: string) => (): void => {
    if (up !== now) onNotice?.({ place, cause });
    up = now;
  };
  redis.on('reconnecting', turn(false, 'lost the connection; trying again'));
  redis.on('ready', turn(true, 'connected again'));
  return { bullmq, redis, place };
}
