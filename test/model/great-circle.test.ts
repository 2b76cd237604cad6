import fc from 'fast-check';
import { expect, test } from 'vitest';
import { greatCircleKm } from '../../bindings/model/network/great-circle.js';

const radians = (degrees) => (degrees * Math.PI) / 180;
const degrees = (most) => fc.integer({ min: -most * 1e5, max: most * 1e5 }).map((steps) => steps / 1e5);

function haversineKm(a, b) {
  const hav = (angle) => Math.sin(radians(angle) / 2) ** 2;
  const sum = hav(b.lat - a.lat) + Math.cos(radians(a.lat)) * Math.cos(radians(b.lat)) * hav(b.lon - a.lon);
  return 2 * 6371 * Math.asin(Math.sqrt(Math.min(1, sum)));
}

test('distances equal the textbook haversine to a micrometre, short of the antipode', () => {
  const place = fc.record({ lat: degrees(90), lon: degrees(180) });
  const holds = (a, b) => {
    fc.pre(haversineKm(a, b) < 19_500);
    expect(Math.abs(greatCircleKm([a], [b])[0] - haversineKm(a, b))).toBeLessThan(1e-9);
  };
  fc.assert(fc.property(place, place, holds), { seed: 1, numRuns: 3000 });
});

test('a place is 0 km from itself, and half the equator from its antipode', () => {
  const here = { lat: 0, lon: 30 };
  const [same, opposite] = greatCircleKm([here], [here, { lat: 0, lon: -150 }]);
  expect(same).toBe(0);
  expect(opposite).toBeCloseTo(6371 * Math.PI, 3);
});
