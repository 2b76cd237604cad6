import { expect, test } from 'vitest';
import { matchPeriods, orderPeriods } from '../../bindings/files/tables/periods.js';
import { listening } from './support.js';

const placeOf = (s) => `cell ${s}`;
const split = (text) => text.split(' | ');

test.each([
  '2020-06-15 | 2020-06-08',
  '2020/6/15 | 2020/6/8',
  '15/06/2020 | 08/06/2020',
  '6/15/2020 | 6/8/2020',
  '15.06.20 | 8.6.20',
  '15 Jun 2020 | 8-Jun-20',
  'June 15th, 2020 | Monday, June 8, 2020',
  '15. Juni 2020 | 8 juin 2020',
  '20200615 | 20200608',
  '43997 | 43990',
  '2020-06-15T00:00:00.000Z | 2020/6/8 12:00:00 AM',
  '۲۰۲۰/۰۶/۱۵ | 2020年6月8日',
])('%s are two days of June', (text) => {
  expect(orderPeriods(split(text), placeOf)).toEqual({ labels: ['2020-06-08', '2020-06-15'], positions: [1, 0] });
});

test.each([
  ['Jan 2021 | 12/2020 | 2020-11-01', '2020-11 | 2020-12 | 2021-01'],
  ['۱۳۹۹/۲/۳۱ | 1398/12/29', '1398-12-29 | 1399-02-31'],
  ['تیر | خرداد', 'خرداد | تیر'],
  ['January | November | December', 'November | December | January'],
  ['Jan-21 | Dec-20', 'Dec-20 | Jan-21'],
  ['6 Jul | 29 Jun | 8 Jun', '8 Jun | 29 Jun | 6 Jul'],
  ['10 | 9 | ۲', '2 | 9 | 10'],
  ['Week 10 | week 9', 'week 9 | Week 10'],
  ['W1 | W51 | W52', 'W51 | W52 | W1'],
  ['2021-W01 | 2020-W53', '2020-W53 | 2021-W01'],
  ['Q1 2021 | Q4 2020', 'Q4 2020 | Q1 2021'],
])('%s is ordered by time', (text, ordered) => {
  expect(orderPeriods(split(text), placeOf).labels).toEqual(split(ordered));
});

test('two spellings of a day are one period', () => {
  expect(orderPeriods(['2020-06-08', '8 Jun 2020'], placeOf).positions).toEqual([0, 0]);
});

test.each(['peak | calm', '29.6 | 6.7'])('%s keeps the order of the file, and says so', (text) => {
  const options = listening();
  expect(orderPeriods(split(text), placeOf, options).labels).toEqual(split(text));
  expect(options.warnings).toEqual([expect.stringContaining('order of the file')]);
});

test.each([
  [
    '03/04/2021 | 03/05/2021',
    /cell 0: "03\/04\/2021" is ambiguous: it is 2021-04-03 with --date-order dmy, and 2021-03-04/,
  ],
  ['20/06/08 | 20/06/15', /is ambiguous.*2020-06-08 with --date-order ymd/],
  ['13/01/2021 | 01/14/2021', /cell 1: .* is not a possible date/],
  ['2021-02-28 | 2021-02-30', /cell 1: .* is not a possible date/],
  ['2021-02-28 | soon', /cell 1: "soon" is not a date/],
  ['2021-02-28 | 2021-03', /cell 1: "2021-03" is a month/],
  ['2020-08-06 | 15/06/2020 | 22/06/2020', /cell 0: .*a spreadsheet may have made it out of 2020-06-08/],
])('%s is refused', (text, message) => {
  expect(() => orderPeriods(split(text), placeOf)).toThrow(message);
});

test.each([
  ['dmy', '2005-04-03'],
  ['mdy', '2005-03-04'],
  ['ymd', '2003-04-05'],
])('--date-order %s', (dateOrder, date) => {
  expect(orderPeriods(['03/04/05'], placeOf, { dateOrder }).labels).toEqual([date]);
});

test('known periods are found in other spellings, and settle the order of day and month', () => {
  expect(matchPeriods(['03/04/2021'], ['2021-02-01', '2021-03-04'], placeOf)).toEqual([1]);
  expect(matchPeriods(['2020-04-01', 'March 2020', '2020-05'], ['2020-03', '2020-04'], placeOf)).toEqual([1, 0, -1]);
  expect(matchPeriods(['WEEK 02'], ['week 1', 'week 2'], placeOf)).toEqual([1]);
  expect(() => matchPeriods(['03/04/2021'], ['2021-03-04', '2021-04-03'], placeOf)).toThrow('--date-order');
});
