export { reportCsvFiles, reportWorkbook } from '../report/sheets.js';
export type { DraftOptions, NetworkDraft } from './draft.js';
export { readNetwork, readNetworkDraft } from './network.js';
export { networkCsvFiles, networkWorkbook } from './network/write.js';
export type { NamedBytes, TableOptions } from './options.js';
