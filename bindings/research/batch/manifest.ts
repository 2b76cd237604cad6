import { InputError } from '../../model/errors.js';
import { formatNumber, quoted } from '../../model/format.js';
import { toRecipe, type GenerateOptions } from '../generate/options.js';
import type { Network } from '../../model/network/types.js';
import type { Algorithm } from '../../model/result/types.js';
import { ALGORITHMS, toSettings } from '../../solve/options.js';
import { rangeProblems } from '../../model/params.js';
import { isFields, Validator, writtenPath, type Fields, type Path } from '../../model/validator.js';
import { mergeOptions } from './options.js';
import { unknownFieldCause } from './scale.js';
import { BASE_SCENARIO, seedsFrom, type Grid, type RunOptions, type Scenario, type Variant } from './types.js';

export type NetworkEntry =
  { name?: string; path: string } | { name: string; generate: GenerateOptions } | { name: string; network: Network };

/** A manifest as it is written. There is a run for each network, variation, algorithm and seed. */
export interface BatchManifest {
  version?: 1;
  networks: readonly (string | NetworkEntry | { generate: GenerateOptions })[];
  /** Default `['auto']`. */
  algorithms?: readonly (Algorithm | { name?: string; algorithm: Algorithm; options?: ManifestOptions })[];
  /** A count, for the seeds 1 to N, or a list. Default 1. */
  seeds?: number | readonly number[];
  /** Each scales fields of the networks, or changes options. */
  variations?: readonly { name: string; scale?: Record<string, number>; options?: ManifestOptions }[];
  /** The earlier name of `variations`. */
  scenarios?: BatchManifest['variations'];
  options?: ManifestOptions;
  /** Also stores each whole result, with its shipments. */
  keepResults?: boolean;
}

type ManifestOptions = Omit<RunOptions, 'algorithm'>;

export interface Manifest extends Omit<Grid, 'networks' | 'trace'> {
  networks: NetworkEntry[];
}

export const MOST_RUNS = 1_000_000;

const FIELDS = ['version', 'networks', 'algorithms', 'seeds', 'variations', 'scenarios', 'options', 'keepResults'];
const OPTIONS = ['weights', 'limits', 'rules', 'keep', 'plans', 'timeLimit', 'gap', 'evaluations', 'params'];
const SOURCES = ['path', 'generate', 'network'];
const MOST_FACTOR = 1e9;

class ManifestReader extends Validator {
  read(json: Fields): Manifest {
    this.onlyFields([], json, FIELDS);
    const { keepResults = false } = json;
    if (typeof keepResults !== 'boolean') this.expected(['keepResults'], 'true or false', keepResults);
    const common = this.options(['options'], json.options);
    const variations = json.scenarios === undefined ? 'variations' : 'scenarios';
    if (json.scenarios !== undefined && json.variations !== undefined) {
      this.report(['scenarios'], 'is the earlier name of "variations"; give only one of them');
    }
    const manifest = {
      networks: this.entries('networks', json.networks, (path, entry) => this.network(path, entry)),
      variants: this.entries('algorithms', json.algorithms ?? ['auto'], (path, entry) =>
        this.variant(path, entry, common),
      ),
      scenarios: this.entries(variations, json[variations] ?? [BASE_SCENARIO], (path, entry) =>
        this.scenario(path, entry),
      ),
      seeds: this.seeds(json.seeds ?? 1),
      keepResults: keepResults === true,
    };
    // Options that are each right can still clash, as a cMin from one place does with a cMax from another.
    for (const { name, options } of this.problems().length > 0 ? [] : manifest.variants) {
      for (const scenario of manifest.scenarios) {
        this.relay([name, scenario.name], () => toSettings(mergeOptions(options, scenario.options)));
      }
    }
    return manifest;
  }

  /** A list that is not empty, and whose items have different names. */
  private entries<Item extends { name?: string }>(
    field: string,
    list: unknown,
    read: (path: Path, entry: unknown) => Item | false,
  ): Item[] {
    if (!this.list([field], list)) return [];
    if (list.length === 0) this.report([field], 'is empty');
    const names = new Set<string | undefined>();
    return list.flatMap((entry, i) => {
      const item = read([field, i], entry);
      if (!item) return [];
      if (item.name !== undefined && names.has(item.name)) {
        this.report([field, i], `repeats the name ${quoted(item.name)}; give each its own "name"`);
      }
      names.add(item.name);
      return [item];
    });
  }

  private label(path: Path, value: unknown): value is string {
    return this.text(path, value) && (value.trim() !== '' || this.report(path, 'is empty'));
  }

