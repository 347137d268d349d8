import { notifyManager, QueryCache } from 'freshet-query'
import { expect, test, vi } from 'vitest'
import {
  createClient,
  endpoint,
  eventsOf,
  failure,
  minutes,
  observe,
  pass,
  queryKey,
} from '../testing/stage.js'

test("tells the story of an entry's life", async () => {
  const client = createClient()
  const events = eventsOf(client.getQueryCache())
  const queryFn = endpoint()
  const notes = observe(client, { queryFn, retryDelay: 10 })
  await queryFn.fail()
  await pass(10)
  await queryFn.reply(1)
  notes.stop()
  await client.invalidateQueries()
  await pass(5 * minutes)
  expect(events.filter((event) => event !== 'observerResultsUpdated')).toEqual([
    'added',
    'observerAdded',
    'updated:fetch',
    'updated:failed',
    'updated:success',
    'observerRemoved',
    'updated:invalidate',
    'removed',
  ])
})

test("tells of a change to an observer's options or result", () => {
  const client = createClient()
  const { observer } = observe(client, { enabled: false })
  const events = eventsOf(client.getQueryCache())
  observer.setOptions({ queryKey, enabled: false })
  expect(events).toEqual([])
  observer.setOptions({ queryKey, enabled: false, placeholderData: 1 })
  expect(events).toEqual(['observerOptionsUpdated', 'observerResultsUpdated'])
})

test('calls listeners at once, even in a batch, each with the same action', () => {
  const client = createClient()
  client.setQueryData(queryKey, { kept: [1], count: 1 })
  const listeners = [vi.fn(), vi.fn()]
  for (const listener of listeners) client.getQueryCache().subscribe(listener)
  notifyManager.batch(() => {
    client.setQueryData(queryKey, { kept: [1], count: 2 })
    const [first, second] = listeners.map((listener) => listener.mock.lastCall![0])
    expect(first.action).toBe(second.action)
    expect(first.action).toMatchObject({ type: 'success', manual: true })
    expect(first.action.data).toBe(first.query.state.data)
  })
})

test('a listener that has unsubscribed hears nothing', () => {
  const client = createClient()
  const listener = vi.fn()
  client.getQueryCache().subscribe(listener)()
  client.setQueryData(queryKey, 1)
  expect(listener).not.toHaveBeenCalled()
  expect(client.getQueryCache().hasListeners()).toBe(false)
})

test("the cache's callbacks run once for a fetch, and not for a write", async () => {
  const config = { onSuccess: vi.fn(), onError: vi.fn(), onSettled: vi.fn() }
  const client = createClient({ queryCache: new QueryCache(config) })
  const queryFn = endpoint()
  observe(client, { queryFn, retry: false })
  const { observer } = observe(client, { queryFn, retry: false })
  await queryFn.reply(1)
  client.setQueryData(queryKey, 2)
  void observer.refetch()
  await queryFn.fail()

  const query = observer.getCurrentQuery()
  expect(config.onSuccess.mock.calls).toEqual([[1, query]])
  expect(config.onError.mock.calls).toEqual([[failure, query]])
  expect(config.onSettled.mock.calls).toEqual([
    [1, null, query],
    [2, failure, query],
  ])
})
