import { createRequire } from 'node:module';

/** The package's version. It is asked for by the package's own name, which holds for the source and the build alike. */
export const RELEASE: string = createRequire(import.meta.url)('medwaste/package.json').version;
