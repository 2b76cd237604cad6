import { InputError } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { isFields, type Fields } from '../../model/validator.js';
import { MOST_CELLS, MOST_COLUMNS, overLimit } from './limits.js';
import type { Batch, Cell } from './options.js';

const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});

function cellOf(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number') return value;
  return value === undefined || value === null ? '' : JSON.stringify(value);
}

/** GeoJSON has the longitude first. Another shape gives a text that names it, which no column of degrees takes. */
function pointOf(geometry: unknown): Fields {
  const { type, coordinates } = fieldsOf(geometry);
  if (!Array.isArray(coordinates)) return {};
  const point: unknown =
    type === 'MultiPoint' && coordinates.length === 1 ? coordinates[0] : type === 'Point' && coordinates;
  return Array.isArray(point)
    ? { lat: point[1], lon: point[0] }
    : { lat: `a ${type}, not a Point`, lon: `a ${type}, not a Point` };
}

/** A row for each feature, with its properties, its `id` unless they have one, and its point as `lat` and `lon`. */
export function featureRows(name: string, json: unknown): Batch {
  const { type, features = type === 'Feature' ? [json] : undefined, crs } = fieldsOf(json);
  if (!Array.isArray(features) || (type !== 'FeatureCollection' && type !== 'Feature'))
    throw new InputError({ place: name, cause: 'is JSON, but not GeoJSON with features; save it as CSV or GeoJSON' });
  const system = fieldsOf(fieldsOf(crs).properties).name;
  // NAD83 (4269) and ETRS89 (4258) lie within two metres of WGS 84.
  if (typeof system === 'string' && !/CRS:?84|\b(?:4326|4269|4258)$/i.test(system)) {
    const cause = `has its coordinates in ${quoted(system)}; export it again in WGS 84 (EPSG:4326)`;
    throw new InputError({ place: name, cause });
  }
  const records = features.map(fieldsOf).map(({ id, properties, geometry }) => {
    const own = Object.entries({ ...fieldsOf(properties), ...pointOf(geometry) });
    return new Map(id === undefined || own.some(([key]) => /^id$/i.test(key)) ? own : [...own, ['feature id', id]]);
  });
  const header = [...new Set(records.flatMap((record) => [...record.keys()]))].filter(
    (key, _, all) => !(key !== key.toLowerCase() && /^(?:lat|lon)$/i.test(key) && all.includes(key.toLowerCase())),
  );
  if (header.length > MOST_COLUMNS) throw overLimit(name, MOST_COLUMNS, 'columns');
  if (header.length * records.length > MOST_CELLS) throw overLimit(name, MOST_CELLS, 'cells');
  return {
    name,
    features: true,
    rows: [header, ...records.map((record) => header.map((key) => cellOf(record.get(key))))],
  };
}
