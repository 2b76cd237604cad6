import type { CoreInput } from '../wasm/input.js';
import type { NetworkArrays } from '../model/network/arrays.js';
import type { Network } from '../model/network/types.js';
import { OBJECTIVES } from '../model/result/front.js';
import { Scorer } from '../model/result/score.js';
import type { Objectives, Plan, PlanPeriod, PlanScenario } from '../model/result/types.js';
import { Expander } from './expand.js';
import type { Choice } from './pool.js';
import { reconcile } from './reconcile.js';

type Figures = Omit<PlanScenario, 'name' | 'periods'>;

/** The core's form of each plan, which is far quicker to send to another thread than its periods. */
export const choiceOf = new WeakMap<Plan, Choice>();
/** The arrays that each plan was solved on, which on a large network are slow to make again. */
export const arraysOf = new WeakMap<Plan, NetworkArrays>();

/**
 * Returns what turns a plan of the core into one of a result. Periods are built whenever they are read, and not kept; a
 * scenario's figures are worked out when first read.
 */
export function presenter(network: Network, arrays: NetworkArrays, input: CoreInput): (choice: Choice) => Plan {
  const expander = new Expander(network, arrays, input);
  let scorer: Scorer | undefined;

  return (choice) => {
    const { weights, bound, pattern, parts } = choice;
    let { cost, risk, co2 } = choice;
    const established = expander.established(pattern);
    const periodsIn = (s: number): PlanPeriod[] => {
      const periods = expander.periods(parts, s);
      if (input.coarse) reconcile(network, arrays, s, periods);
      return periods;
    };
    const known: Figures[] = [];
    const figuresIn = (s: number): Figures => {
      if (known[s]) return known[s];
      const { cost, risk, co2, overflowKg } = (scorer ??= new Scorer(network, arrays)).score(
        { established, periods: periodsIn(s) },
        s,
      );
      return (known[s] = { cost, risk, co2, overflowKg });
    };
    const mean = (key: keyof Objectives): number =>
      arrays.futures.reduce((sum, { probability }, s) => sum + probability * figuresIn(s)[key], 0);
    const lazily = <Known extends object, Rest>(
      known: Known,
      getters: { [Key in keyof Rest]: () => Rest[Key] },
    ): Known & Rest => {
      for (const [key, get] of Object.entries<() => unknown>(getters))
        Object.defineProperty(known, key, { get, enumerable: true, configurable: true });
      return known as Known & Rest;
    };
    const scenarios = network.scenarios?.map(({ name }, s): PlanScenario => {
      const figure = (key: keyof Figures) => (): number => figuresIn(s)[key];
      return lazily(
        { name },
        {
          cost: figure('cost'),
          risk: figure('risk'),
          co2: figure('co2'),
          overflowKg: figure('overflowKg'),
          periods: () => periodsIn(s),
        },
      );
    });
    // Coarse units shift the figures a little, so they are those of the periods as they are written.
    if (input.coarse) [cost, risk, co2] = OBJECTIVES.map(mean);
    const plan = lazily(
      { cost, risk, co2, ...(weights && { weights, bound }), established },
      { periods: () => periodsIn(0) },
    );
    choiceOf.set(plan, choice);
    arraysOf.set(plan, arrays);
    return scenarios ? Object.assign(plan, { scenarios }) : plan;
  };
}
