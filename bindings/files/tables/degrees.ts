import { folded } from './text.js';

/** The compass letters of a latitude or a longitude, the positive one first. */
export type Compass = 'NS' | 'EW';

const PART = '(\\d+(?:[.,]\\d+)?)';
const ANGLE = new RegExp(
  `^([NSEW])?\\s*([-+−])?${PART}(?:(?:\\s*(?:[°º˚D:]|DEG)\\s*|\\s+)(?:${PART}(?:(?:\\s*['′’‘´M:]\\s*|\\s+)(?:${PART}\\s*(?:["″”“]|['′’´]{2})?)?)?)?)?\\s*([NSEW])?$`,
);

const WKT = /^(?:srid=4326;\s*)?point\s*z?\s*\(\s*(\S+)\s+([^\s)]+)(?:\s+[^\s)]+)?\s*\)$/i;
const DECIMALS = /^\(?\s*([-+]?\d+\.\d+)\s*[,;]\s*([-+]?\d+\.\d+)\s*\)?$/;
const ANGLES = /^(\d[^NSEW]*[NSEW]|[NSEW][^NSEW]*?)[\s,;/]*([NSEW]\s*\d[^NSEW]*|\d[^NSEW]*[NSEW])$/;

/** Both coordinates from one cell. Well-known text has the longitude first; a bare pair, as maps copy it, the latitude. */
export function pointOf(cell: string): [lat: number, lon: number] | undefined {
  const text = cell.length < 200 ? cell : '';
  const angles = ANGLES.exec(text)
    ?.slice(1)
    .sort((a, b) => Number(/[EW]/.test(a)) - Number(/[EW]/.test(b)));
  const [lat, lon] = angles
    ? [angleOf(angles[0].trim(), 'NS'), angleOf(angles[1].trim(), 'EW')]
    : (WKT.exec(text)?.slice(1).reverse() ?? DECIMALS.exec(text)?.slice(1) ?? []).map(Number);
  return Number.isFinite(lat) && Number.isFinite(lon) ? [lat as number, lon as number] : undefined;
}

/**
 * Degrees with minutes and seconds or a compass letter: `39°57'40"N`, `W 82 59.47`. Undefined if the text is no such
 * angle; text says what is wrong with one.
 */
export function angleOf(cell: string, compass: Compass): number | string | undefined {
  // In 39d57m40s the s is for seconds, and not for the south.
  const text = folded(cell.slice(0, 60)).replace(/(m\s*[\d.,]+)s/, '$1"');
  const [, before, sign, degrees, minutes, seconds, after] = ANGLE.exec(text.toUpperCase()) ?? [];
  const letter = before ?? after;
  if (degrees === undefined || (before && after) || (!letter && minutes === undefined)) return undefined;
  if (letter && !compass.includes(letter))
    return `is a ${compass === 'NS' ? 'longitude' : 'latitude'}; are the two columns swapped?`;
  const parts = [degrees, minutes, seconds].filter((part) => part !== undefined).map((part) => +part.replace(',', '.'));
  if (parts.slice(1).some((part) => part >= 60) || !parts.slice(0, -1).every(Number.isInteger))
    return 'is no angle: minutes and seconds are below 60, and only the last part can have decimals';
  const isNegative = sign !== undefined && sign !== '+';
  if (isNegative && letter === compass[0]) return `has both a minus sign and ${letter}; remove one`;
  const sum = parts.reduce((total, part, i) => total + part / 60 ** i, 0);
  // Seven decimals are a centimetre.
  const size = parts.length > 1 ? Number(sum.toFixed(7)) : sum;
  return isNegative || letter === compass[1] ? 0 - size : size;
}
