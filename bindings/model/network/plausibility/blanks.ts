// What is left out counts as nothing, and the solver is drawn to whatever costs nothing.

import { formatNumber } from '../../format.js';
import { amountsOf, LEGS, LISTS, MEASURES, OBJECTIVES } from '../fields.js';
import type { AmountField, LegName, Measure, ObjectiveName } from '../fields.js';
import type { CollectionLeg, LinkValue, Network } from '../types.js';
import { firstFew, type Doubt } from './doubt.js';

const LEG_NAMES = Object.keys(LEGS) as LegName[];
const TITLES: Record<ObjectiveName, string> = { cost: 'cost', risk: 'risk', co2: 'CO2' };

type Amounts = Record<string, number | undefined> & { kind?: string };

function objectiveOf({ objective, input }: AmountField): ObjectiveName | undefined {
  return objective ?? (input === 'operatingCost' ? 'cost' : input === 'severity' ? 'risk' : undefined);
}

function isPositive(value: LinkValue | undefined): boolean {
  if (Array.isArray(value)) return value.some((row) => row.some((cell) => cell! > 0));
  return (typeof value === 'object' ? value.perKm : (value ?? 0)) > 0;
}

const hasMeasure = (network: Network, leg: LegName, measure: Measure): boolean =>
  isPositive((network[leg] as CollectionLeg | undefined)?.[measure]);

/** The objectives for which a network gives no number above 0. Their figures only show the defaults. */
export function objectivesWithoutData(network: Network): ObjectiveName[] {
  return OBJECTIVES.filter((objective) => {
    const inPlaces = LISTS.some((list) =>
      amountsOf(list).some(
        ([name, field]) =>
          objectiveOf(field) === objective && (network[list] as unknown as Amounts[]).some((place) => place[name]! > 0),
      ),
    );
    return (
      !inPlaces &&
      !LEG_NAMES.some((leg) =>
        LEGS[leg].measures.some(
          (measure) => MEASURES[measure].objective === objective && hasMeasure(network, leg, measure),
        ),
      )
    );
  });
}

function blanksAmongFilled(network: Network): Doubt[] {
  return LISTS.flatMap((list) =>
    amountsOf(list).flatMap(([name, field]) => {
      if (!objectiveOf(field)) return [];
      const places = network[list] as unknown as Amounts[];
      // Nothing is paid to build a center that exists.
      const isOfBuilding = field.input === 'establishment' && field.default === 0;
      const peers = [...places.keys()].filter((i) => !isOfBuilding || places[i].kind === 'temporary');
      const filled = peers.find((i) => (places[i][name] ?? field.default) !== field.default);
      if (filled === undefined) return [];
      const cause = `is blank, so it counts as ${field.default}, while others have a value such as ${formatNumber(places[filled][name]!)}; fill it in, or write ${field.default} if that is right`;
      return firstFew(
        peers.filter((i) => places[i][name] === undefined),
        (i) => ({ path: [list, i, name], cause }),
      );
    }),
  );
}

function freeToBuild({ centers }: Network): Doubt[] {
  const temporary = [...centers.keys()].filter((c) => centers[c].kind === 'temporary');
  if (temporary.some((c) => centers[c].establishmentCost || centers[c].setupCost)) return [];
  const cause = 'is blank, so this temporary center is free to build; fill it in, or write 0 if that is right';
  const blank = temporary.filter((c) => centers[c].establishmentCost === undefined);
  return firstFew(blank, (c) => ({ path: ['centers', c, 'establishmentCost'], cause }));
}

export function blanks(network: Network): Doubt[] {
  const without = objectivesWithoutData(network);
  const fieldsOf = (objective: ObjectiveName): string[] =>
    LISTS.flatMap((list) =>
      amountsOf(list).filter(([, field]) => objectiveOf(field) === objective && field.typical),
    ).map(([name]) => name);
  const legs = LEG_NAMES.flatMap((leg) => {
    const other = LEG_NAMES.find((name) => name !== leg)!;
    const mend = (measure: string): string => `give ${leg} a ${measure} in the rates`;
    return [
      !without.includes('cost') &&
        !hasMeasure(network, leg, 'cost') && {
          path: [leg, 'cost'],
          cause: `${leg} costs nothing, so distance does not matter to its cost; ${mend('cost')}`,
        },
      hasMeasure(network, other, 'co2') &&
        network[leg]?.co2 === undefined && {
          path: [leg, 'co2'],
          cause: `${leg} emits no CO2, while ${other} does; ${mend('co2')}`,
        },
    ].filter((doubt) => doubt !== false);
  });
  return [
    ...without.map((objective) => ({
      path: [],
      cause: `has no data on ${TITLES[objective]}, so the plans cannot be compared by it; give ${fieldsOf(objective).join(', ')} or a ${objective} rate`,
    })),
    ...blanksAmongFilled(network),
    ...(without.includes('cost') ? [] : freeToBuild(network)),
    ...legs,
  ];
}
