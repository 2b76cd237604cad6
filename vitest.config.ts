import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves a core free, which on two cores means one file at a time.
    maxWorkers: availableParallelism(),
    // These only catch a hang; speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
