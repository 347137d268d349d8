// When `paced` makes one request of several stored writes, their records have to become one too.
// Otherwise a reload would send a part of that request again.
import type { MutationRun } from '../../core/hooks.js'

/** Gives the carrier's record these variables, and deletes those of the writes that it carries. */
export type StoreMerge = (variables: unknown, carried: readonly MutationRun[]) => Promise<void>

const stores = /* @__PURE__ */ new WeakMap<MutationRun, StoreMerge>()

/** Has `store` called, and awaited, before this write's request leaves with others merged into it. */
export function onMerge(carrier: MutationRun, store: StoreMerge): void {
  stores.set(carrier, store)
}

export function mergeStoreOf(carrier: MutationRun): StoreMerge | undefined {
  return stores.get(carrier)
}
