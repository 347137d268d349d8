import type { QueryClient } from '../client/query-client.js'
import { hashKey } from '../keys/hash.js'
import type { MutationOptions } from '../mutations/mutation-options.js'
import type { AnyMutation } from '../mutations/mutation.js'
import type { DehydratedMutation } from './dehydrate.js'

/** Kept past their collection, or a snapshot that is hydrated again later would be sent again. */
const restoredInto = /* @__PURE__ */ new WeakMap<QueryClient, Array<AnyMutation>>()

/**
 * Gives the function that restores one snapshot's mutations. Each mutation that the client knows
 * stands for one equal entry, so two equal entries in a snapshot are still two writes.
 */
export function mutationRestorer(
  client: QueryClient,
  defaults: MutationOptions<unknown, any, unknown, unknown>,
): (entry: DehydratedMutation) => void {
  const cache = client.getMutationCache()
  const restored = restoredInto.get(client) ?? []
  // One that was cleared away unsent may be restored again.
  const known = new Set([...cache.getAll(), ...restored.filter(({ state }) => !state.isPaused)])

  return ({ state, ...options }) => {
    for (const mutation of known) {
      if (mutation.state.submittedAt !== state.submittedAt) continue
      if (contentOf(mutation.options, mutation.state) !== contentOf(options, state)) continue
      known.delete(mutation)
      return
    }
    const mutation = cache.build(client, { ...defaults, ...options }, state)
    // One that was stored in mid-request is never resumed, so its scope must not wait for it.
    if (!state.isPaused) cache.leaveQueue(mutation)
    restored.push(mutation)
    restoredInto.set(client, restored)
  }
}

function contentOf(
  { mutationKey }: { mutationKey?: unknown },
  state: { variables: unknown },
): string {
  try {
    return hashKey([mutationKey, state.variables])
  } catch {
    // Cyclic variables have no text, so the key and the time alone decide.
    return hashKey([mutationKey])
  }
}
