// The solver's exports. The order of calls: `create`, fill the inputs, `prepare`; then for each task fill the fallback,
// `aim`, `reset`, and one of the searches. `prepare`, `aim` and the searches may pause: see runtime/host.ts.

import { Decoder } from './network/decoder';
import { Limits } from './network/limits';
import { Network } from './network/network';
import { Plan } from './network/plan';
import { Target } from './network/target';
import { Goa } from './paper/goa';
import { Mgotsa } from './paper/mgotsa';
import { Neighbourhood } from './paper/neighbourhood';
import { Tabu } from './paper/tabu';
import { Bytes, Doubles, doubles, dropAll, Ints, ints } from './runtime/arrays';
import { Incumbent } from './search/incumbent';
import { Moves } from './search/moves';
import { Searches } from './searches';

let decoder!: Decoder;
let target!: Target;
let found!: Incumbent;
let solveLimits!: Limits;
let stack!: Ints;
let savings!: Doubles;
let sourceSpan: i32 = 0;
let created: Searches | null = null;

/**
 * Drops all that came before. `span` is as in searches.ts. `archiveSize` is 0 when only the best plan for given weights
 * is wanted.
 */
export function create(
  H: i32,
  C: i32,
  D: i32,
  horizon: i32,
  scenarios: i32,
  kgPerUnit: f64,
  span: i32,
  archiveSize: i32,
): void {
  dropAll();
  stack = ints(8192);
  decoder = new Decoder(new Network(H, C, D, horizon, scenarios, kgPerUnit));
  target = new Target(decoder);
  found = new Incumbent(decoder, archiveSize);
  solveLimits = new Limits();
  sourceSpan = span;
  created = null;
}

/** Made when the first task begins, so that a first plan need not wait for this memory. */
function searches(): Searches {
  if (!created) created = new Searches(decoder, target, found, solveLimits, sourceSpan);
  return created!;
}

/** Room for the stack of a paused call. */
export function pausedStack(): Ints {
  return stack;
}

// The inputs, by the names of bindings/wasm/input.ts; network.ts, building.ts and limits.ts describe them.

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

export function probability(): Doubles {
  return decoder.network.probability;
}

export function sunk(): Doubles {
  return decoder.network.sunk;
}

export function limited(): Bytes {
  return decoder.rules.building.limited;
}

export function buildingPrice(): Doubles {
  return decoder.rules.building.price;
}

export function site(): Ints {
  return decoder.rules.building.site;
}

export function limits(): Doubles {
  return solveLimits.most;
}

export function limitBuilding(mostBuilt: f64, budget: f64): void {
  decoder.rules.building.limit(mostBuilt, budget);
}

/** The call under way pauses once the clock reaches either limit. `used` is the share of its allowance that is gone. */
export function allow(work: f64, evaluations: f64, used: f64): void {
  decoder.clock.workLimit = work;
  decoder.clock.evaluationLimit = evaluations;
  decoder.clock.used = used;
}

/** Finds the least overflow with all centers open. Leaves as the best a first plan that keeps all rules but single sourcing. */
export function prepare(): void {
  target.prepare();
  if (decoder.rules.building.isLimited) target.routeLargest();
  decoder.score();
  found.best.take();
}

export function leastOverflowUnits(): f64 {
  return decoder.leastOverflow.least;
}

/** What plans may overflow. A search lowers it if it can. */
export function targetUnits(): f64 {
  return decoder.leastOverflow.units;
}

/** A pattern that meets the target, and under single sourcing the choices of such a plan. The searches keep them so. */
export function fallbackPattern(): Bytes {
  return decoder.rules.fallback;
}

export function fallbackChoices(): Ints {
  const single = searches().single;
  return single ? single.annealing.best : ints(0);
}

export function aim(units: f64): void {
  target.aim(units, true);
}

/** An objective's order of size; 0 if it is 0 in every plan. */
export function magnitude(k: i32): f64 {
  return decoder.weighting.magnitudes.of(k);
}

/** No plan has less of objective k. */
export function objectiveFloor(k: i32): f64 {
  return decoder.leastOverflow.units == decoder.leastOverflow.least
    ? decoder.weighting.magnitudes.floor[k] * (1 - 1e-9)
    : 0;
}

/** Begins a task. Nothing of earlier tasks has any effect on it, so it gives the same plans on any thread. */
export function reset(cost: f64, risk: f64, co2: f64, seed: i32, stream: i32): void {
  searches().random.seed(seed, stream);
  decoder.weighting.fold(cost, risk, co2);
  decoder.clock.reset();
  found.clear();
  solveLimits.clear();
}

/** Before `searchAuto`, the duals to start from; afterwards, the duals found. The same for those of the limits. */
export function duals(): Doubles {
  return searches().root.duals;
}

export function limitDuals(): Doubles {
  const limited = searches().limited;
  return limited ? limited.duals : doubles(0);
}

export function inheritedPattern(index: i32): Bytes {
  return searches().auto.inherited[index];
}

/** Under weights of 0. Its value and its bound are units of overflow above the least with all centers open. */
export function searchOverflow(gap: f64): void {
  searches().seekOverflow(gap);
}

export function searchAuto(gap: f64, proofShare: f64, inheritedCount: i32, isBrief: bool): void {
  searches().search(gap, proofShare, inheritedCount, isBrief);
}

/** See worth.ts. The cells to widen are inherited pattern 0. */
export function searchWorth(kg: f64): void {
  savings = searches().findWorth(inheritedPattern(0), kg);
}

export function worth(): Doubles {
  return savings;
}

/** The objectives of the plan that came nearest to the limits, and the share by which it passes them. */
export function nearest(): Doubles {
  return solveLimits.nearest;
}

export function nearestExcess(): f64 {
  return solveLimits.leastExcess;
}

export function limitsAreImpossible(): bool {
  return solveLimits.areImpossible;
}

/** No plan's value under the present weights is below this. */
export function bound(): f64 {
  return found.givenBound();
}

/** Ends a task, and returns how many bounds `proofs` then holds: one for each weighting that it has worked on. */
export function collectProofs(): i32 {
  found.keepProof();
  return found.proofCount;
}

/** Three weights and a bound for each. */
export function proofs(): Doubles {
  return found.proofs;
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
  const run = searches().paper;
  run.begin(evaluations, firstAim, constructed, screening, nearShare > 0);
  const moves = new Moves(decoder, run.guide.focus, run.random, swapShare, nearShare);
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
    searches().pricedOut.setAside();
    decoder.rules.readmitAll();
    decoder.restart(inheritedPattern(0), 0);
  }
  decoder.settle(Infinity);
  decoder.score();
  if (decoder.isFeasible()) found.best.take();
  return decoder.isFeasible();
}

// Plans are numbered from 0 in the archive; −1 is the best for the weights.

export function hasBest(): bool {
  return found.bestValue < Infinity;
}

export function archiveSize(): i32 {
  return found.archive.size;
}

function plan(index: i32): Plan {
  return index < 0 ? found.best : found.plans[found.archive.slots[index]];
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

export function planOverflow(index: i32): f64 {
  return plan(index).overflow;
}

export function planParts(index: i32): i32 {
  return plan(index).parts;
}

export function planShare(index: i32, part: i32): f64 {
  return plan(index).share[part];
}

export function planEnd(index: i32, part: i32): i32 {
  return plan(index).end[part];
}

export function planLinks(index: i32): Ints {
  return plan(index).links;
}

export function planUnits(index: i32): Doubles {
  return plan(index).units;
}
