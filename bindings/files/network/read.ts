import { InputError } from '../../model/errors.js';
import { networkProblems, parseNetwork } from '../../model/network/parse.js';
import { implausibilities } from '../../model/network/plausibility/index.js';
import type { Network } from '../../model/network/types.js';
import { withNoWaste, type DraftOptions, type NetworkDraft, type NetworkOptions } from './draft.js';
import { checkNotOldWorkbook, isZip } from '../tables/encoding.js';
import { isJson, readJson } from '../json.js';
import { checkFileSize } from '../tables/limits.js';
import type { NamedBytes } from '../tables/options.js';

async function read(files: readonly NamedBytes[], options: DraftOptions, needsWaste: boolean): Promise<NetworkDraft> {
  if (
    !Array.isArray(files) ||
    !files.every((file) => typeof file?.name === 'string' && file.bytes instanceof Uint8Array)
  ) {
    throw new InputError({
      place: 'files',
      cause: 'must be a list of { name, bytes }, with the bytes as a Uint8Array',
    });
  }
  const json = files.find(isJson);
  if (json && files.length > 1) {
    throw new InputError({ place: json.name, cause: 'is a whole network; give either it or the tables, not both' });
  }
  if (json) {
    checkFileSize(json.name, json.bytes.length);
    const draft = readJson(json, options) as NetworkDraft;
    const network = needsWaste ? parseNetwork(draft) : undefined;
    if (options.plausibility) {
      const whole =
        network ?? (Array.isArray(draft?.hospitals) && withNoWaste(draft, draft.periods ?? options.periods?.slice()));
      // The faults of a draft are told once it has its waste.
      const isValid = whole && (network || networkProblems(whole).length === 0);
      for (const { place, cause } of isValid ? implausibilities(whole) : []) options.onWarning?.({ place, cause });
    }
    return network ?? draft;
  }
  if (files.length === 1 && !isZip(files[0].bytes)) {
    const { name, bytes } = files[0];
    checkNotOldWorkbook(name, bytes);
    const cause =
      bytes.length === 0
        ? 'is empty'
        : 'is neither JSON nor an .xlsx workbook; for a network in CSV files, give all of them, as their folder';
    throw new InputError({ place: name, cause });
  }
  const { gatherNetwork } = await import('./gather.js');
  return gatherNetwork(files.length === 1 ? files[0].name : 'the network', [...files], options, needsWaste);
}

/** A validated network from one JSON file, a workbook, or CSV files. Throws an InputError with every problem. */
export function readNetwork(files: readonly NamedBytes[], options: NetworkOptions = {}): Promise<Network> {
  return read(files, options, true) as Promise<Network>;
}

/** As `readNetwork`, but the waste may be absent, to be added by `withWaste`, which also validates the whole. */
export function readNetworkDraft(files: readonly NamedBytes[], options: DraftOptions = {}): Promise<NetworkDraft> {
  return read(files, options, false);
}
