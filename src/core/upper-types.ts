// The API has the lower layers name these in their public types, as in `context.client`. This file
// is their only way upward, and it holds no value.
export type { QueryClient } from './client/query-client.js'
export type { AnyMutationObserver } from './observers/mutation-observer.js'
export type { AnyQueryObserver } from './observers/query-observer.js'
