import type { AnyQuery } from '../../core/hooks.js'

/**
 * The queries that a connection keeps up to date. Their data travels between tabs with that
 * connection, since another tab's reply could be older than its last event.
 */
export const liveQueries = /* @__PURE__ */ new WeakSet<AnyQuery>()

/** The live queries whose data says which events it holds. A blend of two versions would not. */
export const versionedQueries = /* @__PURE__ */ new WeakSet<AnyQuery>()
