export * from './index.js';
export { runBatch, type BatchOptions, type BatchRun } from './batch/library.node.js';
export type { BatchManifest } from './batch/manifest.js';
export { compare, sensitivity, tune, type StudyOptions, type StudyResult } from './study/library.node.js';
export type { CompareOptions, SensitivityOptions, TuneOptions } from './study/request.js';
