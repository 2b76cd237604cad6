import { expect, test } from 'vitest';
import { greatCircleKm } from '../../bindings/model/network/great-circle.js';
import { legValues } from '../../bindings/model/network/leg-values.js';

test('a large leg has each link in its place', () => {
  const places = (count, lat) => Array.from({ length: count }, (_, i) => ({ id: `${i}`, lat, lon: i / 100 }));
  const [origins, targets] = [places(700, 10), places(250, 11)];
  const cost = origins.map((_, i) => targets.map((_, j) => ((i + j) % 7 === 0 ? null : 1000 * i + j)));
  const km = greatCircleKm(origins, targets);
  const orClosed = (value) =>
    Float64Array.from(cost.flat(), (price, link) => (price === null || km[link] > 500 ? Infinity : value(price, link)));

  const values = legValues({ cost, co2: { perKm: 2 } }, origins, targets, 500);
  const expected = [orClosed((price) => price), orClosed(() => 0), orClosed((_, link) => 2 * km[link])];
  expect(values.map((found, k) => found.findIndex((value, link) => value !== expected[k][link]))).toEqual([-1, -1, -1]);
  expect(values[0]).toHaveLength(700 * 250);
});
