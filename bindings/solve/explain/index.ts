export { explain, type ExplainOptions } from './explain.js';
export type { Explanation } from './types.js';
