import type { QueryClient } from '../../../core/index.js'
import { inspect, type InspectedOutbox } from '../../../extensions/common/inspection.js'
import { formatKey } from '../formats.js'
import { nameOf } from '../mutations/mutation-facts.js'

/** A write in the outbox, and what can be done about it. */
export interface StoredWrite {
  /** Its idempotency key. */
  id: string
  /** The queue comes first, and then the refused writes. */
  place: number
  name: string
  status: 'waiting' | 'sending' | 'refused'
  variables: unknown
  /** The refusal, or why the last attempt failed. */
  error: unknown
  failures?: number
  /** Whether the server may have it already. */
  isInDoubt?: boolean
  retry?: () => Promise<unknown>
  discard: () => unknown
}

type Unplaced = Omit<StoredWrite, 'place'>

function refusedIn({ failed }: InspectedOutbox): Unplaced[] {
  return failed.list().map(({ id, mutationKey, variables, error }) => ({
    id,
    name: formatKey(mutationKey),
    status: 'refused',
    variables,
    error,
    retry: () => failed.retry(id, undefined),
    discard: () => failed.discard(id),
  }))
}

function waitingIn(outbox: InspectedOutbox, client: QueryClient): Unplaced[] {
  return [...outbox.waiting()]
    .filter(({ run }) => run.phase === 'preparing' || run.phase === 'sending')
    .map(({ id, run: { mutation, variables, hasLeft } }) => ({
      id,
      name: nameOf(mutation),
      status: hasLeft && !mutation.state.isPaused ? 'sending' : 'waiting',
      variables,
      error: mutation.state.failureReason ?? undefined,
      failures: mutation.state.failureCount,
      isInDoubt: hasLeft,
      discard: () => client.getMutationCache().remove(mutation),
    }))
}

export function storedWrites(client: QueryClient): StoredWrite[] {
  const writes = inspect(client, 'outboxes').flatMap((outbox) => [
    ...waitingIn(outbox, client),
    ...refusedIn(outbox),
  ])
  // For a moment, a refused write is stored as such while its mutation has yet to fail.
  const distinct = [...new Map(writes.map((write) => [write.id, write])).values()]
  return distinct.map((write, place) => ({ ...write, place }))
}
