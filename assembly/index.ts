// The solver's exports. The order of calls: `create`, fill the inputs, `prepare`; then for each task `reset`, and
// `searchAuto` or `searchPaper`. Those three may pause: see runtime/host.ts.

import { Root } from './bound/root';
import { Decoder } from './network/decoder';
import { Network } from './network/network';
import { Plan } from './network/plan';
import { PricedOut } from './network/priced-out';
import { Repair } from './network/repair';
import { Goa } from './paper/goa';
import { Guide } from './paper/guide';
import { Mgotsa } from './paper/mgotsa';
import { Moves } from './paper/moves';
import { Neighbourhood } from './paper/neighbourhood';
import { Run } from './paper/run';
import { Tabu } from './paper/tabu';
import { Bytes, Doubles, Ints, ints } from './runtime/arrays';
import { Random } from './runtime/random';
import { Auto } from './search/auto';
import { Incumbent } from './search/incumbent';

let decoder!: Decoder;
let incumbent!: Incumbent;
let random!: Random;
let pricedOut!: PricedOut;
let root!: Root;
let auto!: Auto;
let run!: Run;
let stack!: Ints;
let canSearch = false;

/** Drops all that came before. `archiveSize` is 0 when only the best plan for given weights is wanted. */
export function create(H: i32, C: i32, D: i32, T: i32, kgPerUnit: f64, archiveSize: i32): void {
  heap.reset();
  stack = ints(8192);
  decoder = new Decoder(new Network(H, C, D, T, kgPerUnit));
  incumbent = new Incumbent(decoder, archiveSize);
  canSearch = false;
}

/** Only when the first task begins, so that a first plan need not wait for this memory. */
function createSearches(): void {
  const repair = new Repair(decoder);
  random = new Random();
  pricedOut = new PricedOut(decoder);
  root = new Root(decoder, pricedOut, incumbent);
  auto = new Auto(decoder, repair, root, incumbent, random);
  run = new Run(decoder, repair, pricedOut, incumbent, new Guide(decoder, root, random), random);
  canSearch = true;
}

/** Room for the stack of a paused call. */
export function pausedStack(): Ints {
  return stack;
}

// The inputs, by the names of bindings/model/network/fields.ts; network.ts describes them.

export function waste(): Doubles {
  return decoder.network.waste;
}

export function storage(): Doubles {
  return decoder.network.storage;
}

export function severity(): Doubles {
  return decoder.network.severity;
}

export function capacity(): Doubles {
  return decoder.network.capacity;
}

export function operatingCost(): Doubles {
  return decoder.network.operatingCost;
}

export function establishment(): Doubles {
  return decoder.network.establishment;
}

export function treatment(): Doubles {
  return decoder.network.treatment;
}

export function collection(): Doubles {
  return decoder.network.collection;
}

export function disposal(): Doubles {
  return decoder.network.disposal;
}

/** The call under way pauses once the clock reaches either limit. `used` is the share of its allowance that is gone. */
export function allow(work: f64, evaluations: f64, used: f64): void {
  decoder.clock.workLimit = work;
  decoder.clock.evaluationLimit = evaluations;
  decoder.clock.used = used;
}

/** Finds the least overflow, and leaves a first feasible plan as the best. */
export function prepare(): void {
  decoder.prepare();
  decoder.score();
  incumbent.best.take();
}

export function overflowUnits(): f64 {
  return decoder.leastOverflow.units;
}

/** An objective's order of size; 0 if it is 0 in every plan. */
export function magnitude(k: i32): f64 {
  return decoder.weighting.magnitudes.of(k);
}

/** No plan has less of objective k. */
export function objectiveFloor(k: i32): f64 {
  return decoder.weighting.magnitudes.floor[k] * (1 - 1e-9);
}

/** Begins a task. Nothing of earlier tasks has any effect on it, so it gives the same plans on any thread. */
export function reset(cost: f64, risk: f64, co2: f64, seed: i32, stream: i32): void {
  if (!canSearch) createSearches();
  decoder.weighting.fold(cost, risk, co2);
  decoder.clock.work = decoder.clock.evaluations = 0;
  incumbent.clear();
  random.seed(seed, stream);
}

/** Before `searchAuto`, the duals to start from; afterwards, the duals found. */
export function duals(): Doubles {
  return root.duals;
}

export function inheritedPattern(index: i32): Bytes {
  return auto.inherited[index];
}

export function searchAuto(gap: f64, proofShare: f64, inheritedCount: i32): void {
  incumbent.gap = gap;
  pricedOut.setAside();
  auto.run(proofShare, inheritedCount);
}

/** No plan's value under the present weights is below this. */
export function bound(): f64 {
  return incumbent.givenBound();
}

/** Ends a task, and returns how many bounds `proofs` then holds: one for each weighting that it has worked on. */
export function collectProofs(): i32 {
  incumbent.leaveWeights();
  return incumbent.proofCount;
}

/** Three weights and a bound for each. */
export function proofs(): Doubles {
  return incumbent.proofs;
}

/** `kind` is 0 for GOA, 1 for tabu search and 2 for MGOTSA; each ignores the parameters that are not its own. */
export function searchPaper(
  kind: i32,
  evaluations: f64,
  firstAim: i32,
  population: i32,
  cMax: f64,
  cMin: f64,
  attraction: f64,
  lengthScale: f64,
  tenure: i32,
  neighbours: i32,
  patience: i32,
  swapShare: f64,
  tabuSteps: i32,
  constructed: bool,
  screening: bool,
  nearShare: f64,
): void {
  run.begin(evaluations, firstAim, constructed, screening, nearShare > 0);
  const moves = new Moves(decoder, run.guide.focus, random, swapShare, nearShare);
  const neighbourhood = new Neighbourhood(run, moves, tenure, neighbours);
  if (kind == 1) new Tabu(run, neighbourhood, patience).search();
  else {
    const swarm = new Goa(run, population, cMax, cMin, attraction, lengthScale);
    if (kind == 0) swarm.search();
    else new Mgotsa(run, swarm, neighbourhood, tabuSteps, patience).search();
  }
}

export function work(): f64 {
  return decoder.clock.work;
}

export function evaluations(): f64 {
  return decoder.clock.evaluations;
}

/** Decodes inherited pattern 0 and keeps its plan as the best, whatever it is worth; returns whether it is feasible. */
export function decode(warm: bool): bool {
  allow(Infinity, Infinity, 0);
  if (warm) decoder.moveTo(inheritedPattern(0));
  else {
    pricedOut.setAside();
    decoder.rules.readmitAll();
    decoder.restart(inheritedPattern(0), 0);
  }
  decoder.settle(Infinity);
  decoder.score();
  if (decoder.isFeasible()) incumbent.best.take();
  return decoder.isFeasible();
}

// Plans are numbered from 0 in the archive; −1 is the best for the weights.

export function hasBest(): bool {
  return incumbent.bestValue < Infinity;
}

export function archiveSize(): i32 {
  return incumbent.archive.size;
}

function plan(index: i32): Plan {
  return index < 0 ? incumbent.best : incumbent.plans[incumbent.archive.slots[index]];
}

export function planObjective(index: i32, k: i32): f64 {
  return plan(index).objectives[k];
}

export function planPattern(index: i32): Bytes {
  return plan(index).pattern;
}

export function planLandfills(index: i32): Ints {
  return plan(index).landfill;
}

export function planSize(index: i32): i32 {
  return plan(index).count;
}

export function planLinks(index: i32): Ints {
  return plan(index).links;
}

export function planUnits(index: i32): Doubles {
  return plan(index).units;
}
