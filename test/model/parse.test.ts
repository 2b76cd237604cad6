import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../bindings/model/errors.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { toArrays } from '../../bindings/model/network/arrays.js';
import { networkProblems, parseNetwork } from '../../bindings/model/network/parse.js';
import { remarksOn } from '../../bindings/model/network/remarks.js';
import { workedExample } from '../support/worked-example.js';

function edited(edit) {
  const { network } = workedExample();
  edit(network);
  return network;
}

const messages = (edit) => networkProblems(edited(edit)).map(({ place, cause }) => `${place}: ${cause}`);

describe('parseNetwork', () => {
  it('returns a network as it is, from an object or from text', () => {
    const { network } = workedExample();
    expect(parseNetwork(network)).toStrictEqual(workedExample().network);
    expect(parseNetwork(`\ufeff${JSON.stringify(network)}`)).toStrictEqual(network);
  });

  it.each([
    [(n) => (n.hospitals[0].waste[1] = -5), 'hospital "H1", waste[1]: must not be negative, but is -5'],
    [(n) => (n.hospitals[0].waste[0] = NaN), 'hospital "H1", waste[0]: must be a finite number, not NaN'],
    [(n) => (n.hospitals[0].waste[0] = 2e9), 'waste[0]: 2000000000 is too large; the limit is 1,000,000,000'],
    [(n) => (n.hospitals[0].waste[0] = '12'), 'waste[0]: must be a number, not the text "12"'],
    [(n) => delete n.hospitals[0].waste[0], 'waste[0]: is missing'],
    [(n) => n.hospitals[0].waste.pop(), 'waste: has 1 number, but the network has 2 periods'],
    [(n) => (n.hospitals[0].storage = null), 'storage: must be a number, not null'],
    [(n) => (n.hospitals[0].storge = 1), 'storge: is not a known field; did you mean "storage"?'],
    [(n) => (n.hospitals[0].constructor = 1), 'constructor: is not a known field; the fields are id,'],
    [(n) => (n.hospitals[0].lat = 91), 'lat: must be a number of degrees from -90 to 90, not 91'],
    [(n) => (n.hospitals[0].id = 7), 'hospitals[0], id: must be text in quotes, not 7'],
    [(n) => (n.hospitals[1].id = 'H1'), 'id: is repeated: hospitals[0] and hospitals[1] are both "H1"'],
    [(n) => (n.hospitals[1] = null), 'hospitals[1]: must be an object, not null'],
    [(n) => (n.periods[1] = 'May'), 'periods[1]: is repeated'],
    [(n) => (n.centers[0].kind = 'old'), 'center "E", kind: must be "existing" or "temporary"'],
    [(n) => (n.centers[0].operatingCost = 1e300), 'operatingCost: 1e+300 is too large; the limit is 1e+15'],
    [(n) => delete n.centers[0].capacity, 'center "E", capacity: is missing'],
    [(n) => n.centers[1].capacity.push(1), 'capacity: has 3 numbers, but the network has 2 periods'],
    [(n) => (n.landfills = []), 'landfills: is empty'],
    [
      (n) => (n.collection.distanceKm[1][0] = -1),
      'distanceKm[1][0], from hospital "__proto__" to center "E": must not',
    ],
    [(n) => n.collection.distanceKm[0].pop(), 'from hospital "H1": has 1 number, but the network has 2 centers'],
    [(n) => (n.disposal.cost = [[1]]), 'disposal.cost: has 1 row, but the network has 2 centers'],
    [(n) => (n.disposal.risk = 1), 'disposal.risk: is not a known field'],
    [(n) => (n.collection.cost.perkm = 1), 'collection.cost.perkm: is not a known field; did you mean "perKm"?'],
    [(n) => (n.colection = {}), 'did you mean "collection"?'],
    [(n) => delete n.version, 'version: is missing'],
    [(n) => Object.assign(n, { version: 2, trucks: [] }), 'version: is 2, but this release reads only version 1'],
  ])('finds the one problem of %s', (edit, message) => {
    expect(messages(edit)).toEqual([expect.stringContaining(message)]);
  });

  it('lists all problems in one error, each with its path', () => {
    const network = edited((n) => {
      n.hospitals[1].waste[0] = -1;
      n.centers[0].density = Infinity;
      n.disposal.co2 = 'x';
    });
    expect(() => parseNetwork(network)).toThrow(/__proto__.*\n.*"E", density.*\ndisposal.co2/);
    expect(networkProblems(network).map(({ path }) => path.join())).toEqual([
      'hospitals,1,waste,0',
      'centers,0,density',
      'disposal,co2',
    ]);
  });

  it('asks for coordinates only at the ends of a leg that needs them', () => {
    const places = networkProblems(edited((n) => (n.disposal.cost = { perKm: 1 }))).map(({ place }) => place);
    expect(places).toEqual(['center "E"', 'center "L"', 'landfill "D"'].flatMap((at) => [`${at}, lat`, `${at}, lon`]));
  });

  it('counts a mistake that fills a matrix, and still lists the others', () => {
    const network = generateNetwork({ preset: 'region' });
    for (const row of network.collection.density) row.fill(-1);
    network.disposal.co2 = -1;
    const problems = networkProblems(network);
    expect(problems).toHaveLength(102);
    expect(problems.slice(-2)).toMatchObject([
      { place: 'disposal.co2' },
      { cause: '3,900 more problems like those above' },
    ]);
  });

  it('refuses an oversized network by its size alone', () => {
    const oversize = (n) => Object.assign(n, { hospitals: new Array(100_000), centers: new Array(1000) });
    expect(messages(oversize)[0]).toContain('100,000 × 1,000 × 2, above the limit');
  });

  it('accepts large prices, tiny waste, unlimited capacity and ids that differ only in zeros', () => {
    const odd = (n) => {
      Object.assign(n.centers[0], { kind: 'temporary', capacity: 1e15, establishmentCost: 4e13 });
      Object.assign(n.hospitals[0], { id: '007', waste: [0, 1e-4], storage: 1e15 });
      n.hospitals[1].id = '7';
    };
    expect(messages(odd)).toEqual([]);
  });

  it('says what it was given in place of a network', () => {
    expect(() => parseNetwork('{"version": 1,')).toThrow('network: is not valid JSON');
    expect(() => parseNetwork([])).toThrow('network: must be an object');
    expect(() => parseNetwork(workedExample().result)).toThrow('this is a result');
  });

  it('keeps control characters out of its messages', () => {
    const [message] = messages((n) => Object.assign(n.hospitals[0], { id: '\x1b[2J\x9b', storage: -1 }));
    expect(message).toContain('"\\u001b[2J\\u009b"');
  });

  it('answers any damage with an InputError or a usable network', () => {
    const slots = (value) =>
      typeof value === 'object' && value
        ? Object.keys(value).flatMap((key) => [[value, key], ...slots(value[key])])
        : [];
    const damaged = fc.property(fc.nat(), fc.anything({ withBigInt: true }), (at, junk) => {
      const network = edited((n) => {
        const [holder, key] = slots(n)[at % slots(n).length];
        holder[key] = junk;
      });
      if (networkProblems(network).length > 0) return void expect(() => parseNetwork(network)).toThrow(InputError);
      const { waste, capacity, treatment, collection } = toArrays(network);
      expect([waste, capacity, ...treatment, ...collection].every((values) => values.every((x) => x >= 0))).toBe(true);
    });
    fc.assert(damaged, { seed: 1, numRuns: 1500 });
  });
});

it('remarks on what is legal but suspect', () => {
  const network = edited((n) => {
    n.disposal.cost = [[null], [1]];
    n.centers[0].setupCost = 5;
  });
  expect(remarksOn(network)).toEqual([
    'Hospitals with no open way through a center to a landfill: "__proto__"',
    'Centers with no open link to a landfill: "E"',
    'Existing centers, whose establishment and setup figures are not counted: "E"',
    'Periods whose waste exceeds the capacity of all centers: "May" (by 160 kg), "June" (by 200 kg)',
  ]);
  expect(remarksOn(generateNetwork())).toEqual([]);
});
