import { createHash } from 'node:crypto';
import { checkRunCount } from './manifest.js';
import { effectiveOptions, mergeOptions } from './options.js';
import { scaleNetwork } from './scale.js';
import { BASE_SCENARIO } from './types.js';
import type { BatchProgress, Failure, Grid, Job, Labels, NetworkSource } from './types.js';
import type { Network } from '../../model/network/types.js';
import { toFailure } from './failure.js';
import type { Executor } from './pool.node.js';
import { BUILD, RELEASE } from './release.node.js';
import type { Store } from './store.node.js';

/** One run of a grid. It has a record under its key, or a failure, or was not reached. */
export interface Run extends Labels {
  key?: string;
  failure?: Failure;
  /** Whether the store had it before this batch. */
  reused?: boolean;
}

export interface Session {
  executor: Executor;
  store: Store;
  /** Stops the batch; the runs under way are dropped. */
  signal?: AbortSignal;
  onProgress?: (progress: BatchProgress) => void;
}

/** The runs that are still to do on one network under one scenario. */
interface Block {
  /** The scaled network as JSON. */
  text(): Promise<string>;
  digest: string;
  jobs: { run: Run; job: () => Job }[];
}

function hash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

class Batch {
  private readonly blocks: Block[] = [];
  /** Runs with the same key are solved once. */
  private readonly waiting = new Map<string, Run[]>();
  private loaded?: { source: NetworkSource; network: Promise<Network> };
  private total = 0;
  private done = 0;
  /** Makes `solve` look again at whether it can go on. */
  wake = (): void => undefined;

  constructor(private readonly options: Session) {}

  /** Reads each network once, to learn which of its runs are stored already. */
  async plan({ networks, scenarios = [BASE_SCENARIO], variants, seeds, trace, keepResults }: Grid): Promise<Run[]> {
    const runs: Run[] = [];
    for (const source of networks) {
      for (const scenario of scenarios) {
        const settings = variants.map(({ options }) => effectiveOptions(mergeOptions(options, scenario.options)));
        const text = async (): Promise<string> =>
          JSON.stringify(scaleNetwork(await this.load(source), scenario.scale, settings));
        const digest = this.options.signal?.aborted ? undefined : await text().then(hash, toFailure);
        const jobs: Block['jobs'] = [];
        // The algorithms take turns, so that a machine whose load changes treats them alike.
        for (const seed of seeds) {
          for (const [v, { name }] of variants.entries()) {
            const run: Run = { network: source.name, scenario: scenario.name, algorithm: name, seed };
            runs.push(run);
            if (typeof digest === 'string') {
              const key = (run.key = hash(JSON.stringify([digest, settings[v], seed, Boolean(trace)])));
              const job = (): Job => ({ key, digest, options: { ...settings[v], seed }, trace, keepResults });
              run.reused = this.options.store.has(key, keepResults);
              if (!run.reused && this.enlist(key, run)) jobs.push({ run, job });
            } else run.failure = digest;
          }
        }
        if (jobs.length > 0) this.blocks.push({ text, digest: digest as string, jobs });
      }
    }
    this.total += runs.length;
    this.done += runs.filter(({ reused, failure }) => reused || failure).length;
    return runs;
  }

  async solve(): Promise<void> {
    const { executor, signal, onProgress } = this.options;
    const [started, wanted] = [performance.now(), this.waiting.size];
    let [out, fault] = [0, undefined as { error: unknown } | undefined];
    const tell = (): void => {
      const left = this.waiting.size;
      const pace = (performance.now() - started) / 1000 / (wanted - left);
      onProgress?.({ done: this.done, total: this.total, secondsLeft: left < wanted ? pace * left : undefined });
    };
    /** False if the batch is to stop. */
    const until = async (ready: () => boolean): Promise<boolean> => {
      while (!fault && !signal?.aborted && !ready()) await new Promise<void>((resolve) => (this.wake = resolve));
      if (fault) throw fault.error;
      return !signal?.aborted;
    };
    tell();
    for (const block of this.blocks) {
      const network = await this.textAgain(block);
      for (const { run, job } of block.jobs) {
        if (!(await until(() => executor.hasRoom()))) return;
        out++;
        void (typeof network === 'string' ? this.finish(run, job(), network) : Promise.resolve(network))
          .then((failure) => this.settle(run.key!, failure))
          .then(tell)
          .catch((error) => (fault ??= { error }))
          .finally(() => {
            out--;
            this.wake();
          });
      }
    }
    await until(() => out === 0);
  }

  /** True for the first run with this key. */
  private enlist(key: string, run: Run): boolean {
    const same = this.waiting.get(key);
    if (same) same.push(run);
    else this.waiting.set(key, [run]);
    return !same;
  }

  private settle(key: string, failure?: Failure): void {
    for (const run of this.waiting.get(key)!) {
      run.failure = failure;
      this.done++;
    }
    this.waiting.delete(key);
  }

  private async finish(run: Run, job: Job, text: string): Promise<Failure | undefined> {
    const reply = await this.options.executor.run(job, text);
    this.wake();
    if ('error' in reply) return reply;
    const { network, scenario, algorithm, seed } = run;
    const head = {
      version: 1,
      key: job.key,
      release: RELEASE,
      build: BUILD,
      network,
      scenario,
      algorithm,
      seed,
    } as const;
    await this.options.store.add({ ...head, options: job.options, ...reply.outcome }, reply.result);
  }

  private load(source: NetworkSource): Promise<Network> {
    if (this.loaded?.source !== source) this.loaded = { source, network: Promise.resolve().then(() => source.load()) };
    return this.loaded.network;
  }

  private async textAgain(block: Block): Promise<string | Failure> {
    const text = await block.text().catch(toFailure);
    if (typeof text !== 'string' || hash(text) === block.digest) return text;
    return { error: 'the network changed while the batch was running', badInput: true };
  }
}

/** Solves and stores each run of the grids that the store lacks. Gives, for each grid, all its runs. */
export async function runGrids(grids: readonly Grid[], options: Session): Promise<Run[][]> {
  checkRunCount(grids);
  const batch = new Batch(options);
  const runs: Run[][] = [];
  for (const grid of grids) runs.push(await batch.plan(grid));
  const wake = (): void => batch.wake();
  options.signal?.addEventListener('abort', wake);
  await batch.solve().finally(() => options.signal?.removeEventListener('abort', wake));
  return runs;
}
