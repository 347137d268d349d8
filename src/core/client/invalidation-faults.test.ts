import { describe, expect, test } from 'vitest'
import {
  createClient,
  endpoint,
  observe,
  observePages,
  outcomeOf,
  pass,
  queryKey,
} from '../testing/stage.js'

describe('an invalidation is never lost', () => {
  function firstLoad(options?: object) {
    const client = createClient()
    const queryFn = endpoint()
    return {
      client,
      queryFn,
      stock: observe(client, { queryFn, staleTime: Infinity, retry: false, ...options }),
    }
  }

  test('one more fetch follows a first load, which is not cancelled', async () => {
    const { client, queryFn, stock } = firstLoad()
    const { signal } = queryFn.mock.calls[0]![0]
    void client.invalidateQueries()
    await queryFn.reply(5)
    expect(signal.aborted).toBe(false)
    expect(stock.result.data).toBe(5)
    await queryFn.reply(4)
    expect(stock.result).toMatchObject({ data: 4, isStale: false, isFetching: false })
  })

  test('many invalidations during one load make one more fetch', async () => {
    const { client, queryFn } = firstLoad()
    for (let count = 0; count < 3; count++) void client.invalidateQueries()
    await queryFn.reply(5)
    await queryFn.reply(4)
    expect(queryFn).toHaveBeenCalledTimes(2)
  })

  test('its promise waits for the data that follows it', async () => {
    const { client, queryFn } = firstLoad()
    const done = outcomeOf(client.invalidateQueries().then(() => client.getQueryData(queryKey)))
    await queryFn.reply(5)
    await queryFn.reply(4)
    expect(done.value).toBe(4)
  })

  test('when the first load fails', async () => {
    const { client, queryFn, stock } = firstLoad()
    void client.invalidateQueries()
    await queryFn.fail()
    await queryFn.reply(4)
    expect(stock.result.data).toBe(4)
  })

  test('when it joins a refetch with cancelRefetch false', async () => {
    const { client, queryFn, stock } = firstLoad({ initialData: 6 })
    void stock.observer.refetch()
    void client.invalidateQueries({}, { cancelRefetch: false })
    await queryFn.reply(5)
    await queryFn.reply(4)
    expect(stock.result.data).toBe(4)
  })

  test('with refetchType none, the data that was on its way is stale, and nothing is fetched', async () => {
    const { client, queryFn, stock } = firstLoad()
    void client.invalidateQueries({ refetchType: 'none' })
    await queryFn.reply(5)
    expect(stock.result).toMatchObject({ data: 5, isStale: true, isFetching: false })
  })

  test('a prefetch that was on its way is refetched when it is observed', async () => {
    const client = createClient()
    const queryFn = endpoint()
    void client.prefetchQuery({ queryKey, queryFn })
    void client.invalidateQueries()
    await queryFn.reply(5)
    expect(queryFn).toHaveBeenCalledOnce()
    expect(observe(client, { queryFn, staleTime: Infinity }).result.isFetching).toBe(true)
  })

  test('an observer that joins that prefetch ends on new data too', async () => {
    const client = createClient()
    const queryFn = endpoint()
    void client.prefetchQuery({ queryKey, queryFn })
    void client.invalidateQueries()
    const stock = observe(client, { queryFn, staleTime: Infinity })
    await queryFn.reply(5)
    await queryFn.reply(4)
    expect(stock.result.data).toBe(4)
  })

  test('when the fetch is cancelled and its state reverted', async () => {
    const { client, stock } = firstLoad({ initialData: 6 })
    void stock.observer.refetch()
    void client.invalidateQueries({ refetchType: 'none' })
    await client.cancelQueries()
    expect(stock.result.isStale).toBe(true)
  })

  test('when the last observer leaves and the fetch is aborted', async () => {
    const { client, queryFn, stock } = firstLoad({ initialData: 6 })
    void stock.observer.refetch()
    const { signal } = queryFn.mock.calls[0]![0]
    void client.invalidateQueries({}, { cancelRefetch: false })
    stock.stop()
    await pass()
    expect(signal.aborted).toBe(true)
    expect(client.getQueryState(queryKey)?.isInvalidated).toBe(true)
  })

  test('when only a further page is fetched after it', async () => {
    const client = createClient()
    const queryFn = endpoint()
    const list = observePages(client, { queryFn, staleTime: Infinity })
    await queryFn.reply('old first page')
    await client.invalidateQueries({ refetchType: 'none' })
    void list.observer.fetchNextPage()
    await queryFn.reply('second page')
    expect(list.result.isStale).toBe(true)
  })
})
