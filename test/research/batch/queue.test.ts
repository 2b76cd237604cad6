import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { expect, onTestFinished, test } from 'vitest';
import { QueueExecutor } from '../../../bindings/research/batch/queue.node.js';
import { connect, QUEUE_NAME } from '../../../bindings/research/batch/redis.node.js';
import { medwaste, scratch } from '../../support/cli.js';
import { needProgram, PROJECT } from '../../support/needs.js';
import { answersIn, launch, recordsIn, start, until, withManifest } from './support.js';

const PASSWORD = 'sw0rd/fish';
const MANIFEST = {
  networks: [{ generate: { preset: 'city' } }, { generate: {} }],
  algorithms: ['ts', 'mgotsa'],
  seeds: 4,
  options: { evaluations: 3000 },
};
const RUNS = 16;

/** A loopback port that was ours a moment ago, and is closed now. */
async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const addressOf = (port, password = PASSWORD) => `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;

/** A server of the test's own, which keeps nothing on disk. */
async function startRedis(context, port) {
  const program = needProgram(context, 'redis-server');
  port ??= await closedPort();
  const server = launch(
    program,
    ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--requirepass', PASSWORD],
    scratch(),
  );
  await until(() => /Ready to accept/.test(server.output));
  const kill = () => server.child.kill('SIGKILL') && server.status;
  return { port, address: addressOf(port), kill };
}

async function watch(address) {
  const { redis } = await connect(address);
  onTestFinished(() => redis.disconnect());
  return new Queue(QUEUE_NAME, { connection: redis }).on('error', () => undefined);
}

/** Each worker has a folder of its own, and sees none of the batch's files. */
const startWorker = (address) => start(['worker', address, '--workers', '1', '--lease', '2'], scratch());
const startBatch = (address, cwd) => start(['batch', 'manifest.json', '--out', 'queued', '--queue', address], cwd);

function expectLocalAnswers(cwd) {
  expect(medwaste(['batch', 'manifest.json', '--out', 'local'], { cwd }).status).toBe(0);
  expect(answersIn(join(cwd, 'queued'))).toEqual(answersIn(join(cwd, 'local')));
}

test('of two workers one is killed in mid-run, and the results equal the local ones', async (context) => {
  const { address } = await startRedis(context);
  const [cwd, queue, doomed] = [withManifest(MANIFEST), await watch(address), startWorker(address)];
  const batch = startBatch(address, cwd);
  // Frozen while it holds a run, it cannot finish that run before it is killed.
  await until(async () => {
    if ((await queue.getActiveCount()) === 0) return false;
    doomed.child.kill('SIGSTOP');
    return (await queue.getActiveCount()) > 0 || !doomed.child.kill('SIGCONT');
  });
  const survivor = startWorker(address);
  await until(() => /ready for 1 run/.test(survivor.output));
  doomed.child.kill('SIGKILL');
  expect(await batch.status, batch.output).toBe(0);
  expect(recordsIn(join(cwd, 'queued'))).toHaveLength(RUNS);
  expectLocalAnswers(cwd);
  expect(await queue.getJobCountByTypes('waiting', 'active', 'completed', 'failed')).toBe(0);
  survivor.child.kill('SIGTERM');
  expect(await survivor.status).toBe(0);
  expect(batch.output + survivor.output).not.toContain('sw0rd');
});

test('Redis is restarted and forgets everything', async (context) => {
  const { address, port, kill } = await startRedis(context);
  const cwd = withManifest({ ...MANIFEST, seeds: 10 });
  const [worker, batch] = [startWorker(address), startBatch(address, cwd)];
  await until(() => recordsIn(join(cwd, 'queued')).length >= 2);
  await kill();
  await until(() => /lost the connection/.test(batch.output));
  expect(recordsIn(join(cwd, 'queued')).length).toBeLessThan(40);
  await startRedis(context, port);
  expect(await batch.status, batch.output).toBe(0);
  expectLocalAnswers(cwd);
  expect(worker.output).toMatch(/lost the connection[^]*connected again/);
  expect(batch.output + worker.output).not.toMatch(/sw0rd|\n +at /);
});

test('a killed batch finds the answers that arrived meanwhile; an interrupted one takes its runs back', async (context) => {
  const { address } = await startRedis(context);
  const [cwd, queue] = [withManifest(MANIFEST), await watch(address)];
  for (const [signal, left] of [
    ['SIGINT', 0],
    ['SIGKILL', RUNS],
  ]) {
    const batch = startBatch(address, cwd);
    await until(() => /waiting for a worker/.test(batch.output));
    batch.child.kill(signal);
    await batch.status;
    expect(await queue.getWaitingCount()).toBe(left);
  }
  const worker = startWorker(address);
  await until(async () => (await queue.getCompletedCount()) === RUNS);
  worker.child.kill('SIGTERM');
  await worker.status;
  expect(await startBatch(address, cwd).status).toBe(0);
  expect(recordsIn(join(cwd, 'queued'))).toHaveLength(RUNS);
});

test('when Redis stays away, a batch gives up and a worker can still be stopped', async (context) => {
  const { address, kill } = await startRedis(context);
  const worker = startWorker(address);
  await until(() => /ready for/.test(worker.output));
  const executor = await QueueExecutor.open(address, { outageSeconds: 0.5 });
  onTestFinished(() => executor.close());
  await kill();
  await expect(executor.run({ key: 'k', digest: 'd', options: {} }, '{}')).rejects.toThrow(/gave up on Redis/);
  worker.child.kill('SIGTERM');
  expect(await worker.status, worker.output).toBe(0);
});

test('a wrong password is named as the cause, and not printed', async (context) => {
  const { port } = await startRedis(context);
  const { status, stderr } = medwaste(['worker', addressOf(port, 'hunter2')]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot connect to Redis: WRONGPASS/)]);
  expect(stderr).not.toContain('hunter2');
});

test('Redis is unreachable', async () => {
  const port = await closedPort();
  const cwd = withManifest(MANIFEST);
  for (const args of [['worker'], ['batch', 'manifest.json', '--out', 'out', '--queue']]) {
    const { status, stderr } = medwaste([...args, addressOf(port)], { cwd });
    expect([status, stderr]).toEqual([
      2,
      `redis://127.0.0.1:${port}: cannot connect to Redis: connect ECONNREFUSED 127.0.0.1:${port}\n`,
    ]);
  }
  expect(readdirSync(cwd)).toEqual(['manifest.json']);
});

