import type { QueryState } from '../queries/query-state.js'

/**
 * For an entry that the browser may change while parts of the page have yet to hydrate, the state
 * with which the server rendered it. A restore and an adapter add entries; `hydrate` keeps them true.
 */
export const serverStates = /* @__PURE__ */ new WeakMap<object, QueryState>()
