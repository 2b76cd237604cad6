import type { FullParams } from './params.js';

export const DEFAULT_PARAMS: FullParams = {
  goa: { population: 30, cMax: 1, cMin: 4e-5, attraction: 0.5, lengthScale: 1.5 },
  ts: { tenure: 7, neighbours: 40, patience: 50, swapShare: 0.6 },
  mgotsa: {
    population: 10,
    cMax: 1,
    cMin: 4e-5,
    attraction: 0.5,
    lengthScale: 1.5,
    tenure: 7,
    neighbours: 40,
    patience: 50,
    swapShare: 0.6,
    tabuSteps: 20,
  },
};
