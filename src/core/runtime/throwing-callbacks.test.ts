import {
  environmentManager,
  focusManager,
  notifyManager,
  onlineManager,
  QueryCache,
} from 'freshet-query'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import {
  captureConsole,
  captureReports,
  captureUnhandled,
  createClient,
  endpoint,
  eventsOf,
  failure,
  minutes,
  observe,
  observeMutation,
  observePages,
  pass,
  queryKey,
  reconnect,
  refocus,
  throwFailure,
} from '../testing/stage.js'

describe("a user's callback may throw", () => {
  test.for([
    ['focus', focusManager, () => focusManager.setFocused(false)],
    ['network', onlineManager, () => onlineManager.setOnline(false)],
  ] as const)('a %s listener: the others run, and it is reported', ([, manager, change]) => {
    createClient()
    const reportError = captureReports()
    const next = vi.fn()
    onTestFinished(manager.subscribe(throwFailure))
    onTestFinished(manager.subscribe(next))
    change()
    expect(next).toHaveBeenCalledOnce()
    expect(reportError).toHaveBeenCalledExactlyOnceWith(failure)
  })

  test('a cache subscriber: the others run, and the fetch is a success', async () => {
    const client = createClient()
    const reportError = captureReports()
    onTestFinished(client.getQueryCache().subscribe(throwFailure))
    const events = eventsOf(client.getQueryCache())
    expect(await client.fetchQuery({ queryKey, queryFn: () => 1 })).toBe(1)
    expect(events).toEqual(['added', 'updated:fetch', 'updated:success'])
    expect(reportError).toHaveBeenCalledTimes(3)
  })

  test('without reportError, it reaches the test runner', async () => {
    const client = createClient()
    const unhandled = captureUnhandled()
    const stop = client.getQueryCache().subscribe(({ type }) => type === 'added' && throwFailure())
    onTestFinished(stop)
    client.setQueryData(queryKey, 1)
    await pass()
    expect(unhandled).toEqual([failure])
  })

  test('on a server, it goes to the console, and the process lives on', () => {
    const client = createClient()
    environmentManager.setIsServer(() => true)
    vi.stubEnv('NODE_ENV', 'production')
    onTestFinished(() => void vi.unstubAllEnvs())
    const written = captureConsole()
    onTestFinished(client.getQueryCache().subscribe(throwFailure))
    client.setQueryData(queryKey, 1)
    expect(written()).toContain(failure.message)
  })

  test("an observer's listener: other observers get the data", async () => {
    const client = createClient()
    const reportError = captureReports()
    const queryFn = endpoint()
    const first = observe(client, { queryFn })
    const second = observe(client, { queryFn })
    first.listener.mockImplementation(throwFailure)
    await queryFn.reply(1)
    expect(second.result).toMatchObject({ data: 1, status: 'success' })
    expect(reportError).toHaveBeenCalledWith(failure)
  })

  test.for(['onSuccess', 'onSettled'])(
    "the cache's %s: the fetch stays a success",
    async (name) => {
      const client = createClient({ queryCache: new QueryCache({ [name]: throwFailure }) })
      const reportError = captureReports()
      expect(await client.fetchQuery({ queryKey, queryFn: () => 1 })).toBe(1)
      expect(client.getQueryState(queryKey)?.status).toBe('success')
      expect(reportError).toHaveBeenCalledExactlyOnceWith(failure)
    },
  )

  test("the cache's onError: the caller gets the query's own error", async () => {
    const client = createClient({ queryCache: new QueryCache({ onError: throwFailure }) })
    const reportError = captureReports()
    const own = new Error('Not found')
    await expect(client.fetchQuery({ queryKey, queryFn: () => Promise.reject(own) })).rejects.toBe(
      own,
    )
    expect(reportError).toHaveBeenCalledExactlyOnceWith(failure)
  })

  test.for(['retry', 'retryDelay'])(
    '%s: the query fails, and does not stay fetching',
    async (name) => {
      captureReports()
      const notes = observe(createClient(), {
        queryFn: () => Promise.reject(new Error('Not found')),
        [name]: throwFailure,
      })
      await pass(minutes)
      expect(notes.result).toMatchObject({ status: 'error', fetchStatus: 'idle' })
    },
  )

  test.for([
    ['refetchOnWindowFocus', refocus],
    ['refetchOnReconnect', reconnect],
  ] as const)('%s: other queries still refetch', async ([name, trigger]) => {
    const client = createClient()
    const reportError = captureReports()
    const loaded = { queryFn: endpoint(), initialData: 1, refetchOnMount: false }
    observe(client, { ...loaded, queryKey: ['broken'], [name]: throwFailure })
    const notes = observe(client, loaded)
    await trigger()
    expect(notes.result.isFetching).toBe(true)
    expect(reportError).toHaveBeenCalledWith(failure)
  })

  test.for(['staleTime', 'refetchInterval', 'enabled'])(
    "one observer's %s: the others get the data",
    async (name) => {
      const client = createClient()
      const reportError = captureReports()
      const queryFn = endpoint()
      observe(client, {
        queryFn,
        [name]: (query: any) => (query.state.data === 1 ? throwFailure() : 1000),
      })
      const notes = observe(client, { queryFn })
      await queryFn.reply(1)
      expect(notes.result).toMatchObject({ data: 1, status: 'success', fetchStatus: 'idle' })
      expect(reportError).toHaveBeenCalledWith(failure)
    },
  )

  test('a subscriber of the mutation cache: the mutation is a success', async () => {
    const client = createClient()
    const reportError = captureReports()
    const save = observeMutation(client, { mutationFn: async () => 1 })
    onTestFinished(client.getMutationCache().subscribe(throwFailure))
    expect(await save.observer.mutate(undefined)).toBe(1)
    expect(reportError).toHaveBeenCalledWith(failure)
  })

  test("a call's onSuccess: onSettled runs, and the mutation is a success", async () => {
    const save = observeMutation(createClient(), { mutationFn: async () => 1 })
    const unhandled = captureUnhandled()
    const onSettled = vi.fn()
    expect(await save.observer.mutate(undefined, { onSuccess: throwFailure, onSettled })).toBe(1)
    expect(onSettled).toHaveBeenCalledOnce()
    await pass()
    expect(unhandled).toEqual([failure])
  })

  test('a scheduled notification: the rest of its batch runs', async () => {
    createClient()
    const reportError = captureReports()
    const next = vi.fn()
    notifyManager.batch(() => [throwFailure, next].forEach(notifyManager.schedule))
    await pass()
    expect(next).toHaveBeenCalledOnce()
    expect(reportError).toHaveBeenCalledExactlyOnceWith(failure)
  })

  test('getNextPageParam, on a page that it did not expect: the observer does not stay loading', async () => {
    captureReports()
    const list = observePages(createClient(), {
      queryFn: () => null,
      getNextPageParam: (page: any) => page.next,
      retry: false,
    })
    await pass()
    expect(list.result.fetchStatus).toBe('idle')
  })

  test.for(['staleTime', 'enabled'])(
    '%s, on data that it did not expect: the observer does not stay loading',
    async (name) => {
      captureReports()
      const notes = observe(createClient(), {
        queryFn: () => null,
        [name]: (query: any) => (query.state.data === null ? throwFailure() : 1000),
      })
      await pass()
      expect(notes.result.fetchStatus).toBe('idle')
    },
  )
})
