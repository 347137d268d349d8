import { interceptFetches, interceptMutations, type MutationRun } from '../../core/hooks.js'
import type { DefaultError, QueryClient } from '../../core/index.js'
import { guarded } from '../../core/toolkit.js'
import { aClient, aFunction, anObject, checkOption } from '../common/check-option.js'
import { statusOf } from '../common/failures.js'
import { joinSession, sharingNameOf } from '../common/session-members.js'
import { Login } from './login.js'

export interface ReauthenticateOptions<Failure = DefaultError> {
  /** Renews the login, and puts the new token where requests read it. It rejects if it cannot. */
  refresh: () => unknown
  /** Whether an error means that the login has expired. By default, the status 401. */
  when?: (error: Failure) => boolean
  /** Is called once for each refresh that rejects, with its error. Ask the user to log in here. */
  onFailure?: (error: unknown) => void
}

// After an `await`, nothing tells a request that `refresh` makes from any other, and it would wait
// for itself. So no wait is for ever, and that of a request which code has asked for is short.
const PATIENCE_OF_A_CALL_MS = 1000
const PATIENCE_MS = 10_000

/** A fetch or a write, as one of its attempts. */
interface Request {
  send(): Promise<unknown>
  /** How long it waits for a refresh that is running as it starts. */
  patience: number
  isOver(): boolean
  /** Makes this failure its last. */
  giveUp(error: unknown): void
  /** A durable write waits for the next successful refresh, in place of failing. */
  hold?(): Promise<void>
}

/** The durable writes that wait for a login. A new `reauthenticate` sends them too. */
const heldWrites = /* @__PURE__ */ new WeakMap<QueryClient, Set<() => void>>()

/**
 * Renews an expired login once, however many requests meet it, and sends each of them again.
 * Returns the function that stops it.
 *
 * @example
 * reauthenticate(client, { refresh: () => renewToken(), onFailure: showLoginForm })
 */
export function reauthenticate<Failure = DefaultError>(
  client: QueryClient,
  options: ReauthenticateOptions<Failure>,
): () => void {
  checkOption('reauthenticate', 'client', client, aClient)
  checkOption('reauthenticate', 'options', options, anObject)
  const { refresh, onFailure, when = (error) => statusOf(error) === 401 } = options
  checkOption('reauthenticate', 'refresh', refresh, aFunction)
  checkOption('reauthenticate', 'when', when, aFunction)
  if (onFailure !== undefined) checkOption('reauthenticate', 'onFailure', onFailure, aFunction)

  const newLogin = (): Login =>
    new Login({ refresh, onFailure, sharedAs: () => sharingNameOf(client) })
  let login = newLogin()
  const isExpiry = (error: unknown): boolean => !!guarded(when, error as Failure)
  const held = heldWrites.get(client) ?? new Set()
  heldWrites.set(client, held)

  function hold(run: MutationRun): Promise<void> {
    run.showAsPaused(true)
    return new Promise((resolve) => {
      const release = (): void => {
        if (!held.delete(release)) return
        stopWaiting()
        run.showAsPaused(false)
        resolve()
      }
      const stopWaiting = login.onRenewed(release)
      held.add(release)
      run.onInterrupt(release)
    })
  }

  const stops = [
    interceptFetches(client, (load, fetch) => {
      if (login.isCallingRefresh) return load()
      const isCalled = fetch.cause === 'manual' || fetch.cause === 'invalidation'
      return sendLoggedIn(login, isExpiry, {
        send: load,
        patience: isCalled ? PATIENCE_OF_A_CALL_MS : PATIENCE_MS,
        isOver: () => fetch.isOver,
        giveUp: () => fetch.declineRetries(),
      })
    }),
    interceptMutations(client, (run) => {
      if (login.isCallingRefresh) return undefined
      return {
        attempt(request, variables) {
          const isDurable = !!run.context.idempotencyKey
          return sendLoggedIn(login, isExpiry, {
            send: () => request(variables),
            patience: isDurable ? PATIENCE_MS : PATIENCE_OF_A_CALL_MS,
            isOver: () => run.isInterrupted,
            giveUp: (error) => run.stopAttempts(error),
            hold: isDurable ? () => hold(run) : undefined,
          })
        },
      }
    }),
    joinSession(client, {
      onReset() {
        login.end()
        login = newLogin()
      },
    }),
  ]
  for (const release of [...held]) release()

  return () => {
    for (const stop of stops) stop()
    login.end()
  }
}

async function sendLoggedIn(
  login: Login,
  isExpiry: (error: unknown) => boolean,
  request: Request,
): Promise<unknown> {
  let stamp = login.stamp()
  if (login.isRefreshing) {
    await login.whenIdle(request.patience)
    if (request.isOver()) return undefined
    // After a refresh that failed, its refusal is old news, and starts no other.
    if (login.isRenewed && !login.isRefreshing) stamp = login.stamp()
  }
  try {
    return await request.send()
  } catch (error) {
    if (request.isOver() || !isExpiry(error)) throw error
    login.onRefused(stamp)
    await login.whenIdle(PATIENCE_MS)
    const isInDoubt = login.isRefreshing
    if (request.hold && (isInDoubt || !login.isRenewed)) await request.hold()
    else if (!isInDoubt && !login.isRenewed) {
      request.giveUp(error)
      throw error
    }
    if (request.isOver()) throw error
  }
  try {
    return await request.send()
  } catch (error) {
    if (isExpiry(error)) request.giveUp(error)
    throw error
  }
}
