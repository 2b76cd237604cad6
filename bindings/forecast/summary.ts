import { counted, formatNumber, printable, quoted, textTable, type Cell } from '../model/format.js';
import { summarizeProjection } from './projection/summary.js';
import type { Explanation, Forecast } from './types.js';

const STRONGEST = 5;

function explained({ row, hospital, period, answers, score, type, rules }: Explanation, forecast: Forecast): string {
  const given = answers.map(({ input, value }) => `${printable(input)} ${value}`).join(', ');
  const head = `Row ${row} (${quoted(hospital)}, ${quoted(period)}): ${given}`;
  if (score === null || type === null) return `${head}\nNo rule gives this person a type.`;
  const shown = rules.slice(0, STRONGEST);
  return [
    head,
    `Score ${formatNumber(score, 3)}: type ${type}, ${printable(forecast.types[type - 1].name)}. ` +
      (rules.length > shown.length
        ? `The ${shown.length} strongest of ${rules.length} rules that fire:`
        : 'The rules that fire:'),
    textTable(
      ['Rule', 'Strength', ''],
      shown.map(({ rule, strength, text }) => [rule, strength, text]),
    ),
  ].join('\n');
}

/** A forecast for people: its totals, and the people and waste of each type. */
export function summarizeForecast(forecast: Forecast): string {
  const { types, waste, periods, days, samplingFactor, unclassified, explanation } = forecast;
  const people = types.reduce((sum, type) => sum + type.people, unclassified);
  const kg = waste.reduce((sum, row) => sum + (row.kg ?? 0), 0);
  const hospitals = new Set(waste.map(({ hospital }) => hospital)).size;
  const [shortest, longest] = [Math.min(...days), Math.max(...days)];
  const length = `${shortest < longest ? `${formatNumber(shortest)} to ` : ''}${counted(longest, 'day')}`;
  const sampled = samplingFactor === 1 ? '' : `, each standing for ${formatNumber(samplingFactor)}`;
  const parts = [
    `Forecast: ${formatNumber(kg)} kg of waste at ${counted(hospitals, 'hospital')} in ${counted(periods.length, 'period')} of ${length}, ` +
      (forecast.kind === 'survey'
        ? `from ${counted(people, 'person', 'people')}${sampled}.`
        : `from ${counted(people, 'patient')}${sampled}, at ${formatNumber(types[0].kgPerDay)} kg a day.`),
  ];
  if (forecast.kind === 'survey') {
    const rows = types.map((type, i): Cell[] => [`${i + 1} ${type.name}`, type.people, type.kgPerDay, type.kg]);
    if (unclassified > 0) rows.push(['none', unclassified]);
    parts.push(textTable(['Type', 'People', 'kg a day each', 'kg'], rows));
  }
  parts.push(...summarizeProjection(forecast));
  if (explanation) parts.push(explained(explanation, forecast));
  return parts.join('\n\n');
}
