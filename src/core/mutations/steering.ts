// Only `hooks.ts` imports this, so an app without extensions does not carry it.
import type { MutationRun, Sending } from './mutation-run.js'

export interface MutationWrappers {
  /** Wraps the sending, pauses and retries included. It may call `send` later, or never. */
  send?(send: () => Promise<unknown>): Promise<unknown>
  /** Wraps each attempt. `request` calls `mutationFn`, with these variables or with others. */
  attempt?(request: (variables: unknown) => Promise<unknown>, variables: unknown): Promise<unknown>
}

/** Is called as a mutation starts, before `onMutate`. If it throws, the mutation fails unsent. */
export type MutationInterceptor = (run: MutationRun) => MutationWrappers | void

/** Calls the mutation's own interceptors, then the client's, whose wrappers so lie outermost. */
export function steer(run: MutationRun): Sending | undefined {
  const interceptors = [
    ...(run.mutation.options._interceptors ?? []),
    ...(run.context.client.hookSlots.onMutation ?? []),
  ]
  const wrappers = interceptors.flatMap((intercept) => intercept(run) ?? [])
  if (!wrappers.length) return undefined

  return (request, makeAttempts) => {
    let send = (): Promise<unknown> => makeAttempts(request)
    for (const wrapper of wrappers) {
      const [innerRequest, innerSend] = [request, send]
      if (wrapper.attempt) request = (variables) => wrapper.attempt!(innerRequest, variables)
      if (wrapper.send) send = () => wrapper.send!(innerSend)
    }
    // A wrapper that is waiting must not hold a cancellation up.
    return new Promise((resolve, reject) => {
      run.onInterrupt(reject)
      send().then(resolve, reject)
    })
  }
}
