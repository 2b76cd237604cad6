import { createHash } from 'node:crypto';
import { packageVersion, readAsset, type Asset } from '../../platform/assets.node.js';

export const RELEASE = packageVersion();

/** All the code that a run passes through. */
const SOLVER: Asset[] = ['batchThread', 'exactThread', 'core', 'highs'];

/** Tells builds of one release apart, since only the same code gives the same plans for a seed. */
export const BUILD = SOLVER.reduce((hash, name) => hash.update(readAsset(name)), createHash('sha256'))
  .digest('hex')
  .slice(0, 12);
