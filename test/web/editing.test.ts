// The editor's edits, without a browser.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { networkWorkbook, readNetwork } from '../../bindings/files/index.js';
import { networkProblems } from '../../bindings/model/network/parse.js';
import { firstChoice } from '../../web/planner/choice.js';
import { Edits } from '../../web/planner/editor/edits.js';
import { entered } from '../../web/planner/editor/enter.js';
import { faultsOf } from '../../web/planner/editor/faults.js';
import { assumptions, openQuestions } from '../../web/planner/editor/open-questions.js';
import { blockOf, pasted } from '../../web/planner/editor/paste.js';
import { withNewRows, withoutRow } from '../../web/planner/editor/rows.js';
import { cellAt, sheetsOf } from '../../web/planner/editor/sheets.js';
import { startingNetwork } from '../../web/planner/editor/starting.js';

/** Every kind of list that runs beside the places and the periods. Each value tells its row and its column. */
const tangled = () => ({
  version: 1,
  periods: ['week 1', 'week 2'],
  periodDays: [7, 6],
  hospitals: [
    { id: 'A', lat: 0, lon: 0, waste: [10, 20], servedBy: 'X' },
    { id: 'B', lat: 0, lon: 1, waste: [30, 40], servedBy: 'Y' },
  ],
  centers: [
    { id: 'X', lat: 1, lon: 0, kind: 'existing', capacity: [100, 200] },
    { id: 'Y', lat: 1, lon: 1, kind: 'existing', capacity: 300 },
  ],
  landfills: [{ id: 'D', lat: 2, lon: 0 }],
  collection: {
    cost: { perKm: 1 },
    distanceKm: [
      [111, null],
      [221, 122],
    ],
  },
  disposal: { cost: [[1], [2]] },
  scenarios: [
    { name: 'calm', probability: 1, wasteFactor: [1, 2], closed: ['X'] },
    {
      name: 'wave',
      probability: 1,
      waste: [
        [20, 40],
        [60, 80],
      ],
    },
  ],
});

const plain = (network) => JSON.parse(JSON.stringify(network));
const sheetOf = (network, title) => sheetsOf(network).find((sheet) => sheet.title === title);
const columnOf = (sheet, title) => sheet.columns.findIndex((column) => column.title === title);
const answer = (network, label) =>
  openQuestions(network)
    .flatMap(({ answers }) => answers)
    .find(([text]) => text.startsWith(label))[1](network).network;

function type(network, title, row, column, text) {
  const sheet = sheetOf(network, title);
  return entered(network, [{ cell: cellAt(sheet, row, columnOf(sheet, column)), text }]).network;
}

function paste(network, title, row, column, text) {
  const sheet = sheetOf(network, title);
  return pasted(network, sheet, blockOf(text), [...sheet.rows.keys()].slice(row), columnOf(sheet, column));
}

const faults = (network) =>
  faultsOf(network, sheetsOf(network), networkProblems(network)).map(({ place, cause }) => `${place}: ${cause}`);

test('a removed place or period takes its entries with it, and nothing else', () => {
  const before = tangled();
  const hospital = withoutRow(before, 'hospitals', 0, 'A').network;
  expect([hospital.collection.distanceKm, hospital.scenarios[1].waste]).toEqual([[[221, 122]], [[60, 80]]]);
  const { network: center, remarks } = withoutRow(before, 'centers', 0, 'X');
  expect([center.collection.distanceKm, center.disposal.cost]).toEqual([[[null], [122]], [[2]]]);
  expect([center.hospitals.map(({ servedBy }) => servedBy), center.scenarios[0].closed]).toEqual([
    [undefined, 'Y'],
    undefined,
  ]);
  expect(remarks.join(' ')).toMatch(/serves 1 hospital.*1 scenario/);
  const period = withoutRow(before, 'periods', 0, 'week 1').network;
  expect(period).toMatchObject({
    periodDays: [6],
    centers: [{ capacity: [200] }, { capacity: 300 }],
    scenarios: [{ wasteFactor: [2] }, { waste: [[40], [80]] }],
  });
  expect([hospital, center, period].flatMap(networkProblems)).toEqual([]);
  expect(before).toEqual(tangled());
});

