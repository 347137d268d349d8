// A stored write shows in every tab, but its callbacks run only in the tab that sends it.
import type { MutationKey, MutationOptions, QueryClient } from '../../core/index.js'
import { type AnyMutation, contextOf, withGuardedInterceptors } from '../../core/hooks.js'
import { report } from '../../core/toolkit.js'
import type { WriteRecord } from './write-record.js'

export type WriteOptions = MutationOptions<any, any, any, any>

const lentOptions = /* @__PURE__ */ new WeakMap<object, WriteOptions | undefined>()

/** The defaults of a key or, if they have no function, the options that were lent for it. */
export function defaultsOf(
  client: QueryClient,
  mutationKey: MutationKey,
  lent?: WriteOptions,
): WriteOptions {
  const defaults = client.defaultMutationOptions<WriteOptions>({ mutationKey })
  return defaults.mutationFn ? defaults : (lent ?? defaults)
}

/** A pending mutation for a write that this page did not make. It has the edit, and no callbacks. */
export function buildStandIn(
  client: QueryClient,
  record: WriteRecord,
  mayJoin: (scopeId: string) => boolean,
  lent?: WriteOptions,
): AnyMutation {
  const { mutationKey, variables, submittedAt, wasSent, idempotencyKey } = record
  const { onMutate, onSuccess, onError, onSettled, ...defaults } = defaultsOf(
    client,
    mutationKey,
    lent,
  )
  const id = record.scopeId ?? defaults.scope?.id
  const scope = id !== undefined && mayJoin(id) ? { id } : undefined
  const mutation: AnyMutation = client.getMutationCache().build(
    client,
    // An edit that cannot be shown is no reason to lose the write.
    withGuardedInterceptors({ ...defaults, durable: true, scope }),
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
  lentOptions.set(mutation, lent)
  return mutation
}

/** Gives a stand-in its function and callbacks, now that this tab is the one to send it. */
export async function takeOver(standIn: AnyMutation): Promise<void> {
  const context = contextOf(standIn)
  const defaults = defaultsOf(context.client, context.mutationKey!, lentOptions.get(standIn))
  const { scope } = standIn.options
  standIn.setOptions({ ...defaults, scope, durable: true })
  try {
    const prepared = await defaults.onMutate?.(standIn.state.variables, context)
    standIn.state = { ...standIn.state, context: prepared }
  } catch (error) {
    // It was written for the screen that made the write, which this page may never have shown.
    report(error)
  }
}
