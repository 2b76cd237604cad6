import load from 'highs';
import { compile, reserving } from '../../platform/compile.node.js';

type Loader = (options: object) => Promise<unknown>;

/** Stands in for `highs` in the threads' bundles, where the package could not find its own Wasm. */
export default function loadFromAsset(options: object): Promise<unknown> {
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void => {
    const module = compile('highs');
    receive(reserving(() => new WebAssembly.Instance(module, imports)));
  };
  return (load as unknown as Loader)({ ...options, instantiateWasm });
}
