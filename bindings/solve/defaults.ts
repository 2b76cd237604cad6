import type { FullParams } from './params.js';

/** The winners of the Taguchi tuning in `npm run study`, which says whether they still are. */
export const DEFAULT_PARAMS: FullParams = {
  goa: { population: 30, cMax: 2, cMin: 4e-5, attraction: 1, lengthScale: 2 },
  ts: { tenure: 3, neighbours: 25, patience: 50, swapShare: 0.6 },
  mgotsa: {
    population: 30,
    cMax: 1,
    cMin: 4e-5,
    attraction: 2,
    lengthScale: 2,
    tenure: 15,
    neighbours: 25,
    patience: 5,
    swapShare: 0.6,
    tabuSteps: 15,
  },
};
