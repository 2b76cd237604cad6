import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

/** A folder for the counts that .ci/run prints. */
const reports = process.env.TEST_REPORTS;

export default defineConfig({
  // Vite resolves as a bundler does, but tests read the assets from dist/ as Node does.
  resolve: { alias: { '#origin': join(import.meta.dirname, 'dist/bindings/platform/origin.node.js') } },
  test: {
    include: ['test/**/*.test.ts'],
    reporters: reports ? ['default', ['json', { outputFile: join(reports, 'vitest.json') }]] : ['default'],
    // The default leaves a core free, which on two cores means one file at a time.
    maxWorkers: availableParallelism(),
    // These only catch a hang; speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
