// A stored write shows in every tab, but its callbacks run only in the tab that sends it.
import type { MutationOptions, QueryClient } from '../../core/index.js'
import { type AnyMutation, contextOf, withGuardedInterceptors } from '../../core/hooks.js'
import type { WriteRecord } from './write-store.js'

/** A pending mutation for a write that this page did not make. It has the edit, and no callbacks. */
export function buildStandIn(client: QueryClient, record: WriteRecord): AnyMutation {
  const { mutationKey, variables, submittedAt, wasSent, idempotencyKey } = record
  const { onMutate, onSuccess, onError, onSettled, ...defaults } = client.defaultMutationOptions<
    MutationOptions<unknown, unknown, unknown>
  >({ mutationKey })
  const mutation: AnyMutation = client.getMutationCache().build(
    client,
    // The outbox keeps the order. A scope could disagree, and each would wait for the other.
    // An edit that cannot be shown is no reason to lose the write.
    withGuardedInterceptors({ ...defaults, durable: true, scope: undefined }),
    {
      status: 'pending',
      isPaused: true,
      variables,
      submittedAt,
      failureCount: wasSent ? 1 : 0,
      failureReason: null,
      context: undefined,
      data: undefined,
      error: null,
    },
  )
  contextOf(mutation).idempotencyKey = idempotencyKey
  return mutation
}

function defaultsOf(mutation: AnyMutation): MutationOptions<any, any, any, any> {
  const { mutationKey } = mutation.options
  return contextOf(mutation).client.defaultMutationOptions({ mutationKey })
}

export function hasMutationFn(standIn: AnyMutation): boolean {
  return !!defaultsOf(standIn).mutationFn
}

/** Gives a stand-in its function and callbacks, now that this tab is the one to send it. */
export async function takeOver(standIn: AnyMutation): Promise<void> {
  standIn.setOptions({ ...defaultsOf(standIn), durable: true })
  const context = await standIn.options.onMutate?.(standIn.state.variables, contextOf(standIn))
  standIn.state = { ...standIn.state, context }
}
