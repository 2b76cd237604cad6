import { expect, it } from 'vitest';
import { formatGap, formatNumber, listed, printable, textTable } from '../../bindings/model/format.js';

it.each([
  [0, '0'],
  [-0, '0'],
  [1234567.89, '1,234,568'],
  [-1234.4, '-1,234'],
  [999.96, '1,000'],
  [12.3456, '12.35'],
  [0.000123456, '0.0001235'],
  [2.5e21, '2.5e+21'],
  [Infinity, 'Infinity'],
])('writes %d as %s', (value, text) => expect(formatNumber(value)).toBe(text));

it('rounds a gap up', () => {
  expect([0, 1e-12, 0.01, 0.010001, 12.5].map(formatGap)).toEqual(['0%', '0.01%', '1%', '1.01%', '1,250%']);
});

it('escapes what steers a terminal, and leaves other scripts alone', () => {
  expect(printable('a\x1b[2J\n\u202eb')).toBe('a\\u001b[2J\\u000a\\u202eb');
  expect(printable('بیمارستان\u200cها 🏥')).toBe('بیمارستان\u200cها 🏥');
});

it('shortens a list', () => expect(listed(['a', 'b', 'c'], 2)).toBe('a, b and 1 more'));

it('sets numbers right and text left', () => {
  const rows = [
    ['long', 5],
    ['x', 12000],
  ];
  expect(textTable(['id', 'kg'], rows)).toBe('id        kg\nlong       5\nx     12,000');
});