test('whatever is added and removed, every list keeps its length and every problem has its cell', () => {
  const step = fc.tuple(
    fc.constantFrom('hospitals', 'centers', 'landfills', 'periods', 'scenarios'),
    fc.boolean(),
    fc.nat(),
  );
  const holds = (steps) => {
    let network = tangled();
    for (const [list, adds, n] of steps) {
      const { rows } = sheetsOf(network).find((sheet) => sheet.list === list);
      const row = n % rows.length;
      network =
        adds || !rows.length ? withNewRows(network, list, 1) : withoutRow(network, list, row, rows[row]).network;
    }
    const found = faultsOf(network, sheetsOf(network), networkProblems(network));
    expect(found.filter(({ sheet, cause }) => !sheet || !/is missing|is empty|blank/.test(cause))).toEqual([]);
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 8 }), holds), { seed: 1 });
});

test('the links and scenarios of a new hospital stay blank until the user has them estimated', () => {
  let network = paste(tangled(), 'Hospitals', 2, 'Id', 'C\t\t0\t0\t5\t6').network;
  expect(faults(network)).toContain('Distance for collection, row 3 (C), To Y: is missing; it must be a number');
  network = answer(answer(network, 'Estimate the blank'), 'Estimate the waste');
  expect(faults(network)).toEqual([]);
  // The known links are 454 km by road and 379.6 km in a line; C is 111.2 km from X.
  expect(network.collection.distanceKm[2][0]).toBeCloseTo((111.2 * 454) / 379.6, 0);
  expect(network.scenarios[1].waste[2]).toEqual([10, 12]);
  expect(JSON.stringify(assumptions(network))).toMatch(/waste in scenarios.*C.* are estimated/);
});

test('a moved place keeps its links, with a warning, until the user decides', () => {
  const moved = type(tangled(), 'Hospitals', 0, 'Latitude', '0.5');
  expect(moved.collection).toEqual(tangled().collection);
  expect(assumptions(moved)[0].cause).toMatch(/"A".*before the move/);
  expect(assumptions(answer(moved, 'They are still'))).toEqual([]);
  const [own, other] = answer(moved, 'Estimate them').collection.distanceKm;
  expect(own[0]).toBeCloseTo((55.6 * 343) / 268.4, 0);
  expect([own[1], other]).toEqual([null, [221, 122]]);
});

test('references follow centers to their new ids, also when two swap', () => {
  const { network } = paste(tangled(), 'Centers', 0, 'Id', 'Y\nX');
  expect([network.hospitals.map(({ servedBy }) => servedBy), network.scenarios[0].closed]).toEqual([['Y', 'X'], ['Y']]);
  const twice = type(tangled(), 'Centers', 0, 'Id', 'Y');
  expect(twice.hospitals[0].servedBy).toBe('X');
  expect(faults(twice)[0]).toBe('Centers, row 2 (Y), Id: is repeated: row 1 and row 2 are both "Y"');
});

test('a block is read by its header, with its units and its decimal mark', () => {
  const block =
    'Beds\tHospital name\tweek 2 (t)\tlat\tstorage\r\n9\t"North\n""Wing"""\t1,5\t45°30\'N\t1.200\r\n9\tSouth\tlots\t44,5\t\r\n';
  const { network, remarks } = paste(startingNetwork(), 'Hospitals', 0, 'Id', block);
  expect(network.hospitals).toMatchObject([
    { id: 'H1', name: 'North\n"Wing"', lat: 45.5, storage: 1200, waste: [undefined, 1500, undefined, undefined] },
    { id: 'H2', name: 'South', lat: 44.5, severity: 5 },
  ]);
  expect(remarks.join(' ')).toMatch(/Left out: "Beds".*converted from "t".*"1.200" is read as 1200/);
  expect(faults(network)).toContain('Hospitals, row 2 (H2), Waste in week 2: must be a number, not the text "lots t"');
});

test('a block with too many periods does not run on into the other columns', () => {
  const { network, remarks } = paste(startingNetwork(), 'Hospitals', 0, 'Name', 'North\t45.5, 10.2\t1\t2\t3\t4\t99');
  expect(plain(network.hospitals)).toEqual([
    { id: 'H1', name: 'North', lat: 45.5, lon: 10.2, waste: [1, 2, 3, 4], severity: 5 },
  ]);
  expect(remarks.at(-1)).toContain('the last 1 column');
});

