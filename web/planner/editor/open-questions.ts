// What an edit leaves open in a network with tables of links, or with waste by scenario. The user settles each.

import type { Problem } from '../../../bindings/model/errors.js';
import { counted, listed, quoted } from '../../../bindings/model/format.js';
import { LEGS, LISTS, type LegName } from '../../../bindings/model/network/fields.js';
import type { Network, Place } from '../../../bindings/model/network/types.js';
import { changed, originOf, withOrigin, type Change } from './draft.js';
import type { Edit } from './edits.js';
import { hasBlanks, HOW_ESTIMATED, linkTables, placesWithLinks, rounded } from './links.js';
import { withEstimatedLinks, withLinksMarked } from './links.js';
import { linkTitle, titleOf } from './sheets.js';

export interface Question {
  text: string;
  answers: [label: string, edit: (network: Network) => Edit][];
}

const named = (places: readonly Place[]): string =>
  listed(
    places.map(({ id }) => quoted(id)),
    5,
  );

const lower = (title: string): string => title.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());

/** Fills blanks with the hospital's own waste, scaled as the scenario scales the others'. */
function withScenarioWaste(network: Network): Network {
  const { hospitals, scenarios = [] } = network;
  const changes = scenarios.flatMap(({ waste = [] }, s) => {
    const cells = waste.flatMap((row, h) => row.map((kg, t) => ({ kg, own: hospitals[h].waste[t], h, t })));
    const known = cells.filter(({ kg, own }) => typeof kg === 'number' && typeof own === 'number');
    const [theirs, ours] = (['kg', 'own'] as const).map((key) => known.reduce((sum, cell) => sum + cell[key], 0));
    return cells
      .filter(({ kg, own }) => kg === undefined && typeof own === 'number')
      .flatMap(({ own, h, t }): Change[] => {
        const assumed = [...new Set([...(originOf(hospitals[h]).assumed ?? []), 'wasteInScenarios'])];
        return [
          [['scenarios', s, 'waste', h, t], rounded(ours > 0 ? (own * theirs) / ours : own)],
          [['hospitals', h], withOrigin(hospitals[h], { assumed })],
        ];
      });
  });
  return changed(network, changes);
}

function estimating(which: 'new' | 'moved'): (network: Network) => Edit {
  return (network) => {
    const after = withEstimatedLinks(network, which);
    const isWhole = !linkTables(after).some(({ rows }) => hasBlanks(rows));
    const rest = 'Some links are still blank. An estimate needs the position of both places, and other links to go by.';
    return { network: after, remarks: [isWhole ? HOW_ESTIMATED : rest] };
  };
}

export function openQuestions(network: Network): Question[] {
  const gaps = linkTables(network).filter(({ rows }) => hasBlanks(rows));
  const moved = placesWithLinks(network, 'moved');
  const scaling = 'Each is the hospital’s own waste, raised or lowered as that of all others is in the scenario.';
  const questions: (Question | false | undefined)[] = [
    gaps.length > 0 && {
      text: `This network has a value for each link, and some are blank: ${gaps.map(linkTitle).map(lower).join(', ')}. Type them under Links, or have them estimated.`,
      answers: [['Estimate the blank links', estimating('new')]],
    },
    moved.length > 0 && {
      text: `You moved ${named(moved)}. The values under Links are still those of the old position.`,
      answers: [
        ['Estimate them again', estimating('moved')],
        ['They are still right', (now) => ({ network: withLinksMarked(now, 'moved', undefined) })],
      ],
    },
    network.scenarios?.some(({ waste }) => waste && hasBlanks(waste)) && {
      text: 'Some scenarios have their own waste, and some of it is blank. Type it under Scenarios, or have it estimated from the hospitals’ own waste.',
      answers: [
        ['Estimate the waste in scenarios', (now) => ({ network: withScenarioWaste(now), remarks: [scaling] })],
      ],
    },
  ];
  return questions.filter((question) => !!question);
}

/** All in a network that is not the user's own figure. It goes with the plans, into reports too. */
export function assumptions(network: Network): Problem[] {
  const filled = (parts: readonly unknown[]): string =>
    [...new Set(parts.flatMap((part) => originOf(part).assumed ?? []))].map(titleOf).map(lower).join(', ');
  const places = LISTS.map((list) => {
    const some = (network[list] as Place[]).filter((place) => originOf(place).assumed?.length);
    return (
      some.length > 0 && `${some.length > 2 ? counted(some.length, list.slice(0, -1)) : named(some)} (${filled(some)})`
    );
  });
  const legs = (Object.keys(LEGS) as LegName[]).map(
    (leg) => filled([network[leg]]) && `${leg} (${filled([network[leg]])})`,
  );
  const assumed = [...places, ...legs].filter(Boolean).join('; ');
  const [estimated, moved] = (['estimated', 'moved'] as const).map((links) => named(placesWithLinks(network, links)));
  return [
    assumed && { place: 'Typical values', cause: `the page filled these in, so check them: ${assumed}` },
    estimated && { place: 'Links', cause: `those of ${estimated} are estimated from the network’s other links` },
    moved && { place: 'Links', cause: `those of ${moved} have the values of the position before the move` },
  ].filter((problem) => problem !== '');
}
