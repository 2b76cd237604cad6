// The JavaScript twin of assembly/runtime/arrays.ts.

export const doubles = (length: number): Float64Array => new Float64Array(length);
export const floats = (length: number): Float32Array => new Float32Array(length);
export const ints = (length: number): Int32Array => new Int32Array(length);
export const bytes = (length: number): Uint8Array => new Uint8Array(length);

export function copy(to: Float64Array | Float32Array | Int32Array | Uint8Array, from: ArrayLike<number>): void {
  to.set(from);
}

/** The garbage collector does this. */
export function dropAll(): void {}
