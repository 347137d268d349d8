import type { QueryClient } from '../../core/index.js'
import { type AnyMutation, type AnyQuery, isCached } from '../../core/hooks.js'
import { trackerOf } from './write-tracker.js'

export interface PendingEdit {
  mutation: AnyMutation
  query: AnyQuery
}

/** For the devtools: the edits that show and await the server's answer. */
export function pendingEdits(client: QueryClient): PendingEdit[] {
  return [...trackerOf(client).stacks].flatMap(([query, stack]) =>
    isCached(query)
      ? stack.pendingWrites.map(({ run }) => ({ mutation: run.mutation, query }))
      : [],
  )
}
