import { CancelledError, type MutationOptions, type QueryClient } from '../../core/index.js'
import {
  type AnyMutation,
  currentRun,
  type MutationInterceptor,
  withInterceptor,
} from '../../core/hooks.js'
import { statusOf } from '../common/failures.js'
import { SessionEndedError } from '../common/session-members.js'
import type { DraftOptions } from './draft-options.js'
import { claimOwnIds } from './own-ids.js'

export type SaveSettings = Pick<DraftOptions<any, any, any>, 'save' | 'mutation' | 'autosave'>
export type SaveOptions = MutationOptions<any, any, any, any>

/**
 * With no options of its own, `save` may well call a mutation. To pause or queue the outer one would
 * keep the inner from the outbox, or have each wait for the other.
 */
const passThrough: SaveOptions = { networkMode: 'always', scope: undefined, durable: false }

/** The options of the mutation that saves an edit of `base`. Throws if nothing could send it. */
export function saveOptionsFor(
  client: QueryClient,
  { save, mutation, autosave }: SaveSettings,
  base: unknown,
): SaveOptions {
  const options: SaveOptions = { ...(mutation ?? (autosave ? {} : passThrough)) }
  if (save) {
    options.mutationFn = async (value, { idempotencyKey }) =>
      save(value, idempotencyKey ? { base, idempotencyKey } : { base })
  } else if (!mutation || !client.defaultMutationOptions(options).mutationFn) {
    throw new Error('Draft: save() needs the option `save`, which sends the value.')
  }
  return options
}

/** `onReply` comes before the mutation's callbacks and `invalidates`, which expect a current cache. */
export function buildSave(
  client: QueryClient,
  options: SaveOptions,
  base: unknown,
  onReply: (reply: unknown) => void,
): AnyMutation {
  const steer: MutationInterceptor = (run) => {
    claimOwnIds(run, base)
    const cancelIfUnsent = (): unknown => run.hasLeft || run.cancel(new SessionEndedError())
    // Not at once: `resetSession` ends its writes in its own way, and without their callbacks.
    const stopWatching = run.session.onEnd(() => void Promise.resolve().then(cancelIfUnsent))
    run.promise.then(stopWatching, stopWatching)
    return {
      attempt(request, value) {
        // It would go out under the next user's login.
        if (run.session.isOver) run.stopAttempts(new SessionEndedError())
        return request(value)
      },
      async send(send) {
        const reply = await send()
        if (!run.isInterrupted) onReply(reply)
        return reply
      },
    }
  }
  const defaulted = client.defaultMutationOptions(options)
  return client.getMutationCache().build(client, withInterceptor(defaulted, steer))
}

/** Whether a save only waits in the outbox, so that a newer one can take its place. */
export function isReplaceable(mutation: AnyMutation | undefined): boolean {
  return !!mutation?.options.durable && mutation.state.isPaused && !currentRun(mutation)?.hasLeft
}

/** Takes a save back without its callbacks, since nothing has failed. */
export function withdraw(client: QueryClient, mutation: AnyMutation): void {
  client.getMutationCache().remove(mutation)
  currentRun(mutation)?.abandon(new CancelledError())
}

/** Whether the server certainly has not taken a save, and would not take it a second time either. */
export function isRefusal(error: unknown): boolean {
  const status = statusOf(error) ?? 0
  const isFinal = status >= 400 && status < 500 && ![401, 408, 429].includes(status)
  return isFinal || error instanceof CancelledError
}
