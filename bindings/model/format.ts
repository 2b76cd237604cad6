const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** A user's text with every character that could steer a terminal written as an escape. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A user's text as it is named in a message: in quotes, printable, and cut short if it is long. */
export function quoted(text: string): string {
  return printable(JSON.stringify(text.length > 80 ? `${text.slice(0, 79)}…` : text));
}

/**
 * A number for people: whole with thousands separators where it is large, else to `digits` significant digits.
 * Intl is avoided because its first use costs more than solving a small network.
 */
export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value);
  if (size >= 1e15) return value.toExponential(digits - 1).replace(/\.?0*e/, 'e');
  const text = String(size >= 10 ** (digits - 1) ? Math.round(value) : Number(value.toPrecision(digits)));
  return text.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** A proved gap in percent, rounded up so that "at most" stays true. */
export function formatGap(share: number): string {
  return `${formatNumber(Math.max(share > 0 ? 1 : 0, Math.ceil(share * 1e4 - 1e-9)) / 100, 6)}%`;
}

/** `1 plan`, `2 plans`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

/** The first `most` items with commas, and how many are left out. */
export function listed(items: readonly string[], most: number): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${formatNumber(items.length - most)} more` : shown;
}

export type Cell = string | number;

/** Rows under a header as aligned lines of text. A column that holds a number is set to the right. */
export function textTable(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const lines = [header, ...rows].map((row) =>
    header.map((_, i) => (typeof row[i] === 'number' ? formatNumber(row[i]) : printable(row[i] ?? ''))),
  );
  const pads = header.map((_, i) => {
    const width = lines.reduce((widest, line) => Math.max(widest, line[i].length), 0);
    const numeric = rows.some((row) => typeof row[i] === 'number');
    return (text: string): string => (numeric ? text.padStart(width) : text.padEnd(width));
  });
  const align = (line: string[]): string => line.map((text, i) => pads[i](text)).join('  ');
  return lines.map((line) => align(line).trimEnd()).join('\n');
}
