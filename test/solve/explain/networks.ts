export const hospital = (id, waste, more = {}) => ({ id, waste, ...more });
export const existing = (id, capacity, more = {}) => ({ id, kind: 'existing', capacity, ...more });
export const temporary = (id, capacity, more = {}) => ({ id, kind: 'temporary', capacity, ...more });

/** A network of weeks with one landfill. */
export function town(hospitals, centers, more = {}) {
  const periods = hospitals[0].waste.map((_, t) => `w${t + 1}`);
  return { version: 1, periods, periodDays: 7, hospitals, centers, landfills: [{ id: 'D' }], ...more };
}

/**
 * The mean waste, 120 kg, fits the kiln, and the wave of 300 kg needs the tent as well. With the tent a plan costs
 * 1,000 + 120 on average. Without it the wave leaves 150 kg.
 */
export function wave(more = {}) {
  const centers = [
    existing('Kiln', 150, { treatmentCost: 1 }),
    temporary('Tent', 200, { establishmentCost: 1000, treatmentCost: 1 }),
  ];
  const scenarios = [
    { name: 'calm', probability: 9 },
    { name: 'wave', probability: 1, wasteFactor: 3 },
  ];
  return town([hospital('Ash', [100], { servedBy: 'Kiln' })], centers, { currency: 'EUR', scenarios, ...more });
}
