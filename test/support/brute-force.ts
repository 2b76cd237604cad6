// The model of docs/model.md by enumeration, for tiny networks. It shares no code with the product. It reads link
// values as numbers or matrices, and needs `distanceKm` and `periodDays` where a rule depends on them.
import { simplex, type Row, type Terms } from './simplex.js';

const OBJECTIVES = ['cost', 'risk', 'co2'];
/** Overflows that differ by less are equal. */
const SAME_KG = 1e-8;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const inPeriod = (value, t) => (Array.isArray(value) ? value[t] : value);
/** Every way to take one item from each list. */
const product = (lists) =>
  lists.reduce((ways, list) => ways.flatMap((way) => list.map((item) => [...way, item])), [[]]);
const subsets = (items, isForced) =>
  product(items.map((item) => (isForced(item) ? [[item]] : [[], [item]]))).map((parts) => parts.flat());

/** A leg's measures on one link; undefined if it is closed. */
function link(leg = {}, from, to) {
  const values = { cost: 0, risk: 0, density: 1, co2: 0, distanceKm: 0 };
  for (const [measure, value] of Object.entries(leg)) {
    if (typeof value !== 'number' && !Array.isArray(value))
      throw new Error(`Brute force cannot read ${measure} per km`);
    values[measure] = Array.isArray(value) ? value[from][to] : value;
  }
  return Object.values(values).includes(null) ? undefined : values;
}

/** The sets of temporary centers that the rules allow, each with its cost, risk and CO2. */
function builtSets({ centers, rules = {} }) {
  const candidates = centers.filter(({ kind, force }) => kind === 'temporary' && force !== 'closed');
  return subsets(candidates, ({ force }) => force !== undefined).flatMap((built) => {
    const cost = sum(built.map(({ establishmentCost = 0, setupCost = 0 }) => establishmentCost + setupCost));
    const sites = built.flatMap(({ site }) => site ?? []);
    if (built.length > (rules.maxEstablished ?? Infinity) || new Set(sites).size < sites.length) return [];
    if (cost > (rules.establishmentBudget ?? Infinity) * (1 + 1e-9)) return [];
    const [risk, co2] = [sum(built.map((c) => c.density ?? 1)), sum(built.map((c) => c.establishmentCo2 ?? 0))];
    return [{ built, fixed: [cost, risk, co2] }];
  });
}

function storageOf({ periods, periodDays, rules = {} }, { storage }, waste, t) {
  if (rules.clearAtEnd && t === periods.length - 1) return 0;
  if (rules.maxWaitDays === undefined) return storage ?? 0;
  const days = periods.slice(0, t + 1).map((_, i) => inPeriod(periodDays, i));
  const young = days.map((length, i) => {
    const ageAtItsEnd = sum(days.slice(i + 1));
    return (waste[i] * Math.max(0, Math.min(length, rules.maxWaitDays - ageAtItsEnd))) / length;
  });
  return Math.min(storage ?? Infinity, sum(young));
}

/** Each scenario with its share of the probability, `waste[h][t]` and `capacity(center, t)`. */
function futures({ hospitals, scenarios = [{ probability: 1 }] }) {
  return scenarios.map(({ probability, waste, wasteFactor = 1, closed = [] }, s) => ({
    s,
    share: probability / sum(scenarios.map((scenario) => scenario.probability)),
    waste: hospitals.map((own, h) => (waste?.[h] ?? own.waste).map((kg, t) => kg * inPeriod(wasteFactor, t))),
    capacity: (center, t) => (closed.includes(center.id) ? 0 : inPeriod(center.capacity, t)),
  }));
}

