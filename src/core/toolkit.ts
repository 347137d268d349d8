// Small functions that the engine shares with the rest of the package. None knows of a client.
export type { DehydratedMutation, DehydratedQuery } from './hydration/dehydrate.js'
export { copyKey } from './keys/copy.js'
export { formerHashOf } from './keys/version-1-hash.js'
export { staleTimeOf } from './queries/query-options.js'
export { guarded, report, reportThrown } from './runtime/report.js'
export { Subscribable } from './runtime/subscribable.js'
export { abortReason, after, every, sleep } from './runtime/timeouts.js'
export { hasOwn, hasSameFields, isObject, isPlainObject, resolve } from './values.js'
