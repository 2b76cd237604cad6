import { isLocated } from '../../model/network/great-circle.js';
import { InputError } from '../../model/errors.js';
import { counted, listed, quoted } from '../../model/format.js';
import { inScenario } from '../../model/network/scenarios.js';
import type { Network, Place } from '../../model/network/types.js';
import type { Result } from '../../model/result/types.js';
import { accountOf } from '../../solve/explain/account.js';
import { scorersFor } from '../../solve/explain/scorers.js';
import { verify } from '../../solve/explain/verify.js';
import { detailedScenarios, detailOf } from './detail.js';
import { featuresOf, type Feature } from './features.js';

const FEATURES_IN_CHUNK = 2000;

/** Throws unless all hospitals, and the centers and landfills that are `used`, have coordinates. */
export function needCoordinates(network: Network, used: ReadonlySet<Place> = new Set()): void {
  const problems = (['hospital', 'center', 'landfill'] as const).flatMap((noun) => {
    const list = `${noun}s` as const;
    const places: Place[] = network[list];
    const ids = places
      .filter((place) => (noun === 'hospital' || used.has(place)) && !isLocated(place))
      .map(({ id }) => quoted(id));
    const cause = `GeoJSON needs lat and lon, and ${counted(ids.length, `${noun} has`, `${list} have`)} none: ${listed(ids, 10)}. Add them, or write a workbook, which needs no coordinates`;
    return ids.length > 0 ? [{ place: list, cause }] : [];
  });
  if (problems.length > 0) throw new InputError(problems);
}

/** Sums carry noise in their last digits, which a GIS would show. */
const tidy = (_: string, value: unknown): unknown =>
  typeof value === 'number' ? Number(value.toPrecision(12)) : value;

function featureJson({ geometry, properties }: Feature, scenario?: string): string {
  return JSON.stringify({ type: 'Feature', geometry, properties: { ...properties, scenario } }, tidy);
}

/**
 * One plan, given by its index, as an RFC 7946 FeatureCollection. The result is verified first. The text comes in chunks
 * for a file or a Blob, since a large plan does not fit in one string.
 */
export function reportGeoJson(network: Network, result: Result, index = result.recommended): string[] {
  verify(network, result, index);
  const scorers = scorersFor(network, result);
  const plan = result.plans[index];
  const { cost, risk, co2, buildings, outcomes } = accountOf(scorers, result, plan, false);
  const details = detailedScenarios(network, outcomes).map((s) => ({ s, ...detailOf(scorers, plan, s) }));
  const used = new Set<Place>(scorers.network.centers.filter(({ id }) => plan.established.includes(id)));
  for (const { hauls } of details) for (const { from, to } of hauls) used.add(from).add(to);
  needCoordinates(scorers.network, used);

  const lines = details.flatMap(({ s, ...detail }) =>
    featuresOf(inScenario(scorers.network, s), detail, buildings).map((feature) =>
      featureJson(feature, outcomes[s].scenario),
    ),
  );
  const { name, currency, scenarios } = network;
  const about = {
    ...{ network: name, plan: index + 1, status: result.status, currency, cost, risk, co2 },
    scenarios:
      scenarios &&
      outcomes.map(({ scenario, probability }, k) => ({
        name: scenario,
        probability,
        included: details.some(({ s }) => s === k),
      })),
  };
  const chunks = [`{"type":"FeatureCollection","medwaste":${JSON.stringify(about, tidy)},"features":[\n`];
  for (let i = 0; i < lines.length; i += FEATURES_IN_CHUNK) {
    chunks.push(`${i > 0 ? ',\n' : ''}${lines.slice(i, i + FEATURES_IN_CHUNK).join(',\n')}`);
  }
  return [...chunks, '\n]}\n'];
}
