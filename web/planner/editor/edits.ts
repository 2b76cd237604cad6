import { networkProblems } from '../../../bindings/model/network/parse.js';
import type { Network } from '../../../bindings/model/network/types.js';
import type { LocatedProblem } from '../../../bindings/model/validator.js';
import { Store } from '../../views/store.js';

/** A network after an edit, and what the user should know of that edit. */
export interface Edit {
  network: Network;
  remarks?: readonly string[];
}

interface State extends Edit {
  problems: readonly LocatedProblem[];
  /** The network that the user has in a file, if any. */
  saved?: Network;
}

/** A step can hold its own copy of the tables of links, which may take megabytes. */
const MOST_STEPS = 100;

/** The network of the page, with its problems and its history. */
export class Edits extends Store<State> {
  private past: Network[] = [];
  private future: Network[] = [];

  constructor(network: Network) {
    super({ network, saved: network, problems: [] });
  }

  get network(): Network {
    return this.state.network;
  }

  get isUnsaved(): boolean {
    return this.network !== this.state.saved;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Begins a new history. */
  open(network: Network, isSaved = true): void {
    [this.past, this.future] = [[], []];
    this.show({ network, saved: isSaved ? network : undefined });
  }

  apply({ network, remarks }: Edit): void {
    if (network === this.network) return this.set({ remarks });
    [this.past, this.future] = [[...this.past, this.network].slice(-MOST_STEPS), []];
    this.show({ network, remarks });
  }

  undo(): void {
    this.step(this.past, this.future, 'The last change is undone.');
  }

  redo(): void {
    this.step(this.future, this.past, 'The change is made again.');
  }

  private step(from: Network[], to: Network[], remark: string): void {
    if (from.length === 0) return;
    to.push(this.network);
    this.show({ network: from.pop()!, remarks: [remark] });
  }

  private show(next: Edit & Pick<State, 'saved'>): void {
    this.set({ remarks: undefined, ...next, problems: networkProblems(next.network) });
  }
}
