import type { QueryClient } from 'freshet-query'
import { describe, expect, test, vi } from 'vitest'
import {
  cachedKeys,
  createClient,
  days,
  endpoint,
  minutes,
  observe,
  pass,
  queryKey,
  start,
} from '../testing/stage.js'

async function expectToGoAfter(client: QueryClient, ms: number) {
  await pass(ms - 1)
  expect(cachedKeys(client)).toEqual([queryKey])
  await pass(1)
  expect(cachedKeys(client)).toEqual([])
}

test('an entry that nobody observes goes after five minutes', async () => {
  const client = createClient()
  client.setQueryData(queryKey, 1)
  await expectToGoAfter(client, 5 * minutes)
})

test('the time counts from when the last observer leaves', async () => {
  const client = createClient()
  const options = { queryFn: () => 1, gcTime: 100 }
  observe(client, options).stop()
  await pass(50)
  const notes = observe(client, options)
  await pass(1000)
  notes.stop()
  await expectToGoAfter(client, 100)
})

test('the longest gcTime that was asked for holds', async () => {
  const client = createClient()
  observe(client, { queryFn: () => 1, gcTime: 500 }).stop()
  await pass()
  observe(client, { queryFn: () => 1, gcTime: 100 }).stop()
  await expectToGoAfter(client, 500)
})

test('an entry that is fetching stays until gcTime after its reply', async () => {
  const client = createClient()
  const queryFn = endpoint()
  void client.prefetchQuery({ queryKey, queryFn, gcTime: 100 })
  await pass(1000)
  await queryFn.reply(1)
  await expectToGoAfter(client, 100)
})

test('each of many entries goes at its own time', async () => {
  const client = createClient()
  const lifetimes = Array.from({ length: 50 }, (_, at) => ((at * 37) % 50) * 10 + 10)
  const goneAfter = new Map()
  client.getQueryCache().subscribe(({ type, query }) => {
    if (type === 'removed') goneAfter.set(query.queryKey[0], Date.now() - start)
  })
  for (const gcTime of lifetimes)
    client.getQueryCache().build(client, { queryKey: [gcTime], gcTime })
  await pass(500)
  expect(lifetimes.map((gcTime) => goneAfter.get(gcTime))).toEqual(lifetimes)
})

test('with gcTime Infinity it stays, and no timer runs', async () => {
  const client = createClient()
  await client.prefetchQuery({ queryKey, queryFn: () => 1, gcTime: Infinity })
  await pass(365 * days)
  expect(cachedKeys(client)).toEqual([queryKey])
  expect(vi.getTimerCount()).toBe(0)
})

test('clear leaves no timer behind', async () => {
  const client = createClient()
  client.setQueryData(queryKey, 1)
  client.clear()
  await pass()
  expect(vi.getTimerCount()).toBe(0)
})

test("a removed entry's deadline does not take its successor", async () => {
  const client = createClient({ defaultOptions: { queries: { gcTime: 100 } } })
  client.setQueryData(queryKey, 1)
  await pass(60)
  client.removeQueries()
  client.setQueryData(queryKey, 2)
  await expectToGoAfter(client, 100)
})

describe('nothing unused stays', () => {
  test('an unobserved entry that is reset is still collected', async () => {
    const client = createClient()
    client.setQueryData(queryKey, 1)
    await client.resetQueries()
    await expectToGoAfter(client, 5 * minutes)
  })

  test('so is one that is reset while it fetches', async () => {
    const client = createClient()
    void client.prefetchQuery({ queryKey, queryFn: endpoint(), gcTime: 100 })
    await pass(1000)
    client.getQueryCache().find({ queryKey })!.reset()
    await expectToGoAfter(client, 100)
  })

  test('so is one whose fetch outlasts gcTime and is then cancelled', async () => {
    const client = createClient()
    void client.prefetchQuery({ queryKey, queryFn: endpoint(), gcTime: 100 })
    await pass(1000)
    await client.cancelQueries()
    await expectToGoAfter(client, 100)
  })

  test('so is one that setState showed as fetching when its time came', async () => {
    const client = createClient()
    const query = client.getQueryCache().build(client, { queryKey, gcTime: 100 })
    query.setState({ fetchStatus: 'fetching' })
    await pass(1000)
    query.setState({ fetchStatus: 'idle' })
    await pass(100)
    expect(cachedKeys(client)).toEqual([])
  })
})
