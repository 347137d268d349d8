// What the core's tests share: a client on a fake clock, and a server that answers when told to.
import {
  environmentManager,
  focusManager,
  InfiniteQueryObserver,
  MutationObserver,
  onlineManager,
  QueryClient,
  QueryObserver,
  type QueryClientConfig,
} from 'freshet-query'
import { onTestFinished, vi } from 'vitest'

export const start = 1_000_000
export const minutes = 60_000
export const days = 24 * 60 * minutes
export const failure = new Error('The server is down')

/** Lets promises run, and `ms` pass. */
export const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms)

/** A mounted client in a focused, online browser. It is taken down when the test ends. */
export function createClient(config?: QueryClientConfig) {
  if (!vi.isFakeTimers()) vi.useFakeTimers({ now: start })
  environmentManager.setIsServer(() => false)
  const client = new QueryClient(config)
  client.mount()
  onTestFinished(async () => {
    client.unmount()
    client.clear()
    if (vi.isFakeTimers()) await pass()
    focusManager.setFocused(undefined)
    onlineManager.setOnline(true)
    vi.useRealTimers()
  })
  return client
}

/** A query or mutation function whose calls stay open. `reply` and `fail` end the oldest, or the one `at`. */
export function endpoint() {
  const open: { resolve(data: unknown): void; reject(error: unknown): void }[] = []
  const take = (at: number) => {
    const [call] = open.splice(at, 1)
    if (!call) throw new Error('No request is waiting for an answer')
    return call
  }
  const load = (..._args: any[]) =>
    new Promise<any>((resolve, reject) => open.push({ resolve, reject }))
  return Object.assign(vi.fn(load), {
    async reply(data: unknown, at = 0) {
      await pass()
      take(at).resolve(data)
      await pass()
    },
    async fail(error: unknown = failure, at = 0) {
      await pass()
      take(at).reject(error)
      await pass()
    },
  })
}

function watch<Observer extends { subscribe: any; getCurrentResult(): any }>(observer: Observer) {
  const listener = vi.fn()
  const stop: () => void = observer.subscribe(listener)
  onTestFinished(stop)
  return {
    observer,
    listener,
    stop,
    get result(): ReturnType<Observer['getCurrentResult']> {
      return observer.getCurrentResult()
    },
  }
}

export const queryKey = ['notes']

export const observe = (client: QueryClient, options: object) =>
  watch(new QueryObserver<any>(client, { queryKey, ...options }))

/** Pages 0 to 3, and back to -1. */
export const paging = {
  initialPageParam: 0,
  getNextPageParam: (_page: any, _pages: any, last: any) => (last < 3 ? last + 1 : undefined),
  getPreviousPageParam: (_page: any, _pages: any, first: any) => (first > -1 ? first - 1 : null),
}

export const observePages = (client: QueryClient, options: object) =>
  watch(new InfiniteQueryObserver<any>(client, { queryKey, ...paging, ...options }))

export function observeMutation(client: QueryClient, options: object) {
  const watched = watch(new MutationObserver<any, Error, any, any>(client, options))
  const mutate = (variables?: unknown, callbacks?: object) =>
    outcomeOf(watched.observer.mutate(variables, callbacks))
  return Object.assign(watched, { mutate })
}

/** How a promise stands, readable at any time. */
export function outcomeOf(promise: Promise<unknown>) {
  const outcome: { status: string; value?: any } = { status: 'pending' }
  promise.then(
    (value) => Object.assign(outcome, { status: 'resolved', value }),
    (value) => Object.assign(outcome, { status: 'rejected', value }),
  )
  return outcome
}

export async function refocus() {
  focusManager.setFocused(false)
  focusManager.setFocused(true)
  await pass()
}

export async function reconnect() {
  onlineManager.setOnline(false)
  onlineManager.setOnline(true)
  await pass()
}

/** Keeps the console quiet, and gives all warnings and errors written to it as one text. */
export function captureConsole() {
  const spies = (['warn', 'error'] as const).map((level) =>
    vi.spyOn(console, level).mockImplementation(() => {}),
  )
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()))
  return () => spies.flatMap((spy) => spy.mock.calls.flat().map(String)).join('\n')
}

export function captureReports() {
  const reportError = vi.fn()
  vi.stubGlobal('reportError', reportError)
  onTestFinished(() => void vi.unstubAllGlobals())
  return reportError
}

/** The events of a cache as they come, such as `added` or `updated:fetch`. */
export function eventsOf(cache: { subscribe(listener: (event: any) => void): unknown }) {
  const events: string[] = []
  cache.subscribe(({ type, action }) => events.push(action ? `${type}:${action.type}` : type))
  return events
}

export const cachedKeys = (client: QueryClient, filters?: object) =>
  client
    .getQueryCache()
    .findAll(filters)
    .map((query) => query.queryKey)

export const throwFailure = () => {
  throw failure
}

/** The rejections that nobody handles during this test, as a test runner would see them. */
export function captureUnhandled() {
  const errors: unknown[] = []
  const others = process.listeners('unhandledRejection')
  process.removeAllListeners('unhandledRejection')
  process.on('unhandledRejection', (error) => errors.push(error))
  onTestFinished(() => {
    process.removeAllListeners('unhandledRejection')
    for (const listener of others) process.on('unhandledRejection', listener)
  })
  return errors
}
