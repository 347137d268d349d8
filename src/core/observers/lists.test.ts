import { QueriesObserver } from 'freshet-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import { cachedKeys, captureConsole, createClient, endpoint, pass } from '../testing/stage.js'

function list(ids: number[], options?: object) {
  const client = createClient()
  const queryFn = endpoint()
  const queries = (ids: number[]) =>
    ids.map((id) =>
      client.defaultQueryOptions<any>({ queryKey: ['note', id], queryFn, staleTime: Infinity }),
    )
  const observer = new QueriesObserver<any>(client, queries(ids), options)
  const listener = vi.fn()
  const stop = observer.subscribe(listener)
  const data = () => observer.getCurrentResult().map((result) => result.data)
  return { client, queryFn, queries, observer, listener, stop, data }
}

test('loads in parallel, and keeps results in the order asked', async () => {
  const { queryFn, listener, data } = list([1, 2])
  await queryFn.reply('two', 1)
  expect(data()).toEqual([undefined, 'two'])
  await queryFn.reply('one')
  expect(listener.mock.lastCall![0]).toMatchObject([{ data: 'one' }, { data: 'two' }])
})

test('a change makes a new list, in which the other results are the same objects', async () => {
  const { queryFn, observer } = list([1, 2])
  const before = observer.getCurrentResult()
  await queryFn.reply('one')
  expect(before[0]!.data).toBeUndefined()
  expect(observer.getCurrentResult()[1]).toBe(before[1])
})

test('may be empty, grow, be reordered and shrink', async () => {
  const { client, queryFn, queries, observer, data } = list([])
  expect(data()).toEqual([])
  observer.setQueries(queries([1, 2]))
  await queryFn.reply('one')
  await queryFn.reply('two')
  const [first] = observer.getObservers()
  observer.setQueries(queries([2, 1]))
  expect(data()).toEqual(['two', 'one'])
  expect(observer.getObservers()[1]).toBe(first)
  observer.setQueries(queries([2]))
  expect(observer.getQueries().map((query) => query.queryKey)).toEqual([['note', 2]])
  expect(cachedKeys(client, { type: 'active' })).toEqual([['note', 2]])
  expect(queryFn).toHaveBeenCalledTimes(2)
})

test('a key that is listed twice fills both places with one request', async () => {
  captureConsole()
  const { queryFn, data } = list([1, 1])
  await queryFn.reply('one')
  expect(data()).toEqual(['one', 'one'])
})

test('unsubscribing releases every query', () => {
  const { client, stop } = list([1, 2])
  stop()
  expect(cachedKeys(client, { type: 'active' })).toEqual([])
})

test('combine gives one value, which stays the same object while it is equal', async () => {
  const combine = (results: any[]) => ({ done: results.every((result) => result.isSuccess) })
  const { queryFn, queries, observer } = list([1, 2], { combine })
  const combined = () => {
    const [, combineResults, trackResults] = observer.getOptimisticResult(queries([1, 2]), combine)
    return combineResults(trackResults())
  }
  const before = combined()
  await queryFn.reply('one')
  expect(combined()).toBe(before)
  await queryFn.reply('two')
  expect(combined()).toEqual({ done: true })
})

test('a batch of writes calls the listener once', async () => {
  const { client, listener } = list([1, 2, 3])
  await pass()
  listener.mockClear()
  client.setQueriesData({ queryKey: ['note'] }, 'text')
  await pass()
  expect(listener).toHaveBeenCalledOnce()
})

test('subscribeDeferred combines once for all changes that come before the notification', async () => {
  const client = createClient()
  const combine = vi.fn((results: any[]) => results.filter((result) => result.isSuccess).length)
  const queries = [1, 2, 3].map((id) => ({ queryKey: ['note', id], queryFn: () => id }))
  const observer = new QueriesObserver(client, queries, { combine })
  const onChange = vi.fn()
  onTestFinished(observer.subscribeDeferred(onChange))
  await pass()
  combine.mockClear()
  onChange.mockClear()
  for (const query of observer.getQueries()) query.reset()
  expect(combine).not.toHaveBeenCalled()
  await pass()
  expect(observer.getCombinedResult()).toBe(0)
  expect([onChange.mock.calls.length, combine.mock.calls.length]).toEqual([1, 1])
})
