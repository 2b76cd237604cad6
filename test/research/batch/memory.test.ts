// What a batch keeps in Redis, and for how long.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { QueueExecutor } from '../../../bindings/research/batch/queue/executor.node.js';
import { KEEP_SECONDS, queueKey } from '../../../bindings/research/batch/queue/keys.node.js';
import { dataIn, expectLocalAnswers, MANIFEST, RUNS, startBatch, startRedis, startWorker } from './redis.js';
import { recordsIn, saying, until, withManifest } from './support.js';

const limitedTo = (megabytes) => ({ flags: ['--maxmemory', `${megabytes}mb`, '--maxmemory-policy', 'noeviction'] });
const waiting = (redis) => redis.llen(queueKey('wait'));

/** So many networks, each of about `kilobytes`, and quick to solve. */
function manyNetworks(count, kilobytes) {
  const network = {
    version: 1,
    name: 'x'.repeat(1000 * kilobytes),
    periods: ['1'],
    hospitals: [{ id: 'H', waste: [1] }],
    centers: [{ id: 'E', kind: 'existing', capacity: 1000 }],
    landfills: [{ id: 'D' }],
  };
  const variations = Array.from({ length: count }, (_, i) => ({ name: `${i}`, scale: { waste: 1 + i } }));
  return withManifest({ networks: [{ name: 'wide', network }], variations, options: { weights: [1, 0, 0] } });
}

test('a finished batch leaves nothing of its data', async (context) => {
  const { address, redis } = await startRedis(context);
  const cwd = withManifest({ ...MANIFEST, keepResults: true });
  const [worker, batch] = [startWorker(address), startBatch(address, cwd)];
  expect(await batch.status, batch.output).toBe(0);
  expectLocalAnswers(cwd);
  expect(await dataIn(redis)).toEqual([]);
  expect(JSON.stringify(await redis.xrange(queueKey('events'), '-', '+'))).not.toMatch(/plans/);
  worker.child.kill('SIGTERM');
  await worker.status;
  // These hold a number each, and expire.
  const left = (await redis.keys('*')).filter((key) => !/:(marker|stalled-check)$/.test(key));
  expect(left).toEqual([]);
});

test('all that a killed batch leaves expires, and a job that has expired does no harm', async (context) => {
  const { address, redis } = await startRedis(context);
  const cwd = withManifest(MANIFEST);
  const batch = startBatch(address, cwd);
  await saying(batch, /waiting for a worker/);
  batch.child.kill('SIGKILL');
  await batch.status;
  const expectExpiry = async () => {
    const keys = await redis.keys('*');
    expect(keys.length).toBeGreaterThan(RUNS);
    for (const key of keys) expect(await redis.ttl(key), key).toSatisfy((ttl) => ttl !== -1 && ttl <= KEEP_SECONDS);
  };
  await expectExpiry();
  await redis.del(queueKey(await redis.lindex(queueKey('wait'), -1)));
  const worker = startWorker(address);
  await until(async () => (await redis.keys('*:answer:*')).length === RUNS - 1);
  worker.child.kill('SIGTERM');
  await worker.status;
  expect(worker.output).toMatch(/^.*ready for.*\nStopped after 15 runs.\n$/);
  await expectExpiry();
});

test('networks that together outgrow Redis are sent in turn, and a killed batch blocks no other', async (context) => {
  const { address, redis } = await startRedis(context, limitedTo(8));
  const killed = startBatch(address, manyNetworks(60, 600));
  await saying(killed, /waiting for a worker/);
  killed.child.kill('SIGKILL');
  expect(await waiting(redis)).toBeGreaterThan(1);
  const cwd = manyNetworks(60, 158);
  const [worker, batch] = [startWorker(address), startBatch(address, cwd)];
  expect(await batch.status, batch.output + worker.output).toBe(0);
  expect(recordsIn(join(cwd, 'queued'))).toHaveLength(60);
  expect(await redis.info('errorstats')).not.toMatch(/OOM/);
});

test('answers are collected while nothing can be sent, and the batch goes on when there is room', async (context) => {
  const { address, redis } = await startRedis(context);
  const cwd = withManifest({ ...MANIFEST, seeds: 6 });
  const batch = startBatch(address, cwd);
  await saying(batch, /waiting for a worker/);
  batch.child.kill('SIGSTOP');
  expect(await waiting(redis)).toBe(16);
  startWorker(address);
  await until(async () => (await redis.keys('*:answer:*')).length === 16);
  await redis.set('filler', Buffer.alloc(6e6));
  await redis.config('SET', 'maxmemory', '5mb');
  batch.child.kill('SIGCONT');
  await saying(batch, /Redis is full/);
  expect(recordsIn(join(cwd, 'queued'))).toHaveLength(16);
  await redis.del('filler');
  expect(await batch.status, batch.output).toBe(0);
  expectLocalAnswers(cwd);
});

test('results larger than the free memory still arrive', async (context) => {
  const { address } = await startRedis(context, limitedTo(3));
  // A result names the center several times in each period.
  const periods = Array.from({ length: 1000 }, (_, t) => `P${t}`);
  const hospitals = [{ id: 'H', waste: periods.map(() => 1) }];
  const centers = [{ id: 'E'.repeat(1000), kind: 'existing', capacity: 1 }];
  const networks = [{ name: 'long', network: { version: 1, periods, hospitals, centers, landfills: [{ id: 'D' }] } }];
  const cwd = withManifest({ networks, algorithms: ['ts'], seeds: 3, options: { evaluations: 1 }, keepResults: true });
  const [worker, batch] = [startWorker(address), startBatch(address, cwd)];
  expect(await batch.status, batch.output + worker.output).toBe(0);
  const files = readdirSync(join(cwd, 'queued/results')).map(
    (name) => statSync(join(cwd, 'queued/results', name)).size,
  );
  expect(Math.min(...files)).toBeGreaterThan(3e6);
});

test('a network that can never fit fails its own runs', async (context) => {
  const { address } = await startRedis(context, limitedTo(4));
  const batch = startBatch(address, manyNetworks(2, 5000));
  expect([await batch.status, batch.output]).toEqual([
    2,
    expect.stringMatching(/2 runs failed.*\n.*takes 5 MB.*maxmemory/),
  ]);
});

test('a batch gives up on a Redis that stays too full for a worker to begin', async (context) => {
  const { address, redis } = await startRedis(context);
  const executor = await QueueExecutor.open(address, { outageSeconds: 2 });
  onTestFinished(() => executor.close());
  const reply = executor.run({ key: 'k', digest: 'd', options: {} }, '{}');
  await until(async () => (await waiting(redis)) === 1);
  await redis.config('SET', 'maxmemory', '1');
  await expect(reply).rejects.toThrow(/gave up on Redis \(Redis is full/);
});