/** Every choice of the centers `on[t]` that run and, under single sourcing, of each hospital's `source[h][t]`. */
function patterns({ periods, hospitals, centers, rules = {} }, future, built) {
  const usable = centers.filter((c) => c.force !== 'closed' && (c.kind === 'existing' || built.includes(c)));
  const runs = periods.map((_, t) =>
    subsets(
      usable.filter((center) => future.capacity(center, t) > 0),
      ({ force }) => force === 'operating',
    ),
  );
  // A hospital need not use its source, so having none is a choice only where no center runs.
  const among = (open) => (open.length > 0 ? open : [null]);
  return product(runs).flatMap((on) => {
    if (!rules.singleSource) return [{ on }];
    const choices =
      rules.singleSource === 'period'
        ? product(on.map(among))
        : among([...new Set(on.flat())]).map((center) => periods.map(() => center));
    return product(hospitals.map(() => choices)).map((source) => ({ on, source }));
  });
}

/** The LP that a pattern leaves. Its overflow and objectives are multiplied by the scenario's probability. */
function flowProblem(network, { s, share, waste, capacity }, { on, source }) {
  const { hospitals, centers, landfills, rules = {} } = network;
  const [rows, overflow, objectives]: [Row[], Terms, Terms[]] = [[], {}, [{}, {}, {}]];
  const charge = (name, ...rates) => rates.forEach((rate, k) => (objectives[k][name] = share * rate));
  on.forEach((running, t) => {
    const sent = hospitals.map((): Terms => ({}));
    for (const center of running) {
      const { treatmentCost = 0, treatmentRisk = 0, treatmentCo2 = 0, density = 1, residueShare = 1 } = center;
      const [c, load, residue]: [number, Terms, Terms] = [centers.indexOf(center), {}, {}];
      hospitals.forEach((_, h) => {
        const [x, leg] = [`x ${s} ${h} ${c} ${t}`, link(network.collection, h, c)];
        if (!leg || leg.distanceKm > (rules.maxDistanceKm ?? Infinity) || (source && source[h][t] !== center)) return;
        charge(x, leg.cost + treatmentCost, leg.risk * leg.density + treatmentRisk * density, leg.co2 + treatmentCo2);
        [sent[h][x], load[x], residue[x]] = [1, 1, residueShare];
      });
      landfills.forEach(({ burialCost = 0 }, d) => {
        const [a, leg] = [`a ${s} ${c} ${d} ${t}`, link(network.disposal, c, d)];
        if (!leg) return;
        charge(a, leg.cost + burialCost, 0, leg.co2);
        residue[a] = -1;
      });
      rows.push([load, '<=', capacity(center, t)], [residue, '=', 0]);
    }
    hospitals.forEach((hospital, h) => {
      const [u, before, over] = [`u ${s} ${h} ${t}`, `u ${s} ${h} ${t - 1}`, `o ${s} ${h} ${t}`];
      charge(u, 0, hospital.severity ?? 1, 0);
      overflow[over] = share;
      const arising = waste[h][t] + (t === 0 ? (hospital.initialBacklog ?? 0) : 0);
      rows.push([{ ...sent[h], [u]: 1, ...(t > 0 && { [before]: -1 }) }, '=', arising]);
      rows.push([{ [u]: 1, [over]: -1 }, '<=', storageOf(network, hospital, waste[h], t)]);
    });
  });
  const fixed = [share * sum(on.flat().map(({ operatingCost = 0 }) => operatingCost)), 0, 0];
  return { rows, overflow, objectives, fixed };
}

/** Several problems as one. Their variables differ. */
function joined(problems) {
  return {
    rows: problems.flatMap(({ rows = [] }) => rows),
    objectives: OBJECTIVES.map((_, k) => Object.assign({}, ...problems.map(({ objectives }) => objectives?.[k]))),
    fixed: OBJECTIVES.map((_, k) => sum(problems.map(({ fixed }) => fixed[k]))),
  };
}

const weighted = (weights, values) => sum(weights.map((weight, k) => weight * values[k]));

function leastValue({ rows, objectives, fixed }, weights) {
  const terms = Object.keys(objectives[0]).map((name) => [name, sum(weights.map((w, k) => w * objectives[k][name]))]);
  return weighted(weights, fixed) + simplex(Object.fromEntries(terms), rows);
}

