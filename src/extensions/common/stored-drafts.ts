// Which stored drafts are a client's, so that `resetSession` can delete them.
import type { QueryClient } from '../../core/index.js'

/** The part of `Storage` that drafts use. */
export type DraftStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>

export const ITEM_PREFIX = 'freshet-draft:'

/** For each storage that a client has used, the names of its items there. */
type Names = Map<DraftStorage, Set<string>>

const namesByClient = /* @__PURE__ */ new WeakMap<QueryClient, Names>()
/** The items that any client of this page has used. */
const namesInUse = /* @__PURE__ */ new WeakMap<DraftStorage, Set<string>>()

/** Notes that a client uses a storage, and these items in it. */
export function noteItems(client: QueryClient, storage: DraftStorage, items: string[]): void {
  const names: Names = namesByClient.get(client) ?? new Map()
  namesByClient.set(client, names)
  for (const registry of [names, namesInUse]) {
    const known = registry.get(storage) ?? new Set()
    registry.set(storage, known)
    for (const item of items) known.add(item)
  }
}

/** A draft from before a reload does not say whose it is. All go but another running client's. */
export function deleteStoredDrafts(client: QueryClient): void {
  const names = namesByClient.get(client)
  const failures: unknown[] = []
  for (const storage of new Set([...(names?.keys() ?? []), ...pageStorages()])) {
    try {
      const unclaimed = draftItemsIn(storage).filter((item) => !namesInUse.get(storage)?.has(item))
      for (const item of [...(names?.get(storage) ?? []), ...unclaimed]) storage.removeItem(item)
    } catch (error) {
      failures.push(error)
    }
  }
  if (failures.length > 0) {
    throw new Error('resetSession: stored drafts could not be deleted.', { cause: failures[0] })
  }
}

function draftItemsIn(storage: DraftStorage & Partial<Pick<Storage, 'key' | 'length'>>): string[] {
  const all = Array.from({ length: storage.length ?? 0 }, (_, i) => storage.key?.(i) ?? '')
  return all.filter((item) => item.startsWith(ITEM_PREFIX))
}

function pageStorages(): DraftStorage[] {
  try {
    return [globalThis.window?.localStorage, globalThis.window?.sessionStorage].filter(Boolean)
  } catch {
    // A page that is denied storage has stored nothing.
    return []
  }
}
