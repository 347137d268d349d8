import { Attempts, type RetryAction, type RetryPolicy } from '../fetching/attempts.js'
import { warnOfMissingOutbox } from '../misuse.js'
import { leaveUnhandled } from '../runtime/report.js'
import type { Session } from '../runtime/session.js'
import { noop } from '../values.js'
import { actAs } from './acting-run.js'
import { invalidateAfter } from './invalidates.js'
import type { MutationFunctionContext } from './mutation-options.js'
import type { AnyMutation } from './mutation.js'

/** `'preparing'` is `onMutate`, and `'concluding'` the callbacks that follow the outcome. */
export type MutationPhase = 'preparing' | 'sending' | 'concluding' | 'over'

type Request = (variables: unknown) => Promise<unknown>

/** Sends a write in an extension's way. `makeAttempts` is the plain way, with pauses and retries. */
export type Sending = (
  request: Request,
  makeAttempts: (request: Request) => Promise<unknown>,
) => Promise<unknown>

/** Is called as a mutation starts, if any extension takes an interest in it. */
export type Steer = (run: MutationRun) => Sending | undefined

type Callback = 'onSuccess' | 'onError' | 'onSettled'
type Callbacks = Partial<Record<Callback, (...args: Array<any>) => unknown>>

/** One execution of a mutation, from its first callback to its last. Only it writes its fields. */
export class MutationRun {
  readonly mutation: AnyMutation
  readonly variables: unknown
  readonly context: MutationFunctionContext
  /** The session in which it began. */
  readonly session: Session
  /** Whether it began in another page, which ran its `onMutate`. */
  readonly isRestored: boolean
  /** What `mutateAsync` gives. */
  readonly promise: Promise<unknown>
  readonly #attempts = new Attempts<unknown>(this)
  #phase: MutationPhase = 'preparing'
  #policy: RetryPolicy
  #patience?: () => Promise<unknown>
  #hasLeft = false
  #interruption?: { error: unknown }
  #interruptListeners: Array<(error: unknown) => void> = []
  #resolve!: (data: unknown) => void
  #reject!: (error: unknown) => void

