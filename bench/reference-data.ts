import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Triple } from '../bindings/model/network/arrays.js';
import type { Network } from '../bindings/model/network/types.js';
import type { Limits } from '../bindings/model/result/types.js';

// Readers of the reference data; docs/benchmarks.md describes the folder.

export interface Reference {
  weights: Triple;
  best: number;
  bound: number;
}

const text = (folder: string, name: string): string => readFileSync(`${folder}/${name}`, 'utf8');
const words = (folder: string, name: string): string[] => text(folder, name).trim().split(/\s+/);
const list = <Item>(length: number, item: (i: number) => Item): Item[] => Array.from({ length }, (_, i) => item(i));

export function referenceNetwork(folder: string, name: string): { network: Network; references: Reference[] } {
  const path = ['networks', 'states', 'texas']
    .map((kind) => `${kind}/${name}.json`)
    .find((path) => existsSync(`${folder}/${path}`));
  return {
    network: JSON.parse(text(folder, path ?? `networks/${name}.json`)),
    references: JSON.parse(text(folder, 'networks/references.json'))[name],
  };
}

export interface Case {
  network: Network;
  weights: Triple;
  limits?: Limits;
  reference: { best: number; bound: number; overflowKg: number };
}

/** The names of the cases with rules, limits and scenarios, and of the published ones. */
export function caseNames(folder: string): string[] {
  return ['rules', 'published'].flatMap((kind) =>
    readdirSync(`${folder}/${kind}`).map((file) => file.replace(/\.json.*/, '')),
  );
}

export function referenceCase(folder: string, name: string): Case {
  const path = `${folder}/published/${name}.json.gz`;
  const json = existsSync(path) ? gunzipSync(readFileSync(path)).toString() : text(folder, `rules/${name}.json`);
  const { limits, ...rest } = JSON.parse(json);
  return { ...rest, limits: limits ?? undefined };
}

/** Facility location as a network: one period, existing centers, and a free landfill. */
function facilityLocation(
  demands: number[],
  sites: [capacity: number, fixed: number][],
  links: Network['collection'],
): Network {
  return {
    version: 1,
    periods: ['1'],
    hospitals: demands.map((demand, h) => ({ id: `H${h}`, waste: [demand] })),
    centers: sites.map(([capacity, operatingCost], c) => ({ id: `C${c}`, kind: 'existing', capacity, operatingCost })),
    landfills: [{ id: 'D' }],
    collection: links,
  };
}

export function orLibraryOptima(folder: string): [name: string, optimum: number][] {
  const rows = text(folder, 'orlib/optima.tsv').trim().split('\n');
  return rows.map((row) => row.split('\t')).flatMap(([name, value]) => (Number(value) ? [[name, Number(value)]] : []));
}

/** A name such as `capa_8000` gives the capacity that its file leaves open. Link costs are for a whole demand. */
export function orLibrary(folder: string, name: string): Network {
  const [file, capacity] = name.split('_');
  const numbers = words(folder, `orlib/${file}.txt`).map((word) => Number(word === 'capacity' ? capacity : word));
  const [C, H] = numbers;
  const rows = list(H, (h) => numbers.slice(2 + 2 * C + h * (C + 1), 2 + 2 * C + (h + 1) * (C + 1)));
  return facilityLocation(
    rows.map(([demand]) => demand),
    list(C, (c) => [numbers[2 + 2 * c], numbers[3 + 2 * c]]),
    { cost: rows.map(([demand, ...costs]) => costs.map((cost) => cost / demand)) },
  );
}

/** A two-objective instance, with CO2 as the second objective, and the vertices of its published front. */
export function boland(folder: string, number: number): { network: Network; vertices: number[][] } {
  const [C, H, ...numbers] = words(folder, `boland/${number}dat.txt`).map(Number);
  const matrix = (start: number): number[][] => list(H, (h) => numbers.slice(start + h * C, start + (h + 1) * C));
  const links = { cost: matrix(0), co2: matrix(H * C + C) };
  const rows = text(folder, `boland/${number}out.txt`).trim().split('\n');
  return {
    network: facilityLocation(
      list(H, () => 1),
      list(C, (c) => [H, numbers[H * C + c]]),
      links,
    ),
    vertices: rows.map((row) => row.trim().split(/\s+/).slice(0, 2).map(Number)),
  };
}
