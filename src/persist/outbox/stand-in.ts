// A stored write shows in every tab, but its callbacks run only in the tab that sends it.
import type { MutationOptions, QueryClient } from '../../core/index.js'
import { type AnyMutation, guarded } from '../../core/internal.js'
import type { WriteRecord } from './write-store.js'

/** A pending mutation for a write that this page did not make. It has the edit, and no callbacks. */
export function buildStandIn(client: QueryClient, record: WriteRecord): AnyMutation {
  const { mutationKey, variables, submittedAt, wasSent, idempotencyKey } = record
  const { onMutate, onSuccess, onError, onSettled, interceptor, ...defaults } =
    client.defaultMutationOptions<MutationOptions<unknown, unknown, unknown>>({ mutationKey })
  const mutation: AnyMutation = client.getMutationCache().build(
    client,
    {
      ...defaults,
      durable: true,
      // The outbox keeps the order. A scope could disagree, and each would wait for the other.
      scope: undefined,
      // An edit that cannot be shown is no reason to lose the write.
      interceptor: (self, context) => guarded(() => interceptor?.(self, context)),
    },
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
  mutation.context.idempotencyKey = idempotencyKey
  return mutation
}

function defaultsOf({ context, options }: AnyMutation): MutationOptions<any, any, any, any> {
  return context.client.defaultMutationOptions({ mutationKey: options.mutationKey })
}

export function hasMutationFn(standIn: AnyMutation): boolean {
  return !!defaultsOf(standIn).mutationFn
}

/** Gives a stand-in its function and callbacks, now that this tab is the one to send it. */
export async function takeOver(standIn: AnyMutation): Promise<void> {
  standIn.setOptions({ ...defaultsOf(standIn), durable: true })
  const context = await standIn.options.onMutate?.(standIn.state.variables, standIn.context)
  standIn.state = { ...standIn.state, context }
}
