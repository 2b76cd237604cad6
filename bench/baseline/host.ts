// The JavaScript twin of assembly/runtime/host.ts. JavaScript cannot resume a call, so here a pause ends it.

export function pause(): void {
  throw 'paused';
}
