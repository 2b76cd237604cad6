// run.mjs names the specs. as-pect's transform does not work with our AssemblyScript and is left out, so `expect`
// takes numbers, booleans and strings, but no class instances.
export default {
  instantiate: (memory, createImports, instantiate, binary) =>
    instantiate(binary, createImports({ env: { memory }, host: { pause() {} } })),
};
