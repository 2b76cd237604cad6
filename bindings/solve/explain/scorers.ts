import type { NetworkArrays } from '../../model/network/arrays.js';
import type { Network } from '../../model/network/types.js';
import { networkOf } from '../../model/result/check.js';
import { Scorer } from '../../model/result/score.js';
import type { Result } from '../../model/result/types.js';

/** The network without the rules on where waste may go. Those on waiting stay, since they say what overflow is. */
function unrestricted(network: Network): Network {
  const { maxWaitDays, clearAtEnd } = network.rules ?? {};
  const centers = network.centers.map((center) => ({ ...center, force: undefined, site: undefined }));
  return { ...network, centers, rules: { maxWaitDays, clearAtEnd } };
}

/** A network's scorers, each built when it is first needed, since a large network's arrays take time. */
export class Scorers {
  private readonly built: { ruled?: Scorer; free?: Scorer } = {};

  constructor(
    readonly network: Network,
    private readonly arrays?: NetworkArrays,
  ) {}

  get ruled(): Scorer {
    return (this.built.ruled ??= new Scorer(this.network, this.arrays));
  }

  /** Every center may run, and every link of the data is open. */
  get free(): Scorer {
    const { rules, centers } = this.network;
    if (!rules && !centers.some(({ force, site }) => force ?? site)) return this.ruled;
    return (this.built.free ??= new Scorer(unrestricted(this.network)));
  }
}

export function scorersFor(network: Network, result: Result, arrays?: NetworkArrays): Scorers {
  return new Scorers(networkOf(network, result), arrays);
}
