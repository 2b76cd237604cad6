import { fileURLToPath } from 'node:url';

/** The package's folder; or, inside a program's bundle, each asset by its name, as gzip in base 64. */
export type Origin = string | Record<string, string>;

/**
 * What `#origin` resolves to in Node itself, which alone sets the condition `node-addons`. A bundler gets
 * dist/embedded.js, and a thread gets its parent's value.
 */
export const origin: Origin = fileURLToPath(new URL('../../../', import.meta.url));
