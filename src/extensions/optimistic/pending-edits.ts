import type { QueryClient } from '../../core/index.js'
import { type AnyMutation, type AnyQuery, isCached } from '../../core/hooks.js'
import { WriteTracker } from './write-tracker.js'

export interface PendingEdit {
  mutation: AnyMutation
  query: AnyQuery
}

/** For the devtools: the edits that show and await the server's answer. */
export function pendingEdits(client: QueryClient): PendingEdit[] {
  return [...(WriteTracker.find(client)?.stacks ?? [])].flatMap(([query, stack]) => {
    const mutations = new Set(stack.pendingWrites.map((write) => write.mutation))
    return isCached(query) ? [...mutations].map((mutation) => ({ mutation, query })) : []
  })
}