  private network(path: Path, entry: unknown): NetworkEntry | false {
    if (typeof entry === 'string') return this.label(path, entry) && { path: entry };
    if (!isFields(entry))
      return this.expected(path, 'a path, or an object with "path", "generate" or "network"', entry);
    this.onlyFields(path, entry, ['name', ...SOURCES]);
    if (entry.name !== undefined && !this.label([...path, 'name'], entry.name)) return false;
    const name = entry.name as string | undefined;
    const [first, second] = SOURCES.filter((key) => entry[key] !== undefined);
    if (second) return this.report(path, `has both "${first}" and "${second}"`);
    const { generate, network } = entry;
    if (network !== undefined) return this.label([...path, 'name'], name) && { name, network: network as Network };
    if (generate === undefined) return this.label([...path, 'path'], entry.path) && { name, path: entry.path };
    if (!this.fields([...path, 'generate'], generate)) return false;
    this.onlyFields([...path, 'generate'], generate, Object.keys(toRecipe({})));
    if (!this.relay([...path, 'generate'], () => toRecipe(generate))) return false;
    const { preset, seed } = toRecipe(generate);
    return { name: name ?? `${preset}-${seed}`, generate };
  }

  private variant(path: Path, entry: unknown, common: RunOptions): Variant | false {
    const fields = isFields(entry) ? entry : { algorithm: entry };
    this.onlyFields(path, fields, ['name', 'algorithm', 'options']);
    const own = this.options([...path, 'options'], fields.options);
    const { algorithm, name = algorithm } = fields;
    if (!this.oneOf(isFields(entry) ? [...path, 'algorithm'] : path, algorithm, ALGORITHMS)) return false;
    const options = { ...mergeOptions(common, own), algorithm: algorithm as Algorithm };
    return this.label([...path, 'name'], name) && { name, options };
  }

  private scenario(path: Path, entry: unknown): Scenario | false {
    if (!this.fields(path, entry)) return false;
    if (['probability', 'waste', 'wasteFactor', 'closed'].some((key) => key in entry)) {
      return this.report(path, 'is a scenario of a network, and belongs in its file; here, give "name" and "scale"');
    }
    this.onlyFields(path, entry, ['name', 'scale', 'options']);
    const { name, scale = {} } = entry;
    for (const [field, factor] of this.fields([...path, 'scale'], scale) ? Object.entries(scale) : []) {
      const cause = unknownFieldCause(field);
      if (cause) this.report([...path, 'scale', field], cause);
      else this.amount([...path, 'scale', field], factor, MOST_FACTOR);
    }
    const options = this.options([...path, 'options'], entry.options);
    return this.label([...path, 'name'], name) && { name, scale: scale as Scenario['scale'], options };
  }

  private seeds(seeds: unknown): number[] {
    const within = (path: Path, value: unknown, least: number, most: number): boolean =>
      rangeProblems('', value, { least, most, whole: true }).every(({ cause }) => this.report(path, cause));
    if (typeof seeds === 'number') return within(['seeds'], seeds, 1, MOST_RUNS) ? seedsFrom(1, seeds) : [];
    if (!Array.isArray(seeds) || seeds.length === 0) {
      this.expected(['seeds'], 'a count, or a list of seeds', seeds);
      return [];
    }
    const seen = new Set<number>();
    for (const [i, seed] of seeds.entries()) {
      if (within(['seeds', i], seed, 0, 2 ** 32 - 1) && seen.has(seed)) this.report(['seeds', i], `repeats ${seed}`);
      seen.add(seed);
    }
    return seeds;
  }

  private options(path: Path, options: unknown = {}): RunOptions {
    if (!this.fields(path, options)) return {};
    this.onlyFields(path, options, OPTIONS);
    const known = Object.fromEntries(Object.entries(options).filter(([key]) => OPTIONS.includes(key)));
    return this.relay(path, () => toSettings(known)) ? known : {};
  }

  /** Reports the problems that `check` throws under `path`, and says whether there were none. */
  private relay(path: Path, check: () => unknown): boolean {
    try {
      check();
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { place, cause } of error.problems) this.report([...path, place], cause);
      return false;
    }
  }
}

/** Throws an InputError that lists every problem, each under the name of `file`. */
export function parseManifest(json: unknown, file: string): Manifest {
  const reader = new ManifestReader((path) => (path.length > 0 ? `${file}, ${writtenPath(path)}` : file));
  let manifest: Manifest | undefined;
  if (reader.fields([], json)) {
    if ('hospitals' in json) reader.report([], 'is a network; a manifest lists such files under "networks"');
    else if (reader.readableVersion(json)) manifest = reader.read(json);
  }
  if (!manifest || reader.problems().length > 0) throw new InputError(reader.problems());
  return manifest;
}

export function checkRunCount(grids: readonly Grid[]): void {
  const size = ({ networks, scenarios, variants, seeds }: Grid): number =>
    networks.length * (scenarios?.length ?? 1) * variants.length * seeds.length;
  const runs = grids.reduce((sum, grid) => sum + size(grid), 0);
  if (runs <= MOST_RUNS) return;
  const cause = `${formatNumber(runs)} runs are asked for, above the limit of ${formatNumber(MOST_RUNS)}`;
  throw new InputError({ place: '', cause });
}
