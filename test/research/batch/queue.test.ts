import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { queueKey, SOLVER } from '../../../bindings/research/batch/queue/keys.node.js';
import { copyOfPackage } from '../../support/cli.js';
import { dataIn, expectLocalAnswers, MANIFEST, relay, RUNS, startBatch, startRedis, startWorker } from './redis.js';
import { launch, recordsIn, saying, until, withManifest } from './support.js';

const ONE_RUN = { ...MANIFEST, networks: [{ generate: {} }], algorithms: ['ts'], seeds: 1 };

/** Lets a worker take a run, and kills it before its answer is in. */
async function loseWorker(port) {
  const gate = await relay(port, { answers: 0 });
  const doomed = startWorker(gate.address, ['--lease', '1']);
  await until(() => gate.holding);
  doomed.child.kill('SIGKILL');
}

test("a killed worker's run goes to another, however long that one's lease is", async (context) => {
  const { address, port } = await startRedis(context);
  const cwd = withManifest(MANIFEST);
  const batch = startBatch(address, cwd);
  await loseWorker(port);
  const survivor = startWorker(address, ['--lease', '3600']);
  expect(await batch.status, batch.output).toBe(0);
  expect(recordsIn(join(cwd, 'queued'))).toHaveLength(RUNS);
  expectLocalAnswers(cwd);
  survivor.child.kill('SIGTERM');
  expect(await survivor.status).toBe(0);
  expect(batch.output + survivor.output).not.toContain('sw0rd');
});

test('a run that loses three workers fails', async (context) => {
  const { address, port } = await startRedis(context);
  const batch = startBatch(address, withManifest(ONE_RUN));
  for (let deaths = 0; deaths < 3; deaths++) await loseWorker(port);
  startWorker(address);
  expect([await batch.status, batch.output]).toEqual([1, expect.stringMatching(/its workers kept dying/)]);
});

test('an interrupted batch takes its runs back; a killed one finds the answers that arrived meanwhile', async (context) => {
  const { address, redis } = await startRedis(context);
  const cwd = withManifest(MANIFEST);
  const stop = async (signal) => {
    const batch = startBatch(address, cwd);
    await until(async () => (await redis.llen(queueKey('wait'))) === RUNS);
    batch.child.kill(signal);
    await batch.status;
  };
  await stop('SIGINT');
  expect(await redis.keys('*')).toEqual([queueKey('marker')]);
  await stop('SIGKILL');
  const worker = startWorker(address);
  await until(async () => (await redis.keys('*:answer:*')).length === RUNS);
  worker.child.kill('SIGTERM');
  await worker.status;
  expect(await startBatch(address, cwd).status).toBe(0);
  expect(recordsIn(join(cwd, 'queued'))).toHaveLength(RUNS);
  expect(await dataIn(redis)).toEqual([]);
});

test('two batches with the same runs both finish', async (context) => {
  const { address } = await startRedis(context);
  const folders = [withManifest(MANIFEST), withManifest(MANIFEST)];
  const batches = folders.map((cwd) => startBatch(address, cwd));
  for (const batch of batches) await saying(batch, /waiting for a worker/);
  startWorker(address);
  for (const [i, batch] of batches.entries()) {
    expect(await batch.status, batch.output).toBe(0);
    expectLocalAnswers(folders[i]);
  }
});

test.for([
  ['as it starts', /./],
  ['as it solves', /^medwaste exact/],
])("SIGTERM to a worker's process group lets an exact run finish, %s", async ([, title], context) => {
  if (process.platform !== 'linux') context.skip('it finds the process through /proc');
  const { address } = await startRedis(context);
  const cwd = withManifest({ networks: [{ generate: {} }], algorithms: ['exact'], options: { plans: 3 } });
  const [worker, batch] = [startWorker(address, [], { detached: true }), startBatch(address, cwd)];
  const { pid } = worker.child;
  const child = await until(() => Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')));
  await until(() => title.test(readFileSync(`/proc/${child}/cmdline`, 'utf8')));
  process.kill(-pid, 'SIGTERM');
  expect([await worker.status, await batch.status], worker.output + batch.output).toEqual([0, 0]);
  expect(worker.output).toMatch(/Stopped after 1 run/);
});

test('a worker on another database does not count, also where Redis lists no clients', async (context) => {
  const { address } = await startRedis(context, { flags: ['--rename-command', 'CLIENT', ''] });
  await saying(startWorker(`${address}/1`), /ready for/);
  const batch = startBatch(`${address}/2`, withManifest(ONE_RUN));
  await saying(batch, /waiting for a worker/);
  startWorker(`${address}/2`);
  expect(await batch.status, batch.output).toBe(0);
});

test.for(['dist/wasm/core.wasm', 'dist/threads/batch.js'])(
  'a worker with another %s takes no run, and the batch names its build',
  async (file, context) => {
    const { address, redis } = await startRedis(context);
    const { folder, main } = copyOfPackage('bullmq', 'ioredis');
    // An empty custom section of Wasm, or an empty statement.
    appendFileSync(join(folder, file), file.endsWith('.wasm') ? Uint8Array.of(0, 1, 0) : ';');
    const worker = launch(process.execPath, [main, 'worker', address, '--workers', '1'], folder);
    const [, other] = await until(() => /of build (\S+)\n/.exec(worker.output));
    expect(other).not.toBe(SOLVER);
    const cwd = withManifest(ONE_RUN);
    const batch = startBatch(address, cwd);
    await saying(batch, /waiting for a worker.*\n/);
    expect(batch.output).toContain(`build ${SOLVER}; the workers here have another build: ${other}`);
    expect(await redis.llen(queueKey('wait'))).toBe(1);
    startWorker(address);
    expect(await batch.status).toBe(0);
    expect(recordsIn(join(cwd, 'queued')).map(({ release, build }) => `${release}+${build}`)).toEqual([SOLVER]);
  },
);
