import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { QueueExecutor } from '../../../bindings/research/batch/queue/executor.node.js';
import { connect } from '../../../bindings/research/batch/queue/redis.node.js';
import { copyOfPackage, medwaste, scratch } from '../../support/cli.js';
import { needProgram } from '../../support/needs.js';
import {
  addressOf,
  closedPort,
  expectLocalAnswers,
  MANIFEST,
  relay,
  startBatch,
  startRedis,
  startWorker,
} from './redis.js';
import { launch, recordsIn, saying, until, withManifest } from './support.js';

test('Redis is restarted and forgets everything', async (context) => {
  const { address, port, kill } = await startRedis(context);
  const [cwd, gate] = [withManifest(MANIFEST), await relay(port, { answers: 2 })];
  const [worker, batch] = [startWorker(gate.address), startBatch(address, cwd)];
  await until(() => gate.holding && recordsIn(join(cwd, 'queued')).length === 2);
  await kill();
  await saying(batch, /lost the connection/);
  await startRedis(context, { port });
  expect(await batch.status, batch.output).toBe(0);
  expectLocalAnswers(cwd);
  expect(worker.output).toMatch(/lost the connection[^]*connected again/);
  expect(batch.output + worker.output).not.toMatch(/sw0rd|\n +at /);
});

test('after a failover, both leave the old primary for the new one', async (context) => {
  const [old, next] = [await startRedis(context), await startRedis(context)];
  const [cwd, endpoint] = [withManifest(MANIFEST), await relay(old.port)];
  // The worker serves another database until the end, so that the batch is sure to be waiting at the failover.
  const [idle, batch] = [startWorker(`${endpoint.address}/1`), startBatch(endpoint.address, cwd)];
  await saying(idle, /ready for/);
  await saying(batch, /waiting for a worker/);
  await old.redis.replicaof('127.0.0.1', await closedPort());
  for (const running of [idle, batch]) await saying(running, /read-only replica/);
  expect(idle.output + batch.output).not.toMatch(/connected again/);
  endpoint.target = next.port;
  const [worker, second] = [startWorker(endpoint.address), startBatch(`${endpoint.address}/1`, withManifest(MANIFEST))];
  expect([await batch.status, await second.status], batch.output + idle.output + worker.output).toEqual([0, 0]);
  expectLocalAnswers(cwd);
  for (const { output } of [idle, batch]) expect(output).toMatch(/connected again/);
});

test('when Redis stays away, a batch gives up and a worker can still be stopped', async (context) => {
  const { address, kill } = await startRedis(context);
  const worker = startWorker(address);
  await saying(worker, /ready for/);
  const executor = await QueueExecutor.open(address, { outageSeconds: 0.5 });
  onTestFinished(() => executor.close());
  await kill();
  worker.child.kill('SIGTERM');
  await expect(executor.run({ key: 'k', digest: 'd', options: {} }, '{}')).rejects.toThrow(/gave up on Redis/);
  expect(await worker.status, worker.output).toBe(0);
});

test("TLS sends the server's name and checks its certificate", async (context) => {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratch(), name));
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=localhost -addext';
  const names = 'subjectAltName=DNS:localhost,IP:127.0.0.1';
  execFileSync(needProgram(context, 'openssl'), [...request.split(' '), names, '-keyout', key, '-out', cert], {
    stdio: 'ignore',
  });
  const tlsPort = await closedPort();
  const flags = [
    '--tls-port',
    `${tlsPort}`,
    '--tls-cert-file',
    cert,
    '--tls-key-file',
    key,
    '--tls-auth-clients',
    'no',
  ];
  const { port } = await startRedis(context, { flags });
  // Like a hosted service, the front serves only those who name it.
  const front = await relay(port, { tls: { key: readFileSync(key), cert: readFileSync(cert) }, name: 'localhost' });
  const [byName, direct] = [front.address.replace('127.0.0.1', 'localhost'), addressOf(tlsPort)].map((address) =>
    address.replace('redis:', 'rediss:'),
  );
  const [cwd, trusting] = [withManifest(MANIFEST), { env: { ...process.env, NODE_EXTRA_CA_CERTS: cert } }];
  const [worker, batch] = [startWorker(byName, [], trusting), startBatch(direct, cwd, trusting)];
  expect(await Promise.race([batch.status, worker.status]), worker.output + batch.output).toBe(0);
  expect(batch.output).not.toMatch(/Warning/);
  expectLocalAnswers(cwd);
  expect(medwaste(['worker', direct])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/self.signed certificate/),
  });
});

test.for([
  [
    'a cluster',
    async () => ['--cluster-enabled', 'yes', '--cluster-port', `${await closedPort()}`],
    /is in cluster mode/,
  ],
  ['a replica', async () => ['--replicaof', '127.0.0.1', `${await closedPort()}`], /is a read-only replica/],
])('%s is refused by name', async ([, flags, message], context) => {
  const { address } = await startRedis(context, { flags: await flags() });
  for (const running of [startWorker(address), startBatch(address, withManifest(MANIFEST))]) {
    expect([await running.status, running.output]).toEqual([2, expect.stringMatching(message)]);
    expect(running.output).not.toMatch(/ready/);
  }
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
  const [cwd, main] = [withManifest({ ...MANIFEST, seeds: 1 }), copyOfPackage().main];
  const run = (...args) => launch(process.execPath, [main, ...args], cwd);
  const worker = run('worker', addressOf(await closedPort()));
  expect([await worker.status, worker.output]).toEqual([2, expect.stringMatching(/npm install bullmq ioredis\n$/)]);
  expect(await run('batch', 'manifest.json', '--out', 'out').status).toBe(0);
});
