import { Core, type CoreExports } from '../../bindings/wasm/core.js';
import { loadBaseline } from './load.js';

/** The solver's core as JavaScript. A search on it gets one `advance`, and cannot go on after it. */
export async function baselineCore(): Promise<Core> {
  const exports = await loadBaseline<CoreExports>('assembly/index.ts');
  let call = (): void => {};
  const resume = (): boolean => {
    try {
      call();
      return false;
    } catch (thrown) {
      if (thrown === 'paused') return true;
      throw thrown;
    }
  };
  return new Core(
    { ...exports, __getArrayView: (array) => array as never },
    { start: (next) => (call = next), resume },
  );
}
