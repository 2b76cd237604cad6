export { createEngine } from './fuzzy/engine.js';
export { parseFis } from './fuzzy/parse.js';
export { writeFis } from './fuzzy/write.js';
export { forecast } from './forecast.js';
export { defaultModel } from './model.js';
export { withWaste } from './network.js';

export type { EngineOptions, FiredRule, FuzzyEngine, Inference } from './fuzzy/engine.js';
export type { FuzzyRule, FuzzySystem, FuzzyTerm, FuzzyVariable } from './fuzzy/types.js';
export type { Forecast, ForecastOptions, Person } from './types.js';
