import { BUDGET_SLACK, buildingCost, isForcedBuilt } from '../model/network/rules.js';
import type { Center, Network } from '../model/network/types.js';

/** The limits on building, as assembly/network/building.ts describes them. */
export interface Building {
  mostBuilt: number;
  budget: number;
  limited: Float64Array;
  buildingPrice: Float64Array;
  site: Float64Array;
  /** `[c]` whether it can never be built beside the forced centers. */
  isRuledOut: boolean[];
}

const priceOf = (centers: Center[]): number => centers.reduce((sum, center) => sum + buildingCost(center), 0);

/** A limit that cannot bind is dropped, since the core is much quicker without any. */
export function toBuilding({ centers, rules = {} }: Network): Building {
  const forced = centers.filter(isForcedBuilt);
  const takenSites = new Set(forced.map(({ site }) => site));
  const countLeft = (rules.maxEstablished ?? Infinity) - forced.length;
  const budgetLeft = Math.max(0, (rules.establishmentBudget ?? Infinity) * (1 + BUDGET_SLACK) - priceOf(forced));
  const isOptional = ({ kind, force }: Center): boolean => kind === 'temporary' && force === undefined;
  const hasRoom = (center: Center): boolean =>
    countLeft > 0 && buildingCost(center) <= budgetLeft && (center.site === undefined || !takenSites.has(center.site));
  const candidates = centers.filter((center) => isOptional(center) && hasRoom(center));
  const mostBuilt = countLeft < candidates.length ? countLeft : Infinity;
  const budget = budgetLeft < priceOf(candidates) ? budgetLeft : Infinity;

  const [limited, buildingPrice, site] = [0, 0, -1].map((value) => new Float64Array(centers.length).fill(value));
  /** A site is numbered by its first center. */
  const firstAt = new Map<string, number>();
  centers.forEach((center, c) => {
    if (!isOptional(center) || !hasRoom(center)) return;
    buildingPrice[c] = budget < Infinity ? buildingCost(center) : 0;
    limited[c] = Number(mostBuilt < Infinity || buildingPrice[c] > 0);
    if (center.site === undefined) return;
    const first = firstAt.get(center.site);
    if (first === undefined) firstAt.set(center.site, c);
    else for (const each of [first, c]) [site[each], limited[each]] = [first, 1];
  });
  return {
    mostBuilt,
    budget,
    limited,
    buildingPrice,
    site,
    isRuledOut: centers.map((center) => isOptional(center) && !hasRoom(center)),
  };
}
