/** Each folder of bindings/ imports only from those before it. */
const LAYERS = ['model', 'platform', 'wasm', 'solve', 'files', 'forecast', 'research'];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-circles', {}, { circular: true }),
    ...LAYERS.map((layer, i) =>
      forbid(
        'one-direction',
        { path: `^bindings/${layer}/` },
        { path: '^(bindings|cli|web|bench)/', pathNot: `^bindings/(${LAYERS.slice(0, i + 1).join('|')})/` },
      ),
    ),
    ...[{ dependencyTypes: ['core'] }, { path: '\\.node\\.ts$' }].map((to) =>
      forbid('node-only-in-node-files', { path: '^(bindings|web)/.*\\.ts$', pathNot: '\\.node\\.ts$' }, to),
    ),
    forbid(
      'wasm-only-in-wasm',
      { path: '^(bindings|cli|web)/', pathNot: '^bindings/(wasm|platform)/' },
      { path: '@assemblyscript/loader' },
    ),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules|^dist' } },
};
