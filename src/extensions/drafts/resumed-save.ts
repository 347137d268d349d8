// After a reload the outbox sends a durable save by itself. A draft that knew nothing of it would
// send it a second time, and take whatever others wrote after it for a conflict.
import type { QueryClient } from '../../core/index.js'
import { type AnyMutation, contextOf, currentRun, type MutationRun } from '../../core/hooks.js'
import { isUnanswered, type Sent } from './echoes.js'
import type { Edits, Saved } from './edits.js'

interface ResumedSave {
  sent: Sent
  mutation: AnyMutation
}

/** The newest unanswered save, if the outbox has taken it up. It holds all that the older ones did. */
function resumedSave(client: QueryClient, edits: Edits | undefined): ResumedSave | undefined {
  const sent = edits?.sent.filter(isUnanswered).pop()
  if (!sent?.writeId) return undefined
  const isIt = (mutation: AnyMutation): boolean =>
    contextOf(mutation).idempotencyKey === sent.writeId && !!currentRun(mutation)?.isRestored
  const mutation = client.getMutationCache().getAll().find(isIt)
  return mutation && { sent, mutation }
}

/** The outbox's run of that save, until it has ended. */
export function resumedRun(client: QueryClient, edits: Edits | undefined): MutationRun | undefined {
  const mutation = resumedSave(client, edits)?.mutation
  return mutation?.state.status === 'pending' ? currentRun(mutation) : undefined
}

/** That save and its reply, once it has succeeded. */
export function resumedReply(
  client: QueryClient,
  edits: Edits | undefined,
): { saved: Saved; reply: unknown } | undefined {
  const resumed = resumedSave(client, edits)
  if (resumed?.mutation.state.status !== 'success') return undefined
  const { sent, mutation } = resumed
  return { saved: edits!.rebased(sent), reply: mutation.state.data }
}

/** Calls the listener whenever a write that was restored has an outcome, or is discarded. */
export function watchResumedSaves(client: QueryClient, onEnd: () => void): () => void {
  return client.getMutationCache().subscribe(({ type, mutation }) => {
    if (!mutation || !currentRun(mutation)?.isRestored) return
    if (type === 'removed' || (type === 'updated' && mutation.state.status !== 'pending')) onEnd()
  })
}
