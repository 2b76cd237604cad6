// A step of the build. It writes dist/embedded.js, which a bundler takes for `#origin`: a program that is bundled for
// Node then holds every asset, and runs with no files beside it.
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { ASSETS, readAsset, type Asset } from './assets.node.js';

const dist = new URL('../../', import.meta.url);
const assets = Object.keys(ASSETS).map((name) => [name, gzipSync(readAsset(name as Asset)).toString('base64')]);
// Bundlers keep a comment that begins in this way.
const licences = `/*! Inside these assets:\n\n${readFileSync(new URL('threads/licenses.txt', dist))}*/`;
const code = `export const origin = ${JSON.stringify(Object.fromEntries(assets))};`;
writeFileSync(new URL('embedded.js', dist), `${licences}\n${code}\n`);
