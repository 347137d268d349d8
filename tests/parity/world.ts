// One engine with one client, a server that answers when told to, and a log of all that a user sees.
import { inspect } from 'node:util'
import type * as Peer from '@tanstack/query-core'
import type { Step } from './histories.js'

export type Engine = typeof Peer
/** Lines by channel. Order counts within a channel, and not between channels. */
export type Log = Record<string, string[]>

/** An error that the history caused. Those of an engine are worded in its own way. */
export class PlannedError extends Error {}

export interface Request {
  name: string
  isPage: boolean
  signal?: AbortSignal
  /** Whether the fetch that sent this request has ended without it. */
  isAbandoned: boolean
  reply(value: number): void
  fail(): void
}

export interface Watched<Observer> {
  name: string
  observer: Observer
  settings: Record<string, any>
  subscribe(): void
  unsubscribe?: () => void
}

export const print = (value: unknown) =>
  inspect(value, { depth: null, breakLength: Infinity, compact: true })

export class World {
  client: Peer.QueryClient
  observers: Watched<any>[] = []
  mutators: Watched<Peer.MutationObserver<any, any, any>>[] = []
  list?: Watched<Peer.QueriesObserver<any>>
  requests: Request[] = []
  snapshot?: Peer.DehydratedState
  mutationCount = 0
  /** When each timer of the current step fired. */
  timerFirings: number[] = []
  /** Whether the current step set a fetch to idle and changed the data with it, as a revert does. */
  hasRevertedData = false
  hasFailedWhilePaused = false
  /** The steps of the current tick, so far. */
  tick: Step[] = []
  #states = new WeakMap<object, any>()
  #log: Log = {}
  #requestCounts = new Map<string, number>()

  constructor(public engine: Engine) {
    const onQuery = (name: string) => (outcome: unknown, query: any) =>
      this.record(`query ${query.queryHash}`, name, outcome)
    const onMutation =
      (name: string) =>
      (...args: any[]) =>
        this.record(`mutation ${args.at(-2).mutationId}`, `cache ${name}`, args.slice(0, -2))

    this.client = new engine.QueryClient({
      queryCache: new engine.QueryCache({
        onSuccess: onQuery('onSuccess'),
        onError: onQuery('onError'),
        onSettled: (data, error, query) => onQuery('onSettled')({ data, error }, query),
      }),
      mutationCache: new engine.MutationCache({
        onMutate: onMutation('onMutate'),
        onSuccess: onMutation('onSuccess'),
        onError: onMutation('onError'),
        onSettled: onMutation('onSettled'),
      }),
      defaultOptions: { queries: { gcTime: 8009 }, mutations: { gcTime: 8009 } },
    })
    this.client.setMutationDefaults(['save'], {
      mutationFn: (variables) => this.request(`send ${variables}`),
    })
    this.client.getQueryCache().subscribe((event: any) => {
      const { type, action, query } = event
      const before = this.#states.get(query)
      if (action) this.#states.set(query, query.state)
      if (action?.state?.fetchStatus === 'idle' && before && before.fetchStatus !== 'idle') {
        this.hasRevertedData ||=
          before.data !== query.state.data || before.dataUpdatedAt !== query.state.dataUpdatedAt
      }
      this.record(`query ${query.queryHash}`, type, action && { action, state: query.state })
    })
    this.client.getMutationCache().subscribe((event: any) => {
      const { type, action, mutation } = event
      if (action?.type === 'error')
        this.hasFailedWhilePaused ||= this.#states.get(mutation).isPaused
      if (action) this.#states.set(mutation, mutation.state)
      const channel = mutation ? `mutation ${mutation.mutationId}` : 'idle mutation observers'
      this.record(channel, type, action && { action, state: mutation.state })
    })
    this.client.mount()
  }

  record(channel: string, label: string, detail?: unknown) {
    const line = detail === undefined ? label : `${label} ${print(this.#comparable(detail))}`
    ;(this.#log[channel] ??= []).push(line)
  }

  recordOutcome(channel: string, promise: Promise<unknown>) {
    promise.then(
      (value) => this.record(channel, 'resolved', value),
      (error) => this.record(channel, 'rejected', error),
    )
  }

  /** Sends a request that stays open until a `reply` or `fail` step picks it. */
  request(
    subject: string,
    {
      signal,
      fetch,
      isPage = false,
      toData = (value) => value,
    }: {
      signal?: AbortSignal
      fetch?: Promise<unknown>
      isPage?: boolean
      toData?: (value: number) => unknown
    } = {},
  ) {
    const count = (this.#requestCounts.get(subject) ?? 0) + 1
    this.#requestCounts.set(subject, count)
    const name = `${subject} #${count}`
    this.record(`requests to ${subject.split(' ')[0]}`, name, { at: Date.now() })

    return new Promise((resolve, reject) => {
      const close = () => (this.requests = this.requests.filter((other) => other !== request))
      const request: Request = {
        name,
        isPage,
        signal,
        isAbandoned: false,
        reply: (value) => (close(), resolve(toData(value))),
        fail: () => (close(), reject(new PlannedError(name))),
      }
      const abandon = () => (request.isAbandoned = true)
      fetch?.then(abandon, abandon)
      signal?.addEventListener('abort', () => {
        if (!this.requests.includes(request)) return
        this.record(`signal of ${name}`, 'aborted')
        request.fail()
      })
      this.requests.push(request)
      this.requests.sort((a, b) => (a.name < b.name ? -1 : 1))
    })
  }

  /** What happened since the last call, and how everything stands now. */
  takeLog(): Log {
    const { client } = this
    for (const { name, observer } of [...this.observers, ...this.mutators]) {
      this.record(`result of ${name}`, 'is', observer.getCurrentResult())
    }
    if (this.list) this.record('result of list', 'is', this.list.observer.getCurrentResult())
    for (const query of client.getQueryCache().getAll()) {
      this.record('query cache', query.queryHash, {
        ...query.state,
        observers: query.getObserversCount(),
        isStale: query.isStale(),
        isActive: query.isActive(),
        isDisabled: query.isDisabled(),
      })
    }
    for (const { mutationId, state } of client.getMutationCache().getAll()) {
      this.record('mutation cache', `${mutationId}`, state)
    }
    this.record('counts', 'are', { fetching: client.isFetching(), mutating: client.isMutating() })

    const log = this.#log
    this.#log = {}
    return log
  }

  /** A copy with sorted fields, and without what cannot be equal across engines. */
  #comparable(value: any): unknown {
    if (value instanceof PlannedError) return `error: ${value.message}`
    if (value instanceof this.engine.CancelledError) {
      return `cancelled${value.revert ? ', revert' : ''}${value.silent ? ', silent' : ''}`
    }
    if (value instanceof Error) return 'error of the engine'
    if (value instanceof Promise) return 'promise'
    if (Array.isArray(value)) return value.map((item) => this.#comparable(item))
    if (typeof value !== 'object' || value === null) return value

    const copy: Record<string, unknown> = {}
    for (const name of Object.keys(value).sort()) {
      const field = value[name]
      if (field !== undefined && typeof field !== 'function') copy[name] = this.#comparable(field)
    }
    return copy
  }
}