test('rows go by their ids, whatever their order', () => {
  const { network } = paste(tangled(), 'Hospitals', 0, 'Name', 'id\tweek 2\nB\t1\nC\t2\nA\t3');
  expect(network.hospitals.map(({ id, lon, waste }) => [id, lon, waste[1]])).toEqual([
    ['A', 0, 3],
    ['B', 1, 1],
    ['C', undefined, 2],
  ]);
  const links = paste(tangled(), 'Distance for collection', 0, 'To X', '\tY\tX\nB\t4\t3\nZ\t9\t9\nA\t2\t1');
  expect(links.network.collection.distanceKm).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(links.remarks.at(-1)).toBe('Left out: 1 row with no place in this table.');
});

test('an amount for a day is not taken for that of a period', () => {
  expect(faults(type(tangled(), 'Centers', 1, 'Capacity', '2 t/day'))).toEqual([
    'Centers, row 2 (Y), Capacity: must be a number, not the text "2 t/day"',
  ]);
});

test('a rate moves between its two columns, and a typical value becomes the user’s own when it is entered', () => {
  const flat = paste(startingNetwork(), 'Transport', 0, 'For each km', '\t0.4').network;
  expect(flat.collection.cost).toBe(0.4);
  const mistyped = type(flat, 'Transport', 0, 'The same on every link', 'abc');
  expect(type(mistyped, 'Transport', 0, 'For each km', '2').collection.cost).toEqual({ perKm: 2 });
  const own = paste(flat, 'Transport', 0, 'For each km', '0.002\t\n0.00002\t').network;
  expect(own.collection).toMatchObject({ cost: { perKm: 0.002 }, risk: { perKm: 0.00002 } });
  expect(assumptions(own)[0].cause).toContain('collection (density, CO₂)');
});

test('every cell takes back what it shows, and the workbook gives the edited network again', async () => {
  let network = type(tangled(), 'Scenarios', 0, 'Closed centers', 'X; Y');
  network = type(network, 'Centers', 0, 'Id', '=X; "1"');
  network = type(network, 'Centers', 1, 'Capacity', '5; 1.234');
  network = type(network, 'Distance for collection', 1, 'To Y', 'Closed');
  network = type(network, 'Hospitals', 0, 'Name', "'007");
  expect(type(network, 'Scenarios', 0, 'Closed centers', '"=X; ""1"""; Y')).toBe(network);
  expect(network.centers[1].capacity).toEqual([5, 1.234]);
  expect(await readNetwork([{ name: 'a.xlsx', bytes: await networkWorkbook(network) }])).toEqual(plain(network));
});

test('undoing back to the saved network leaves nothing unsaved, and a new edit ends the redoing', () => {
  const edits = new Edits(tangled());
  edits.apply({ network: type(edits.network, 'Landfills', 0, 'Burial cost', '-1') });
  expect([edits.isUnsaved, edits.state.problems.length]).toEqual([true, 1]);
  edits.undo();
  expect([edits.isUnsaved, edits.state.problems.length, edits.canRedo]).toEqual([false, 0, true]);
  edits.apply({ network: type(edits.network, 'Landfills', 0, 'Name', 'Pit') });
  expect(edits.canRedo).toBe(false);
});

test('under a limit, the plan shown first is the best in what is not limited; otherwise it has the role of the one before', () => {
  const plans = [
    [1, 9, 9],
    [2, 6, 6],
    [3, 2, 2],
    [4, 1, 8],
  ].map(([cost, risk, co2]) => ({ cost, risk, co2 }));
  const chosen = (limits, role) => firstChoice(startingNetwork(), { plans, limits, recommended: 1 }, role).index;
  expect([chosen({ risk: 9, co2: 9 }), chosen({ cost: 4 }, 'Cheapest'), chosen({ cost: 4, co2: 9 })]).toEqual([
    0, 2, 3,
  ]);
  expect([chosen(), chosen(undefined, 'Safest')]).toEqual([1, 3]);
});
