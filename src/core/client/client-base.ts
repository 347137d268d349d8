import { skipToken } from '../fetching/query-function.js'
import { hashKey } from '../keys/hash.js'
import { warnOfOddMutationOptions, warnOfOddKey, warnOfOddQueryOptions } from '../misuse.js'
import { MutationCache } from '../mutations/mutation-cache.js'
import type { MutationObserverOptions, MutationOptions } from '../mutations/mutation-options.js'
import type { MutationRun } from '../mutations/mutation-run.js'
import type {
  AnyObserverOptions,
  DefaultedQueryObserverOptions,
  QueryObserverOptions,
} from '../observers/observer-options.js'
import { QueryCache } from '../queries/query-cache.js'
import type { AnyQuery } from '../queries/query.js'
import type { DefaultError, MutationKey, QueryKey } from '../register.js'
import { focusManager } from '../runtime/focus.js'
import { batch } from '../runtime/notify.js'
import { onlineManager } from '../runtime/online.js'
import { originalMethods } from '../runtime/overrides.js'
import { Session } from '../runtime/session.js'
import { Timers } from '../runtime/timers.js'
import type { OmitKeyof } from '../type-operators.js'
import type { DefaultOptions, QueryClientConfig } from './client-options.js'
import type { HookSlots } from './hook-slots.js'
import { defaultsFor, type KeyDefaults, setDefaults } from './key-defaults.js'

/**
 * A client's set-up: its caches, its defaults, and its ties to focus and the network. Apps extend
 * the client, so internal members avoid the names that an app would pick, such as `session`.
 */
export class ClientBase {
  /** @internal Goes up when the user changes. An observer then forgets what it has shown. */
  userCount = 0
  readonly #timers = new Timers()
  readonly #hooks: HookSlots = {}
  readonly #unsettledRuns = new Set<MutationRun>()
  readonly #queryCache: QueryCache
  readonly #mutationCache: MutationCache
  // A server makes a client for each request, so what few of them use is made on demand.
  #queryDefaults?: KeyDefaults
  #mutationDefaults?: KeyDefaults
  #session?: Session
  #defaultOptions: DefaultOptions
  #isJustMade = true
  #mounts = 0
  #subscriptions: Array<() => void> = []

  constructor(config: QueryClientConfig = {}) {
    this.#queryCache = config.queryCache ?? new QueryCache()
    this.#mutationCache = config.mutationCache ?? new MutationCache()
    this.#defaultOptions = config.defaultOptions ?? {}
    void Promise.resolve().then(() => {
      this.#isJustMade = false
    })
  }

  /** @internal Whether the code that made the client is still running, as a component's render may be. */
  get isJustMade(): boolean {
    return this.#isJustMade
  }

  /** @internal */
  get sharedTimers(): Timers {
    return this.#timers
  }

  /** @internal */
  get hookSlots(): HookSlots {
    return this.#hooks
  }

