import {
  keepPreviousData,
  MutationCache,
  MutationObserver,
  onlineManager,
  QueryCache,
  QueryClient,
  QueryObserver,
  resetSession,
  SessionEndedError,
} from 'freshet-query'
import { expect, it, onTestFinished, vi } from 'vitest'
import { answeredByHand } from '../testing/deferred.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

function mount(client, options) {
  const observer = new QueryObserver<any>(client, { queryKey: ['me'], retry: false, ...options })
  onTestFinished(observer.subscribe(() => {}))
  return observer
}

function write(client, options, callbacks?) {
  const observer = new MutationObserver<any, Error, any>(client, options)
  onTestFinished(observer.subscribe(() => {}))
  return { observer, outcome: observer.mutate('private', callbacks).catch((error) => error) }
}

it('leaves only the queries that are kept, from the moment of the call', () => {
  const client = new QueryClient()
  client.setQueryData(['me'], 'Ann')
  client.setQueryData(['countries', 'eu'], ['Malta'])
  void resetSession(client, { keep: { queryKey: ['countries'] } })
  expect(client.getQueriesData({})).toEqual([[['countries', 'eu'], ['Malta']]])
})

it('empties a mounted query at once, and loads it once for the next user', async () => {
  const client = new QueryClient()
  let user = 'Ann'
  const queryFn = vi.fn(async () => user)
  const observers = [1, 2].map(() => mount(client, { queryFn, placeholderData: keepPreviousData }))
  await pass()
  void resetSession(client)
  expect(observers.map((each) => each.getCurrentResult().data)).toEqual([undefined, undefined])
  user = 'Bo'
  await pass()
  expect(observers.map((each) => each.getCurrentResult().data)).toEqual(['Bo', 'Bo'])
  expect(queryFn).toHaveBeenCalledTimes(2)
})

it.for([true, false])(
  'drops a placeholder from an earlier key (subscribed: %s)',
  async (isSubscribed) => {
    const client = new QueryClient()
    const options = { queryKey: ['page', 2], enabled: false, placeholderData: keepPreviousData }
    client.setQueryData(['page', 1], 'private')
    const observer = new QueryObserver<any>(client, { ...options, queryKey: ['page', 1] })
    if (isSubscribed) onTestFinished(observer.subscribe(() => {}))
    observer.setOptions(options)
    client.removeQueries({ queryKey: ['page', 1] })
    expect(observer.getCurrentResult().data).toBe('private')
    void resetSession(client)
    expect(observer.getOptimisticResult(client.defaultQueryOptions(options)).data).toBeUndefined()
  },
)

it('empties a query that is still mounted on a removed entry', () => {
  const client = new QueryClient()
  client.setQueryData(['me'], 'Ann')
  const observer = mount(client, { enabled: false })
  client.clear()
  void resetSession(client)
  expect(observer.getCurrentResult().data).toBeUndefined()
})

it('aborts a running fetch, whose reply changes nothing', async () => {
  const client = new QueryClient()
  const queryFn = answeredByHand()
  const observer = mount(client, { queryFn })
  await resetSession(client)
  expect(queryFn.calls[0].args[0].signal.aborted).toBe(true)
  queryFn.calls[0].resolve('Ann')
  await pass()
  expect(observer.getCurrentResult().data).toBeUndefined()
})

it('runs no callback of a write that had left, and rejects it', async () => {
  const callback = vi.fn()
  const callbacks = { onSuccess: callback, onError: callback, onSettled: callback }
  const client = new QueryClient({ mutationCache: new MutationCache(callbacks) })
  const mutationFn = answeredByHand()
  const { observer, outcome } = write(client, { mutationFn, ...callbacks }, callbacks)
  await pass()
  expect(await resetSession(client)).toEqual({ discardedWrites: 0 })
  mutationFn.calls[0].resolve('saved')
  await pass()
  expect(await outcome).toBeInstanceOf(SessionEndedError)
  expect(callback).not.toHaveBeenCalled()
  expect(observer.getCurrentResult()).toMatchObject({ status: 'idle', variables: undefined })
})

it('never sends a write that had not left, and counts those', async () => {
  const client = new QueryClient()
  const mutationFn = answeredByHand()
  const scope = { id: 'notes' }
  const token = answeredByHand()
  write(client, { mutationFn, scope })
  write(client, { mutationFn, scope })
  write(client, { mutationFn, onMutate: token })
  await pass()
  onlineManager.setOnline(false)
  const offline = write(client, { mutationFn })
  await pass()
  expect(await resetSession(client)).toEqual({ discardedWrites: 3 })
  onlineManager.setOnline(true)
  token.calls[0].resolve('token')
  mutationFn.calls[0].resolve('saved')
  await client.resumePausedMutations()
  await pass()
  expect(mutationFn.calls).toHaveLength(1)
  expect(await offline.outcome).toBeInstanceOf(SessionEndedError)
})

it("takes a settled write's reply out of its hook", async () => {
  const client = new QueryClient()
  const { observer } = write(client, { mutationFn: async () => 'receipt' })
  await pass()
  void resetSession(client)
  expect(observer.getCurrentResult().data).toBeUndefined()
})

it.for(['queryFn', 'onError', 'a later task'])(
  'makes no loop from a 401 handler in %s',
  async (place) => {
    const logOut = (from) => place === from && void resetSession(client)
    const onError = () => {
      logOut('onError')
      setTimeout(logOut, 5, 'a later task')
    }
    const client = new QueryClient({ queryCache: new QueryCache({ onError }) })
    const queryFn = vi.fn(async () => {
      await new Promise((resolve) => setTimeout(resolve, 10))
      logOut('queryFn')
      throw new Error('401')
    })
    const observer = mount(client, { queryFn })
    await pass(10_000)
    expect(queryFn).toHaveBeenCalledTimes(place === 'onError' ? 2 : 3)
    expect(observer.getCurrentResult()).toMatchObject({ status: 'error', isFetching: false })

    queryFn.mockResolvedValue('Bo' as never)
    await resetSession(client)
    await pass()
    expect(observer.getCurrentResult().data).toBe('Bo')
  },
)

it('ends on the last user after several quick changes', async () => {
  const client = new QueryClient()
  let user = 0
  const queryFn = (_, asked = user) => new Promise((resolve) => setTimeout(resolve, 100, asked))
  const observer = mount(client, { queryFn })
  const seen = new Set()
  onTestFinished(observer.subscribe(({ data }) => seen.add(data)))
  while (user < 5) {
    await pass(10)
    user++
    await resetSession(client)
  }
  await pass(1000)
  expect([...seen]).toEqual([undefined, 5])
})

it('refuses a keep that would keep everything', () => {
  const client = new QueryClient()
  for (const keep of [{}, ['countries'], { queryKey: undefined }]) {
    expect(() => resetSession(client, { keep } as any)).toThrow('`keep` must be filters')
  }
})
