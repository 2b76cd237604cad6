// Servers of the tests' own, all on loopback.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { medwaste, scratch } from '../../support/cli.js';
import { needProgram } from '../../support/needs.js';
import { answersIn, launch, saying, start } from './support.js';

const PASSWORD = 'sw0rd/fish';

export const MANIFEST = {
  networks: [{ generate: { preset: 'city' } }, { generate: {} }],
  algorithms: ['ts', 'mgotsa'],
  seeds: 4,
  options: { evaluations: 100 },
};
export const RUNS = 16;

/** A loopback port that was ours a moment ago, and is closed now. */
export async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export const addressOf = (port, password = PASSWORD) => `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;

/** A server that keeps nothing on disk, and a client for it. */
export async function startRedis(context, { port, flags = [] } = {}) {
  const program = needProgram(context, 'redis-server');
  port ??= await closedPort();
  const usual = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--requirepass', PASSWORD];
  const server = launch(program, [...usual, ...flags], scratch());
  await saying(server, /Ready to accept/);
  const redis = new Redis({ host: '127.0.0.1', port, password: PASSWORD, lazyConnect: true }).on(
    'error',
    () => undefined,
  );
  onTestFinished(() => redis.disconnect());
  return { port, redis, address: addressOf(port), kill: () => server.child.kill('SIGKILL') && server.status };
}

/**
 * Passes new connections on to the port `target`. After `answers` answers, it swallows the rest of the connection that
 * brings the next one: that worker then holds a run for as long as a test needs.
 */
export async function relay(target, { answers = Infinity, tls, name } = {}) {
  const state = { target, holding: false };
  const sockets = [];
  const pass = (client) => {
    if (name && client.servername !== name) return client.destroy();
    const redis = connect(state.target, '127.0.0.1');
    let held = false;
    client.on('data', (bytes) => {
      if (!state.holding && bytes.includes(':answer:') && answers-- === 0) held = state.holding = true;
      if (!held) redis.write(bytes);
    });
    redis.pipe(client);
    sockets.push(client, redis);
    for (const socket of [client, redis]) {
      socket.on('error', () => undefined).on('close', () => [client, redis].forEach((end) => end.destroy()));
    }
  };
  const server = (tls ? createTlsServer(tls, pass) : createServer(pass)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return Object.assign(state, { address: addressOf(server.address().port) });
}

/** Each worker has a folder of its own, and sees none of the batch's files. */
export const startWorker = (address, flags = [], options = {}) =>
  start(['worker', address, '--workers', '1', ...flags], scratch(), options);

export const startBatch = (address, cwd, options = {}) =>
  start(['batch', 'manifest.json', '--out', 'queued', '--queue', address], cwd, options);

export function expectLocalAnswers(cwd) {
  expect(medwaste(['batch', 'manifest.json', '--out', 'local'], { cwd }).status).toBe(0);
  expect(answersIn(join(cwd, 'queued'))).toEqual(answersIn(join(cwd, 'local')));
}

/** The keys of networks and answers. */
export const dataIn = async (redis) => (await redis.keys('*')).filter((key) => /:(network|answer):/.test(key));
