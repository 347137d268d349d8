// After a reload the outbox sends a durable save by itself. A draft that knew nothing of it would
// send it a second time, and take whatever others wrote after it for a conflict.
import type { QueryClient } from '../../core/index.js'
import { type AnyMutation, contextOf, currentRun } from '../../core/hooks.js'
import { isUnanswered, type Sent } from './echoes.js'

export interface ResumedSave {
  sent: Sent
  mutation: AnyMutation
}

/** The newest unanswered save, if the outbox has taken it up. It holds all that the older ones did. */
export function resumedSave(client: QueryClient, all: Sent[] = []): ResumedSave | undefined {
  const sent = all.filter(isUnanswered).pop()
  if (!sent?.writeId) return undefined
  const isIt = (mutation: AnyMutation): boolean =>
    contextOf(mutation).idempotencyKey === sent.writeId && !!currentRun(mutation)?.isRestored
  const mutation = client.getMutationCache().getAll().find(isIt)
  return mutation && { sent, mutation }
}

/** Calls the listener whenever a write that was restored has an outcome, or is discarded. */
export function watchResumedSaves(client: QueryClient, onEnd: () => void): () => void {
  return client.getMutationCache().subscribe(({ type, mutation }) => {
    if (!mutation || !currentRun(mutation)?.isRestored) return
    if (type === 'removed' || (type === 'updated' && mutation.state.status !== 'pending')) onEnd()
  })
}
