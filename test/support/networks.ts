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
