/** What Binaryen's Asyncify pass adds to a module, and the room that the module gives it. */
export interface Asyncified {
  asyncify_start_unwind(stack: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(stack: number): void;
  asyncify_stop_rewind(): void;
  pausedStack(): number;
  __getArrayView(array: number): Float64Array | Int32Array | Uint8Array;
}

/** One call into Wasm that can pause, and then be resumed or dropped; see assembly/runtime/host.ts. */
export class Coroutine {
  private call = (): void => {};
  private paused = false;

  constructor(private readonly exports: () => Asyncified) {}

  /** Drops a call that is paused. The new one begins with `resume`. */
  start(call: () => void): void {
    [this.call, this.paused] = [call, false];
  }

  /** Returns true if the call has paused again, and false once it has ended. */
  resume(): boolean {
    const exports = this.exports();
    if (this.paused) exports.asyncify_start_rewind(exports.pausedStack());
    this.call();
    if (this.paused) exports.asyncify_stop_unwind();
    return this.paused;
  }

  /** The module's import. It is called twice for each pause: to leave, and when the stack is back in place. */
  pause(): void {
    const exports = this.exports();
    this.paused = !this.paused;
    if (!this.paused) return exports.asyncify_stop_rewind();
    // Asyncify reads the start and the end of its room from the first two words.
    const stack = exports.pausedStack();
    const view = exports.__getArrayView(stack);
    view.set([stack + 8, stack + view.byteLength]);
    exports.asyncify_start_unwind(stack);
  }
}
