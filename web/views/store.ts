/** State, and the views that follow parts of it. */
export class Store<State extends object> {
  private readonly watchers: { keys: readonly (keyof State)[]; update: () => void }[] = [];

  constructor(public state: Readonly<State>) {}

  set(change: Partial<State>): void {
    const before = this.state;
    this.state = { ...before, ...change };
    for (const { keys, update } of this.watchers) if (keys.some((key) => this.state[key] !== before[key])) update();
  }

  /** Calls `update` now, and whenever one of the keys changes. */
  watch(keys: readonly (keyof State)[], update: () => void): void {
    this.watchers.push({ keys, update });
    update();
  }
}
