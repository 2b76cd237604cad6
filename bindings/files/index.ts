export { plausibilityWarnings } from '../model/network/plausibility/index.js';
export { reportCsvFiles, reportWorkbook } from './report/sheets.js';
export type { DraftOptions, NetworkDraft, NetworkOptions } from './network/draft.js';
export { readNetwork, readNetworkDraft } from './network/read.js';
export { networkCsvFiles, networkWorkbook } from './network/write.js';
export type { NamedBytes, TableOptions } from './tables/options.js';