  /** @internal */
  get extensionSession(): Session {
    return (this.#session ??= new Session())
  }

  /** @internal The writes that are under way, those that have left the cache included. */
  get unsettledRuns(): Set<MutationRun> {
    return this.#unsettledRuns
  }

  /** Starts to follow focus and the network. Providers call it, and calls are counted. */
  mount(): void {
    this.#mounts++
    if (this.#mounts > 1) return
    this.#subscriptions = [
      focusManager.subscribe((focused) => focused && this.#wake('onFocus')),
      onlineManager.subscribe((online) => online && this.#wake('onOnline')),
    ]
  }

  unmount(): void {
    if (this.#mounts === 0) return
    this.#mounts--
    if (this.#mounts === 0) for (const unsubscribe of this.#subscriptions) unsubscribe()
  }

  resumePausedMutations(): Promise<unknown> {
    return onlineManager.isOnline()
      ? this.#mutationCache.resumePausedMutations()
      : Promise.resolve()
  }

  /** Empties both caches, and ends all that extensions hold. To log out, use `resetSession`. */
  clear(): void {
    this.renewSession(() => {
      this.#queryCache.clear()
      this.#mutationCache.clear()
    })
  }

  /** @internal Ends the session, has the caches emptied, and announces the next. */
  renewSession(empty: () => void): void {
    const ended = this.#session
    this.#session = undefined
    batch(() => {
      ended?.end()
      empty()
      this.#hooks.onNewSession?.()
    })
    this.#timers.endBurst()
  }

  getQueryCache(): QueryCache {
    return this.#queryCache
  }

  getMutationCache(): MutationCache {
    return this.#mutationCache
  }

  getDefaultOptions(): DefaultOptions {
    return this.#defaultOptions
  }

  setDefaultOptions(options: DefaultOptions): void {
    this.#defaultOptions = options
  }

  /** Sets options for every query whose key starts with this one. Set general keys first. */
  setQueryDefaults<Fetched = unknown, Failure = DefaultError, Data = Fetched, Cached = Fetched>(
    queryKey: QueryKey,
    options: Partial<OmitKeyof<QueryObserverOptions<Fetched, Failure, Data, Cached>, 'queryKey'>>,
  ): void {
    setDefaults((this.#queryDefaults ??= new Map()), queryKey, options)
  }

  getQueryDefaults(queryKey: QueryKey): OmitKeyof<AnyObserverOptions, 'queryKey'> {
    return defaultsFor(this.#queryDefaults, queryKey) ?? {}
  }

  /** Sets options for every mutation whose key starts with this one, restored ones included. */
  setMutationDefaults<Data = unknown, Failure = DefaultError, Variables = void, Prepared = unknown>(
    mutationKey: MutationKey,
    options: OmitKeyof<MutationObserverOptions<Data, Failure, Variables, Prepared>, 'mutationKey'>,
  ): void {
    setDefaults((this.#mutationDefaults ??= new Map()), mutationKey as QueryKey, options)
  }

  getMutationDefaults(
    mutationKey: MutationKey,
  ): OmitKeyof<MutationObserverOptions<any, any, any, any>, 'mutationKey'> {
    return defaultsFor(this.#mutationDefaults, mutationKey as QueryKey) ?? {}
  }

  /** A copy of the options, with the client's defaults and the key's hash filled in. */
  defaultQueryOptions<
    Fetched = unknown,
    Failure = DefaultError,
    Data = Fetched,
    Cached = Fetched,
    Key extends QueryKey = QueryKey,
    PageParam = never,
  >(
    given:
      | QueryObserverOptions<Fetched, Failure, Data, Cached, Key, PageParam>
      | DefaultedQueryObserverOptions<Fetched, Failure, Data, Cached, Key>,
  ): DefaultedQueryObserverOptions<Fetched, Failure, Data, Cached, Key> {
    if (process.env.NODE_ENV !== 'production') warnOfOddQueryOptions(given)
    if (given._defaulted) return given as any
    const options: any = Object.assign(
      // Naming the fields that are always set lets the engine allocate the object in one piece.
      {
        queryKey: given.queryKey,
        queryHash: undefined,
        refetchOnReconnect: undefined,
        throwOnError: undefined,
        _defaulted: true,
      },
      this.#defaultOptions.queries,
      this.#keyDefaults(given.queryKey),
      given,
    )
    options._defaulted = true
    options.queryHash ||= (options.queryKeyHashFn || hashKey)(options.queryKey)
    options.refetchOnReconnect ??= options.networkMode !== 'always'
    options.throwOnError ??= !!options.suspense
    if (options.persister) options.networkMode ||= 'offlineFirst'
    if (options.queryFn === skipToken) options.enabled = false
    return options
  }

  defaultMutationOptions<Options extends MutationOptions<any, any, any, any>>(
    options?: Options,
  ): Options {
    if (options?._defaulted) return options
    if (process.env.NODE_ENV !== 'production') warnOfOddMutationOptions(options)
    return {
      ...this.#defaultOptions.mutations,
      ...(options?.mutationKey && this.getMutationDefaults(options.mutationKey)),
      ...options,
      _defaulted: true,
    } as Options
  }

  /** @internal A key's entry. A read needs only the hash, so no options are put together. */
  lookUp(queryKey: QueryKey): AnyQuery | undefined {
    if (process.env.NODE_ENV !== 'production') warnOfOddKey(queryKey)
    if (this.defaultQueryOptions !== original.defaultQueryOptions) {
      return this.#queryCache.lookUp(queryKey, this.defaultQueryOptions({ queryKey }).queryHash)
    }
    const ownHash =
      this.#keyDefaults(queryKey)?.queryKeyHashFn ?? this.#defaultOptions.queries?.queryKeyHashFn
    return this.#queryCache.lookUp(queryKey, (ownHash || hashKey)(queryKey))
  }

  /** @internal Whether options are put together with no override to see it. */
  protected hasPlainDefaults(): boolean {
    const { defaultQueryOptions, getQueryDefaults } = original
    return (
      this.defaultQueryOptions === defaultQueryOptions && this.getQueryDefaults === getQueryDefaults
    )
  }

  #keyDefaults(queryKey: QueryKey): Partial<AnyObserverOptions> | undefined {
    const hasNone = !this.#queryDefaults && this.getQueryDefaults === original.getQueryDefaults
    return hasNone ? undefined : this.getQueryDefaults(queryKey)
  }

  /** Waiting writes go first, so that the refetches which follow see them. */
  async #wake(event: 'onFocus' | 'onOnline'): Promise<void> {
    const resumed = this.resumePausedMutations()
    // A write may await a paused query, which therefore cannot wait for the writes.
    if (this.#unsettledRuns.size) {
      for (const query of this.#queryCache.attended()) query.currentFetch?.resume()
    }
    await resumed
    this.#queryCache[event]()
  }
}

const original = /* @__PURE__ */ originalMethods(ClientBase)