/** The built sets with the least overflow, each with the problems in each scenario that reach it, held to it. */
function leastOverflowing(network) {
  const sets = builtSets(network).map(({ built, fixed }) => {
    const byScenario = futures(network).map((future) => {
      const problems = patterns(network, future, built).map((pattern) => flowProblem(network, future, pattern));
      const kgs = problems.map(({ overflow, rows }) => simplex(overflow, rows));
      const kg = least(kgs);
      problems.forEach(({ overflow, rows }, i) => rows.push([overflow, '<=', kgs[i]]));
      return { kg, problems: problems.filter((_, i) => kgs[i] <= kg + SAME_KG) };
    });
    return { fixed, kg: sum(byScenario.map(({ kg }) => kg)), choices: byScenario.map(({ problems }) => problems) };
  });
  const overflowKg = least(sets.map(({ kg }) => kg));
  return { overflowKg, sets: sets.filter(({ kg }) => kg <= overflowKg + SAME_KG) };
}

/**
 * The least of `solve` over all ways to join one problem of each scenario. `floor` gives a value that a way cannot
 * beat, from the least that it can have of each objective and, fourth, of the weighted sum.
 */
function leastJoined(sets, weights, floor, solve) {
  const aims = [[1, 0, 0], [0, 1, 0], [0, 0, 1], weights];
  const added = (lists) => aims.map((_, k) => sum(lists.map((list) => list[k])));
  let best = Infinity;
  for (const { fixed, choices } of sets) {
    const rated = choices.map((problems) =>
      problems
        .map((problem) => ({ problem, floors: aims.map((aim) => leastValue(problem, aim)) }))
        .sort((a, b) => a.floors[3] - b.floors[3]),
    );
    const lowest = rated.map((list) => aims.map((_, k) => least(list.map(({ floors }) => floors[k]))));
    const extend = (chosen, floors) => {
      if (floor(added([floors, ...lowest.slice(chosen.length)])) >= best * (1 - 1e-10)) return;
      if (chosen.length === choices.length) best = Math.min(best, solve(joined([{ fixed }, ...chosen])));
      else for (const next of rated[chosen.length]) extend([...chosen, next.problem], added([floors, next.floors]));
    };
    extend([], [...fixed, weighted(weights, fixed)]);
  }
  return best;
}

/**
 * The least overflow, and two questions about the plans that have it:
 * - `value`: the least weighted sum within the limits; Infinity if no plan is.
 * - `ratio`: the least r for which a plan is within r times the limits, which must be above 0.
 */
export function bruteForce(network) {
  const { overflowKg, sets } = leastOverflowing(network);
  const listed = (limits) => OBJECTIVES.flatMap((key, k) => (key in limits ? [[k, limits[key]]] : []));
  return {
    overflowKg,
    value(weights, limits = {}) {
      const most = listed(limits);
      const floor = (floors) => (most.every(([k, limit]) => floors[k] <= limit + 1e-7) ? floors[3] : Infinity);
      return leastJoined(sets, weights, floor, ({ rows, objectives, fixed }) => {
        const within = most.map(([k, limit]) => [objectives[k], '<=', limit - fixed[k]]);
        return leastValue({ rows: [...rows, ...within], objectives, fixed }, weights);
      });
    },
    ratio(limits) {
      const most = listed(limits);
      const floor = (floors) => Math.max(...most.map(([k, limit]) => floors[k] / limit));
      const weights = OBJECTIVES.map((key) => (key in limits ? 1 / limits[key] : 0));
      return leastJoined(sets, weights, floor, ({ rows, objectives, fixed }) =>
        simplex({ r: 1 }, [...rows, ...most.map(([k, limit]) => [{ ...objectives[k], r: -limit }, '<=', -fixed[k]])]),
      );
    },
  };
}
