/** The solver counts kg in integers, so the sum of all waste must stay below 2^50. */
export const MOST_WASTE_KG = 1e9;
/** Room for prices in small currency units, and for capacities that stand for "unlimited". */
export const MOST_AMOUNT = 1e15;

export const LISTS = ['hospitals', 'centers', 'landfills'] as const;
export type ListName = (typeof LISTS)[number];

/** The optional numbers of each kind of place, with their largest values. */
export const PLACE_AMOUNTS: Record<ListName, Record<string, number>> = {
  hospitals: { severity: MOST_AMOUNT, storage: MOST_AMOUNT, initialBacklog: MOST_WASTE_KG },
  centers: {
    operatingCost: MOST_AMOUNT,
    treatmentCost: MOST_AMOUNT,
    treatmentRisk: MOST_AMOUNT,
    density: MOST_AMOUNT,
    treatmentCo2: MOST_AMOUNT,
    establishmentCost: MOST_AMOUNT,
    setupCost: MOST_AMOUNT,
    establishmentCo2: MOST_AMOUNT,
  },
  landfills: { burialCost: MOST_AMOUNT },
};

const EVERY_PLACE = ['id', 'name', 'lat', 'lon'];

export const PLACE_FIELDS: Record<ListName, string[]> = {
  hospitals: [...EVERY_PLACE, 'waste', ...Object.keys(PLACE_AMOUNTS.hospitals)],
  centers: [...EVERY_PLACE, 'kind', 'capacity', ...Object.keys(PLACE_AMOUNTS.centers)],
  landfills: [...EVERY_PLACE, ...Object.keys(PLACE_AMOUNTS.landfills)],
};

export const LEGS = {
  collection: { from: 'hospitals', to: 'centers', measures: ['cost', 'risk', 'density', 'co2'] },
  disposal: { from: 'centers', to: 'landfills', measures: ['cost', 'co2'] },
} as const;
export type LegName = keyof typeof LEGS;

export const NETWORK_FIELDS = ['version', 'name', 'periods', ...LISTS, ...Object.keys(LEGS)];
