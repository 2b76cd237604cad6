import { BUDGET_SLACK, buildingCost, buildingFaults, isForcedBuilt } from '../../model/network/rules.js';
import type { Center, Network } from '../../model/network/types.js';
import { ceiling, type LinearProgram } from './program.js';

/** Whether `site`, `maxEstablished` or `establishmentBudget` forbids building everything. */
export function limitsBuilding(network: Network): boolean {
  const buildable = network.centers.filter(({ kind, force }) => kind === 'temporary' && force !== 'closed');
  return buildingFaults(network, buildable).length > 0;
}

/** Those three rules as rows. `built[c]` is the column of each temporary center. */
export function addBuildingRows(program: LinearProgram, { centers, rules = {} }: Network, built: number[]): void {
  const { maxEstablished = Infinity, establishmentBudget } = rules;
  const temporary = [...centers.keys()].filter((c) => centers[c].kind === 'temporary');
  const atMost = (most: number, members: number[]): void => {
    if (members.length <= most) return;
    for (const c of members) program.term(built[c], 1);
    program.endRow(-Infinity, most);
  };
  atMost(maxEstablished, temporary);
  for (const site of new Set(temporary.flatMap((c) => centers[c].site ?? []))) {
    const rivals = temporary.filter((c) => centers[c].site === site);
    atMost(1, rivals);
  }
  if (establishmentBudget === undefined) return;
  const prices = temporary.map((c) => buildingCost(centers[c]));
  const row = ceiling(prices, establishmentBudget * (1 + BUDGET_SLACK));
  program.endCeiling({ ...row, indices: row.indices.map((i) => built[temporary[i]]) });
}

/** A set of established centers that starts with the forced ones, and grows only as far as the rules allow. */
export class Buildings {
  private readonly built: Set<Center>;
  /** More buildings never lift a refusal. */
  private readonly refused = new Set<Center>();

  constructor(private readonly network: Network) {
    this.built = new Set(network.centers.filter(isForcedBuilt));
  }

  /** Whether center c can run, if need be by building it. */
  allows(c: number): boolean {
    const center = this.network.centers[c];
    if (center.kind === 'existing' || this.built.has(center)) return true;
    if (!this.refused.has(center) && buildingFaults(this.network, [...this.built, center]).length > 0)
      this.refused.add(center);
    return !this.refused.has(center);
  }

  /** Builds center c if that is needed and allowed, and says whether it can run. */
  use(c: number): boolean {
    if (!this.allows(c)) return false;
    const center = this.network.centers[c];
    if (center.kind === 'temporary') this.built.add(center);
    return true;
  }

  /** Their ids, in the order of the network. */
  established(): string[] {
    return this.network.centers.filter((center) => this.built.has(center)).map(({ id }) => id);
  }
}
