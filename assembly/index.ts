// The solver's exports. The order of calls: `create`, fill the `input` arrays, `prepare`, then for each task `reset`,
// one of the `start` functions, and `advance` until it returns false or the time is up.

import { PAUSED } from './flow/flow';
import { Decoder } from './network/decoder';
import { Network } from './network/network';
import { Plan } from './network/plan';
import { Repair } from './network/repair';
import { Goa } from './paper/goa';
import { Mgotsa } from './paper/mgotsa';
import { Neighbourhood } from './paper/neighbourhood';
import { Run } from './paper/run';
import { Tabu } from './paper/tabu';
import { Bytes, Doubles, doubles, Ints } from './runtime/arrays';
import { Random } from './runtime/random';
import { Auto } from './search/auto';
import { Keeper } from './search/keeper';
import { Search } from './search/search';

let decoder!: Decoder;
let keeper!: Keeper;
let random!: Random;
let repair!: Repair;
let run!: Run;
let search!: Search;
let auto: Auto | null = null;
let preparing = false;

/** Drops all that came before. `archiveSize` is 0 when only the best plan for given weights is wanted. */
export function create(H: i32, C: i32, D: i32, T: i32, kgPerUnit: f64, archiveSize: i32): void {
  heap.reset();
  decoder = new Decoder(new Network(H, C, D, T, kgPerUnit));
  keeper = new Keeper(decoder, archiveSize);
  random = new Random();
  auto = null;
  preparing = false;
}

export function input(index: i32): Doubles {
  const network = decoder.network;
  const inputs: Doubles[] = [
    network.waste,
    network.storage,
    network.severity,
    network.capacity,
    network.operatingCost,
    network.establishment,
    network.treatment,
    network.collection,
    network.disposal,
  ];
  return inputs[index];
}

/** Works on the least overflow; returns true while there is more to do. It ends with a first sound plan as the best. */
export function prepare(work: f64): bool {
  decoder.state.workLimit = decoder.state.work + work;
  if (!preparing) {
    decoder.weighting.measure();
    decoder.weighting.fold(0, 0, 0);
    decoder.shortage.begin(decoder.flow);
    preparing = true;
  }
  if (decoder.flow.rebalance(Infinity) == PAUSED) return true;
  decoder.shortage.finish(decoder.flow);
  repair = new Repair(decoder);
  run = new Run(decoder, repair, keeper, random);
  decoder.score();
  keeper.best.take();
  return false;
}

export function overflowUnits(): f64 {
  return decoder.shortage.overflow;
}

/** An objective's order of size; 0 if it is 0 in every plan. */
export function magnitude(k: i32): f64 {
  return decoder.weighting.magnitude[k];
}

/** Begins a task. Nothing of earlier tasks has any effect on it, so it gives the same plans on any thread. */
export function reset(cost: f64, risk: f64, co2: f64, seed: i32, stream: i32): void {
  decoder.weighting.fold(cost, risk, co2);
  decoder.state.work = decoder.evaluations = 0;
  keeper.clear();
  random.seed(seed, stream);
}

function theAuto(): Auto {
  if (auto == null) auto = new Auto(decoder, repair, keeper, random);
  return auto as Auto;
}

/** Before `startAuto`, the duals to start from; afterwards, the duals found. */
export function duals(): Doubles {
  return theAuto().prover.rootDuals;
}

export function inheritedPattern(index: i32): Bytes {
  return theAuto().inherited[index];
}

export function startAuto(gap: f64, proofShare: f64, inheritedCount: i32): void {
  theAuto().begin(gap, proofShare, inheritedCount);
  search = theAuto();
}

export function bound(): f64 {
  return theAuto().prover.bound();
}

/** `kind` is 0 for GOA, 1 for tabu search and 2 for MGOTSA; each ignores the parameters that are not its own. */
export function startPaper(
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
): void {
  run.begin(evaluations, firstAim);
  const neighbourhood = new Neighbourhood(run, tenure, neighbours, swapShare);
  if (kind == 1) search = new Tabu(run, neighbourhood, patience);
  else {
    const swarm = new Goa(run, population, cMax, cMin, attraction, lengthScale);
    if (kind == 0) search = swarm;
    else search = new Mgotsa(run, swarm, neighbourhood, tabuSteps, patience);
  }
}

/**
 * Goes on until the work clock has reached `until`, or the evaluations `untilEvaluations`; returns true while there is
 * more to do. `used` is the share of the task's allowance that is gone.
 */
export function advance(until: f64, untilEvaluations: f64, used: f64): bool {
  decoder.state.workLimit = until;
  search.used = run.used = used;
  while (decoder.state.work < until && decoder.evaluations < untilEvaluations) {
    decoder.state.work += 20;
    if (!search.step()) return false;
  }
  return true;
}

export function work(): f64 {
  return decoder.state.work;
}

export function evaluations(): f64 {
  return decoder.evaluations;
}

/** Decodes inherited pattern 0 and keeps its plan as the best, whatever it is worth; returns whether it is sound. */
export function decode(warm: bool): bool {
  const pattern = inheritedPattern(0);
  decoder.state.workLimit = Infinity;
  if (warm) decoder.moveTo(pattern);
  else decoder.restart(pattern, doubles(pattern.length), 0);
  decoder.settle(Infinity);
  decoder.score();
  if (decoder.isSound()) keeper.best.take();
  return decoder.isSound();
}

// Plans are numbered from 0 in the archive; −1 is the best for the weights.

export function hasBest(): bool {
  return keeper.bestValue < Infinity;
}

export function archiveSize(): i32 {
  return keeper.archive.size;
}

function plan(index: i32): Plan {
  return index < 0 ? keeper.best : keeper.plans[keeper.archive.slots[index]];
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
