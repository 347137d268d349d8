import { contextOf } from '../../../core/hooks.js'
import type { Mutation, MutationKey } from '../../../core/index.js'
import { formatKey } from '../formats.js'

export function nameFrom(mutation: { mutationKey?: MutationKey; mutationId: number }): string {
  return mutation.mutationKey ? formatKey(mutation.mutationKey) : `mutation ${mutation.mutationId}`
}

export function nameOf({ options, mutationId }: Mutation): string {
  return nameFrom({ mutationKey: options.mutationKey, mutationId })
}

export function statusOf({ state }: Mutation): string {
  return state.isPaused ? 'paused' : state.status
}

/** `durable` alone does not tell: a write is stored, and gets its key, only if an outbox runs. */
export function isInOutbox(mutation: Mutation): boolean {
  return mutation.state.status === 'pending' && contextOf(mutation).idempotencyKey !== undefined
}

export function outboxStateOf(mutation: Mutation): string | undefined {
  if (!isInOutbox(mutation)) return undefined
  return mutation.state.isPaused ? 'waiting' : 'being sent'
}
