/**
 * A network to solve by hand. E treats 100 kg a period at 1 a kg. A, for 50, adds 30 kg at 2; B, for 200, adds 100 kg at
 * 3 and alone has no risk. The cheapest plan builds A, for 50 + 100 + 40 = 190.
 */
export function town(changes = {}) {
  return {
    version: 1,
    periods: ['now'],
    hospitals: [{ id: 'H', waste: [120] }],
    centers: [
      { id: 'E', kind: 'existing', capacity: 100, treatmentCost: 1, treatmentRisk: 1 },
      { id: 'A', kind: 'temporary', capacity: 30, treatmentCost: 2, treatmentRisk: 1, establishmentCost: 50 },
      { id: 'B', kind: 'temporary', capacity: 100, treatmentCost: 3, density: 0, establishmentCost: 200 },
    ],
    landfills: [{ id: 'D' }],
    ...changes,
  };
}