  /** @internal */
  constructor(mutation: AnyMutation, variables: unknown) {
    const { retry, retryDelay, networkMode } = mutation.options
    this.mutation = mutation
    this.variables = variables
    this.context = mutation.context
    this.session = mutation.context.client.extensionSession
    this.isRestored = mutation.state.status === 'pending'
    this.#policy = { retry: retry ?? 0, retryDelay, networkMode }
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve
      this.#reject = reject
    })
    this.#attempts.promise.catch(noop)
  }

  get phase(): MutationPhase {
    return this.#phase
  }

  get policy(): RetryPolicy {
    return this.#policy
  }

  /** Whether a request has left, from this page or, as `markSent` says, from elsewhere. */
  get hasLeft(): boolean {
    return this.#hasLeft
  }

  /** Whether it was cancelled or abandoned. */
  get isInterrupted(): boolean {
    return !!this.#interruption
  }

  setRetryPolicy(changes: RetryPolicy): void {
    this.#policy = { ...this.#policy, ...changes }
  }

  /** Says that the write has left by another way, as from another tab or inside another write. */
  markSent(): void {
    this.#hasLeft = true
    this.showAsPaused(false)
  }

  /** For a wrapper that makes the write wait. */
  showAsPaused(isPaused: boolean): void {
    if (this.#isUndecided() && this.mutation.state.isPaused !== isPaused) {
      this.show({ type: isPaused ? 'pause' : 'continue' })
    }
  }

  /** `continue`, and so the refetch on focus, waits for this write no longer than `patience` does. */
  limitWaiting(patience: () => Promise<unknown>): void {
    this.#patience = patience
  }

  /** Calls the listener, with the error, if the write is cancelled or abandoned. */
  onInterrupt(listener: (error: unknown) => void): void {
    if (this.#interruption) listener(this.#interruption.error)
    else this.#interruptListeners.push(listener)
  }

  /** Ends the attempts with this error. The wrappers of the sending see it, as any failure. */
  stopAttempts(error: unknown): void {
    this.#attempts.fail(error)
  }

  /** Fails the write with this error, unless it has an outcome. Its callbacks run, to roll back. */
  cancel(error: unknown): void {
    if (this.#isUndecided()) this.#interrupt(error)
  }

  /** Fails the write at once. No further callback runs, and a reply changes nothing. */
  abandon(error: unknown): void {
    if (this.#phase === 'over') return
    this.#phase = 'over'
    this.#interrupt(error)
    this.mutation.dispatch({ type: 'error', error, isAbandoned: true })
    this.#reject(error)
    this.mutation.onRunEnded(this)
  }

  /** @internal Ends a pause if its reason has gone, and gives the promise of the sending. */
  resume(): Promise<unknown> {
    if (this.#phase === 'over') return Promise.resolve()
    this.#attempts.resume()
    const { promise } = this.#attempts
    return this.#patience ? Promise.race([promise, this.#patience()]) : promise
  }

  /** @internal */
  show(action: RetryAction<unknown>): void {
    this.mutation.dispatch(action)
  }

  /** @internal */
  isQueued(): boolean {
    return !this.mutation.home.canRun(this.mutation)
  }

  /** @internal Never rejects: the outcome goes to `promise`. */
  async start(): Promise<void> {
    const { mutation, variables, context } = this
    const { config } = mutation.home
    const isPaused = !this.#attempts.mayAttempt()
    try {
      if (this.isRestored) mutation.dispatch({ type: 'continue' })
      else mutation.dispatch({ type: 'pending', variables, isPaused })
      const sending = (mutation.options._steer ?? context.client.hookSlots.steer)?.(this)
      if (process.env.NODE_ENV !== 'production') warnOfMissingOutbox(mutation.options, context)
      if (!this.isRestored) {
        if (config.onMutate && !this.#isOver()) await config.onMutate(variables, mutation, context)
        if (this.#isOver()) return
        const prepared = await mutation.options.onMutate?.(variables, context)
        if (prepared !== mutation.state.context && !this.#isOver()) {
          mutation.dispatch({ type: 'pending', context: prepared, variables, isPaused })
        }
      }
      if (this.#interruption) throw this.#interruption.error
      this.#phase = 'sending'
      const data = await this.#send(sending)
      if (this.#interruption) throw (this.#interruption as { error: unknown }).error
      this.#phase = 'concluding'
      actAs(this, () => invalidateAfter(mutation, data, variables))
      for (const call of this.#callbacks('onSuccess', data, null)) await actAs(this, call)
      if (this.#isOver()) return
      this.#phase = 'over'
      actAs(this, () => mutation.dispatch({ type: 'success', data }))
      this.#resolve(data)
    } catch (error) {
      if (this.#isOver()) return
      this.#phase = 'concluding'
      for (const call of this.#callbacks('onError', undefined, error)) {
        try {
          await actAs(this, call)
        } catch (thrown) {
          leaveUnhandled(thrown)
        }
      }
      if (this.#isOver()) return
      this.#phase = 'over'
      actAs(this, () => mutation.dispatch({ type: 'error', error }))
      this.#reject(error)
    }
    // It may have ended without being sent, while `continue` waits for the sending.
    this.#attempts.succeed(undefined)
    mutation.onRunEnded(this)
  }

  #isOver(): boolean {
    return this.#phase === 'over'
  }

  #isUndecided(): boolean {
    return this.#phase === 'preparing' || this.#phase === 'sending'
  }

  #interrupt(error: unknown): void {
    this.#interruption ??= { error }
    this.#attempts.fail(error)
    for (const listener of this.#interruptListeners.splice(0)) listener(error)
  }

  #send(sending: Sending | undefined): Promise<unknown> {
    const request: Request = (variables) => this.#request(variables)
    const makeAttempts = (attempt: Request): Promise<unknown> => {
      // What it was waiting for may have come during `onMutate`.
      if (this.#attempts.mayAttempt()) this.showAsPaused(false)
      void this.#attempts.run(() => attempt(this.variables))
      return this.#attempts.promise
    }
    return sending ? sending(request, makeAttempts) : makeAttempts(request)
  }

  #request(variables: unknown): Promise<unknown> {
    const { options } = this.mutation
    // A wrapper may get round to it after the attempts were stopped.
    if (this.#attempts.outcome) return this.#attempts.promise
    if (!options.mutationFn) return Promise.reject(missingFunctionError())
    this.#hasLeft = true
    return options.mutationFn(variables, this.context)
  }

  /** The callbacks for an outcome, each of the cache's before the mutation's own. */
  #callbacks(name: 'onSuccess' | 'onError', data: unknown, error: unknown): Array<() => unknown> {
    const { mutation, variables, context } = this
    const pair = (callback: Callback, ...outcome: Array<unknown>): Array<() => unknown> => {
      const call = (owner: Callbacks, ...rest: Array<unknown>): unknown =>
        this.#isOver() || owner[callback]?.(...outcome, variables, mutation.state.context, ...rest)
      return [
        () => call(mutation.home.config, mutation, context),
        () => call(mutation.options, context),
      ]
    }
    return [...pair(name, name === 'onError' ? error : data), ...pair('onSettled', data, error)]
  }
}

function missingFunctionError(): Error {
  const hint =
    process.env.NODE_ENV === 'production'
      ? ''
      : '. Pass one in the options. A restored mutation gets its function from ' +
        'setMutationDefaults(mutationKey, { mutationFn }).'
  return new Error(`No mutationFn found${hint}`)
}
