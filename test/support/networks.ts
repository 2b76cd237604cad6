import { Random } from '../../bindings/research/generate/random.js';

/**
 * A seeded network with every feature of the model drawn at random: closed links, capacity by period, storage, initial
 * backlog, shortage. Every third one has small whole numbers, and so many ties.
 */
export function randomNetwork(seed, { hospitals = 12, centers = 6, periods = 5 } = {}) {
  const random = new Random(seed);
  const upTo = (most) => 1 + Math.floor(random.between(0, most));
  const [H, C, D, T] = [upTo(hospitals), upTo(centers), upTo(3), upTo(periods)];
  const amount = (most) => (seed % 3 === 0 ? Math.floor(random.between(0, 4)) * (most / 4) : random.between(0, most));
  const sometimes = (chance, most) => (random.chance(chance) ? amount(most) : 0);
  const list = (length, item) => Array.from({ length }, (_, i) => item(i));
  const closedShare = random.chance(0.5) ? 0 : random.between(0, 0.5);
  const matrix = (rows, columns, most, closed = 0) =>
    list(rows, () => list(columns, () => (random.chance(closed) ? null : amount(most))));
  const storage = [0, 20, 100, 400][Math.floor(random.between(0, 4))];
  const capacity = (random.between(0.7, 4) * 100 * H) / C;
  return {
    version: 1,
    periods: list(T, (t) => `P${t}`),
    hospitals: list(H, (h) => ({
      id: `H${h}`,
      waste: list(T, () => sometimes(0.85, 100)),
      severity: amount(4),
      storage: sometimes(0.8, storage),
      initialBacklog: sometimes(0.2, 80),
    })),
    centers: list(C, (c) => ({
      id: `C${c}`,
      kind: random.chance(0.5) ? 'existing' : 'temporary',
      capacity: random.chance(0.7) ? amount(capacity) : list(T, () => sometimes(0.8, capacity)),
      operatingCost: amount(100),
      treatmentCost: amount(1),
      treatmentRisk: amount(0.1),
      density: amount(20),
      treatmentCo2: amount(1),
      establishmentCost: amount(200),
      setupCost: amount(20),
      establishmentCo2: sometimes(0.5, 40),
    })),
    landfills: list(D, (d) => ({ id: `D${d}`, burialCost: amount(0.4) })),
    collection: { cost: matrix(H, C, 2, closedShare), risk: matrix(H, C, 1), density: 2, co2: matrix(H, C, 1) },
    disposal: { cost: matrix(C, D, 0.4, closedShare / 2), co2: matrix(C, D, 0.4) },
  };
}

/** What `withRandomRules` can add. */
export const FEATURES = [
  'force',
  'site',
  'residue',
  'count',
  'budget',
  'distance',
  'waiting',
  'clear',
  'single',
  'scenarios',
];

/** The network with a seeded choice of the given features, of which none contradicts another. */
export function withRandomRules(given, seed, features = FEATURES) {
  const random = new Random(seed + 7919);
  const network = structuredClone(given);
  const { hospitals, centers, periods } = network;
  const has = Object.fromEntries(
    FEATURES.map((name) => [name, random.chance(Math.max(0.35, 1 / features.length)) && features.includes(name)]),
  );
  const oneOf = (...choices) => choices[Math.floor(random.between(0, choices.length))];
  const rules = {};
  if (has.site || has.count || has.budget)
    for (const center of centers) if (random.chance(0.5)) center.kind = 'temporary';
  for (const center of centers) {
    if (has.force && random.chance(0.35)) center.force = oneOf('established', 'operating', 'closed');
    if (has.residue && random.chance(0.6)) center.residueShare = oneOf(0, 0.1, 0.5, 1.2);
  }
  const temporary = centers.filter(({ kind }) => kind === 'temporary');
  const forced = temporary.filter(({ force }) => force && force !== 'closed');
  const price = (list) => list.reduce((sum, center) => sum + center.establishmentCost + center.setupCost, 0);
  for (const center of has.site ? temporary : []) {
    const site = oneOf('A', 'A', 'B', undefined);
    if (site && !(forced.includes(center) && forced.some((other) => other.site === site))) center.site = site;
  }
  if (has.count) rules.maxEstablished = forced.length + Math.floor(random.between(0, temporary.length - forced.length));
  if (has.budget)
    rules.establishmentBudget = price(forced) + random.between(0, 0.8) * (price(temporary) - price(forced));
  if (has.distance) {
    network.collection.distanceKm = hospitals.map(() => centers.map(() => Math.floor(random.between(0, 10))));
    rules.maxDistanceKm = oneOf(5, 7, 8);
  }
  if (has.waiting) {
    network.periodDays = oneOf(
      7,
      periods.map(() => oneOf(1, 2, 7)),
    );
    rules.maxWaitDays = oneOf(0, 2, 9);
    for (const hospital of hospitals) if (random.chance(0.3)) delete hospital.storage;
  }
  if (has.clear) rules.clearAtEnd = true;
  if (has.single) rules.singleSource = oneOf('period', 'always');
  if (has.scenarios) {
    network.scenarios = ['low', 'middle', 'high'].slice(0, oneOf(1, 2, 2, 3)).map((name) => ({
      name,
      probability: oneOf(1, 0.25, random.between(0.05, 2)),
      ...(random.chance(0.3) && { waste: hospitals.map(() => periods.map(() => Math.floor(random.between(0, 100)))) }),
      ...(random.chance(0.7) && {
        wasteFactor: oneOf(
          0.5,
          1.3,
          periods.map(() => random.between(0.3, 2)),
        ),
      }),
      ...(random.chance(0.3) && { closed: [oneOf(...centers).id] }),
    }));
  }
  return Object.keys(rules).length > 0 ? { ...network, rules } : network;
}

export const WEIGHTINGS = [
  [1, 0, 0],
  [1, 0.1, 0.5],
  [0, 1, 0],
  [0.2, 1, 0],
  [0, 0, 1],
];

export const seeds = (count, first = 1) => Array.from({ length: count }, (_, i) => first + i);

/** The difference of two values as a share of the second. */
export const relative = (value, reference) => (value - reference) / Math.max(1, Math.abs(reference));