test('an address given without its flag is not repeated with its password', async () => {
  const { status, stderr } = medwaste(['batch', 'manifest.json', '--out', 'out', addressOf(await closedPort())]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^Unknown argument: …@127.0.0.1:\d+\n$/)]);
});

test('a malformed address is refused without being repeated', async () => {
  const port = await closedPort();
  for (const address of [
    `:secret@127.0.0.1:${port}`,
    `http://:secret@127.0.0.1:${port}`,
    `redis://127.0.0.1:${port}/secret`,
  ]) {
    await expect(connect(address)).rejects.toThrow(/^the Redis address: must be(?!.*secret)/);
  }
});

test('without the optional packages, a queue says what to install and a local batch works', async () => {
  const cwd = withManifest({ networks: [{ generate: {} }], algorithms: ['ts'], options: { evaluations: 10 } });
  for (const path of ['dist/bindings', 'dist/cli', 'dist/wasm', 'package.json'])
    cpSync(join(PROJECT, path), join(cwd, path), { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  for (const name of readdirSync(join(PROJECT, 'node_modules'))) {
    if (name !== 'bullmq' && name !== 'ioredis')
      symlinkSync(join(PROJECT, 'node_modules', name), join(cwd, 'node_modules', name));
  }
  const run = (...args) => launch(process.execPath, ['dist/cli/main.js', ...args], cwd);
  const worker = run('worker', addressOf(await closedPort()));
  expect([await worker.status, worker.output]).toEqual([2, expect.stringMatching(/npm install bullmq ioredis\n$/)]);
  expect(await run('batch', 'manifest.json', '--out', 'out').status).toBe(0);
});
