/** A network and a plan that are small enough to score by hand. */
export function workedExample() {
  const network = {
    version: 1,
    periods: ['May', 'June'],
    hospitals: [
      { id: 'H1', waste: [100, 200], severity: 2, storage: 30, initialBacklog: 10 },
      { id: '__proto__', waste: [50, 50] },
    ],
    centers: [
      { id: 'E', kind: 'existing', capacity: 160, operatingCost: 7, treatmentCost: 1, treatmentRisk: 0.5, density: 4 },
      {
        id: 'L',
        kind: 'temporary',
        capacity: [0, 50],
        density: 9,
        treatmentCo2: 2,
        establishmentCost: 1000,
        setupCost: 100,
        establishmentCo2: 5,
      },
    ],
    landfills: [{ id: 'D', burialCost: 0.25 }],
    collection: {
      distanceKm: [
        [10, 20],
        [30, null],
      ],
      cost: { perKm: 0.1 },
      risk: 1,
      density: 3,
    },
    disposal: { cost: 0.5, co2: 1 },
  };
  const plan = {
    // Establishment 1100, operation 14, collection 620, treatment 320, disposal 185, burial 92.5.
    cost: 2331.5,
    // Establishment 9, collection 1110, treatment 640, backlog 80.
    risk: 1839,
    // Establishment 5, treatment 100, disposal 370.
    co2: 475,
    established: ['L'],
    periods: [
      {
        operating: ['E'],
        collection: [
          ['H1', 'E', 110],
          ['__proto__', 'E', 50],
        ],
        disposal: [['E', 'D', 160]],
        backlog: [],
      },
      {
        operating: ['E', 'L'],
        collection: [
          ['H1', 'E', 110],
          ['H1', 'L', 50],
          ['__proto__', 'E', 50],
        ],
        disposal: [
          ['E', 'D', 160],
          ['L', 'D', 50],
        ],
        backlog: [['H1', 40]],
      },
    ],
  };
  const run = { algorithm: 'auto', seed: 1, seconds: 0.5, cpuSeconds: 0.5, recommended: 0 };
  return { network, plan, result: { version: 1, status: 'overflow', overflowKg: 10, ...run, plans: [plan] } };
}
