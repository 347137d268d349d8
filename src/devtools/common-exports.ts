export type { DevtoolsOptions } from './mount.js'
export type { TanstackQueryDevtoolsConfig, TanstackQueryDevtoolsPanelConfig } from './mountable.js'
export type {
  DevtoolsButtonPosition,
  DevtoolsErrorType,
  DevtoolsPosition,
  Theme,
} from './options.js'
export type { RecordedAttempt, RecordedFetch } from './recording/fetch-record.js'
export { recordFetches } from './recording/record-fetches.js'
export type { FetchRecording, RecordFetchesOptions, Waterfall } from './recording/record-fetches.js'
