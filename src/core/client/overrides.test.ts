// One public method goes through another, so that an override or a spy sees the call.
import * as peer from '@tanstack/query-core'
import * as freshet from 'freshet-query'
import { expect, onTestFinished, test, vi } from 'vitest'

const queryKey = ['notes']
const plain = { queryKey, queryFn: () => 1 }
const paged = {
  queryKey: ['pages'],
  queryFn: () => 1,
  initialPageParam: 0,
  getNextPageParam: () => 1,
}

const calls = {
  read: (client) => client.getQueryData(queryKey),
  write: (client) => client.setQueryData(queryKey, 2),
  writeAll: (client) => client.setQueriesData({}, 2),
  count: (client) => client.isFetching(),
  find: (client) => client.getQueryCache().find({ queryKey }),
  invalidate: (client) => client.invalidateQueries({ queryKey }),
  reset: (client) => client.resetQueries(),
  remove: (client) => client.removeQueries(),
  prefetch: (client) => client.prefetchQuery(plain),
  prefetchPages: (client) => client.prefetchInfiniteQuery({ ...paged }),
  focus: (client) => client.getQueryCache().onFocus(),
}

/** The calls that reach a method which is spied on through its class. */
async function callsThatReach(engine, className, method) {
  const spy = vi.spyOn(engine[className].prototype, method)
  onTestFinished(() => spy.mockRestore())
  const reaching = []
  for (const [name, call] of Object.entries(calls)) {
    const client = new engine.QueryClient()
    const stop = new engine.QueryObserver(client, {
      ...plain,
      initialData: 0,
      refetchOnMount: false,
    }).subscribe(() => {})
    spy.mockClear()
    await call(client)
    if (spy.mock.calls.length) reaching.push(name)
    stop()
  }
  return reaching
}

test.for([
  'QueryClient.refetchQueries',
  'QueryClient.setQueryData',
  'QueryClient.fetchQuery',
  'QueryClient.fetchInfiniteQuery',
  'QueryClient.defaultQueryOptions',
  'QueryClient.getQueryDefaults',
  'QueryCache.build',
  'QueryCache.findAll',
  'QueryCache.getAll',
  'QueryCache.notify',
  'Query.cancel',
  'Query.setData',
  'QueryObserver.refetch',
  'QueryObserver.fetch',
])('%s is reached by the calls that reach it on the peer', async (name) => {
  const [className, method] = name.split('.')
  const expected = await callsThatReach(peer, className, method)
  expect(expected).not.toHaveLength(0)
  expect(await callsThatReach(freshet, className, method)).toEqual(expected)
})
