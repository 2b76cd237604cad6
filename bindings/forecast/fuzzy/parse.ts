import { InputError } from '../../model/errors.js';
import { decodeText } from '../../files/tables/encoding.js';
import type { NamedBytes, TableOptions } from '../../files/tables/options.js';
import { readFis } from './read.js';
import type { FuzzySystem } from './types.js';

/** Reads a MATLAB .fis file from its text, its bytes, or its bytes with a name for the messages. */
export function parseFis(
  file: string | Uint8Array | NamedBytes,
  options: Pick<TableOptions, 'encoding' | 'onWarning'> = {},
): FuzzySystem {
  if (typeof file === 'string') return readFis(file, 'model');
  const { name = 'model', bytes } = file instanceof Uint8Array ? { bytes: file } : (file ?? {});
  if (!(bytes instanceof Uint8Array)) throw new InputError({ place: name, cause: 'must be text or a Uint8Array' });
  return readFis(decodeText(name, bytes, options), name);
}
