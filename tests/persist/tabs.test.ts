import fc from 'fast-check'
import {
  InfiniteQueryObserver,
  MutationObserver,
  optimistic,
  QueryClient,
  shareAcrossTabs,
} from 'freshet-query'
import { wipeStorage } from 'freshet-query/persist'
import { expect, onTestFinished, test, vi } from 'vitest'
import { answeredByHand, observe, takeReports, until, useBrowser } from './browser.js'

useBrowser()

const queryKey = ['stock']

function openTabs(count: number, options = {}) {
  return Array.from({ length: count }, () => {
    const client = new QueryClient()
    const stop = shareAcrossTabs(client, { name: 'app', ...options })
    onTestFinished(stop)
    return Object.assign(client, { stop })
  })
}

const expectData = (tabs, data, key: unknown[] = queryKey) =>
  until(() => expect(tabs.map((tab) => tab.getQueryData(key))).toEqual(tabs.map(() => data)))

/** Resolves once all that a tab has sent so far has arrived. */
async function heardFrom(sender, receivers) {
  const marker = Math.random()
  sender.setQueryData(['marker'], marker)
  await expectData(receivers, marker, ['marker'])
}

test('tabs that need a query at once make one request, and one more after an invalidation', async () => {
  const tabs = openTabs(5)
  const server = answeredByHand()
  for (const tab of tabs) observe(tab, { queryKey, queryFn: server.fn })
  ;(await server.call(0)).resolve(5)
  await expectData(tabs, 5)
  void tabs[3].invalidateQueries()
  await heardFrom(tabs[3], tabs)
  ;(await server.call(1)).resolve(4)
  await expectData(tabs, 4)
  expect([server.calls.length, ...tabs.map((tab) => tab.isFetching())]).toEqual([2, 0, 0, 0, 0, 0])
})

test('a tab that opens later takes fresh data as old as it is, and fetches stale data', async () => {
  const [early] = openTabs(1)
  const updatedAt = Date.now() - 10_000
  early.setQueryData(queryKey, 5, { updatedAt })
  const [late, strict] = openTabs(2)
  expect(await late.fetchQuery({ queryKey, queryFn: () => 0, staleTime: 60_000 })).toBe(5)
  expect(late.getQueryState(queryKey).dataUpdatedAt).toBe(updatedAt)
  expect(await strict.fetchQuery({ queryKey, queryFn: () => 4, staleTime: 1000 })).toBe(4)
})

test('nothing that is received is sent on', async () => {
  const [sender, ...others] = openTabs(3)
  const post = vi.spyOn(BroadcastChannel.prototype, 'postMessage')
  sender.setQueryData(queryKey, 5)
  await sender.invalidateQueries()
  await until(() =>
    expect(others.map((tab) => tab.getQueryState(queryKey)?.isInvalidated)).toEqual([true, true]),
  )
  expect(post).toHaveBeenCalledTimes(2)
})

test('an invalidation reaches queries that its own tab lacks, also through `invalidates`', async () => {
  const [reader] = openTabs(1)
  let stock = 5
  observe(reader, { queryKey: ['stock', 1], queryFn: () => stock-- })
  await expectData([reader], 5, ['stock', 1])
  await openTabs(1)[0].invalidateQueries({ queryKey })
  await expectData([reader], 4, ['stock', 1])
  await new MutationObserver(openTabs(1)[0], {
    mutationFn: async () => 0,
    invalidates: [queryKey],
  }).mutate()
  await expectData([reader], 3, ['stock', 1])
})

test('a reply that crosses another tab’s invalidation does not answer it', async () => {
  const tabs = openTabs(2)
  const server = answeredByHand()
  void tabs[0].prefetchQuery({ queryKey, queryFn: server.fn })
  const first = await server.call(0)
  observe(tabs[1], { queryKey, queryFn: server.fn })
  void tabs[1].invalidateQueries()
  first.resolve(5)
  ;(await server.call(1)).resolve(4)
  await expectData(tabs, 4)
  await until(() =>
    expect(tabs.map((tab) => tab.getQueryState(queryKey).isInvalidated)).toEqual([false, false]),
  )
})

test('when a request fails or is cancelled, the next tab makes its own', async () => {
  const tabs = openTabs(3)
  const server = answeredByHand()
  for (const tab of tabs) void tab.prefetchQuery({ queryKey, queryFn: server.fn })
  ;(await server.call(0)).reject(new Error('Down'))
  await (await server.call(1)).args[0].client.cancelQueries()
  ;(await server.call(2)).resolve(5)
  await expectData(tabs, 5)
})

test('one tab takes over from a stalled one, which gets the data too and blocks no more', async () => {
  const tabs = openTabs(4, { takeoverMs: 300 })
  const queryFn = vi
    .fn()
    .mockReturnValueOnce(new Promise(() => {}))
    .mockResolvedValue(5)
  expect(await Promise.all(tabs.map((tab) => tab.fetchQuery({ queryKey, queryFn })))).toEqual([
    5, 5, 5, 5,
  ])
  expect(queryFn).toHaveBeenCalledTimes(2)
})

test('a tab that stops sharing goes on with the fetch that it waited for', async () => {
  const [stalled, waiting] = openTabs(2, { takeoverMs: 60_000 })
  const server = answeredByHand()
  void stalled.prefetchQuery({ queryKey, queryFn: server.fn })
  await server.call(0)
  const result = waiting.fetchQuery({ queryKey, queryFn: () => 5 })
  waiting.stop()
  expect(await result).toBe(5)
})

test('data is not written under an optimistic edit, where it could show twice', async () => {
  const [editor, other] = openTabs(2)
  editor.setQueryData(queryKey, ['a'])
  const apply = (_, edit) => edit(queryKey, (list) => [...list, 'b'])
  void new MutationObserver(editor, optimistic({ mutationFn: answeredByHand().fn, apply })).mutate()
  await heardFrom(editor, [other])
  other.setQueryData(queryKey, ['a', 'b'])
  await heardFrom(other, [editor])
  expect(editor.getQueryData(queryKey)).toEqual(['a', 'b'])
})

test('a new tab’s first page does not cut another’s list short', async () => {
  const options = {
    queryKey,
    queryFn: ({ pageParam }) => pageParam,
    initialPageParam: 0,
    getNextPageParam: (page) => page + 1,
  }
  const [scrolled] = openTabs(1)
  const observer = new InfiniteQueryObserver(scrolled, options)
  await observer.refetch()
  await observer.fetchNextPage()
  const [fresh] = openTabs(1)
  await fresh.fetchInfiniteQuery(options)
  await heardFrom(fresh, [scrolled])
  expect(scrolled.getQueryData<any>(queryKey).pages).toEqual([0, 1])
  await observer.fetchNextPage()
  await expectData([fresh], { pages: [0, 1, 2], pageParams: [0, 1, 2] })
})

test('data that cannot be cloned is reported once for each tab, and each fetches its own', async () => {
  const tabs = openTabs(2)
  const fetchAll = () =>
    Promise.all(
      tabs.map((tab, id) => tab.fetchQuery({ queryKey, queryFn: () => ({ id, open() {} }) })),
    )
  await fetchAll()
  expect(await fetchAll()).toMatchObject([{ id: 0 }, { id: 1 }])
  expect(takeReports()).toEqual(tabs.map(() => expect.stringContaining('cannot be cloned')))
})

test('nothing crosses to another name, past shouldShareQuery, or after a wipe', async () => {
  const [sender, receiver] = openTabs(2, {
    shouldShareQuery: (query) => query.queryKey[0] !== 'own',
  })
  const [stranger] = openTabs(1, { name: 'other' })
  sender.setQueryData(['own'], 1)
  await heardFrom(sender, [receiver])
  expect([receiver.getQueryData(['own']), stranger.getQueriesData({})]).toEqual([undefined, []])

  const close = vi.spyOn(BroadcastChannel.prototype, 'close')
  await wipeStorage({ name: 'app' })
  const closed = () => close.mock.contexts.filter(({ name }: any) => name.includes('"tabs"'))
  await until(() => expect(closed()).toHaveLength(3))
  const post = vi.spyOn(BroadcastChannel.prototype, 'postMessage')
  sender.setQueryData(queryKey, 'secret')
  expect(post).not.toHaveBeenCalled()
})

test('a second call for one client and name replaces the first, and does not wait for it', async () => {
  const [tab, other] = openTabs(2, { takeoverMs: 600_000 })
  onTestFinished(shareAcrossTabs(tab, { name: 'app', takeoverMs: 600_000 }))
  expect(await tab.fetchQuery({ queryKey, queryFn: () => 5 })).toBe(5)
  tab.stop()
  await heardFrom(tab, [other])
})

test('without Web Locks, each tab works alone', async () => {
  vi.stubGlobal('navigator', {})
  const results = openTabs(2).map((tab, id) => tab.fetchQuery({ queryKey, queryFn: () => id }))
  expect(await Promise.all(results)).toEqual([0, 1])
})

test('every tab ends on the server’s value, however writes, refetches and replies interleave', async () => {
  const step = fc.record({
    kind: fc.constantFrom('write', 'refetch', 'reply', 'reply', 'pass', 'pass'),
    pick: fc.nat(2),
  })
  let run = 0
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 10, maxLength: 40 }),
    async (steps) => {
      const tabs = openTabs(3, { name: `run ${run++}`, takeoverMs: 60_000 })
      const replies = []
      let stock = 0
      const queryFn = () => {
        const read = stock
        return new Promise((resolve) => replies.push(() => resolve(read)))
      }
      const observers = tabs.map((tab) => observe(tab, { queryKey, queryFn }))
      for (const { kind, pick } of steps) {
        if (kind === 'write') {
          stock++
          void tabs[pick].invalidateQueries()
        }
        if (kind === 'refetch') void observers[pick].refetch()
        if (kind === 'reply') replies.splice(pick % replies.length, 1)[0]?.()
        for (let turn = 0; turn < pick; turn++)
          await new Promise((resolve) => setImmediate(resolve))
      }
      await until(() => {
        for (const reply of replies.splice(0)) reply()
        for (const observer of observers)
          expect(observer.getCurrentResult()).toMatchObject({ data: stock, fetchStatus: 'idle' })
      })
      for (const tab of tabs) tab.stop()
    },
  )
  await fc.assert(property, { seed: 6, numRuns: 150, endOnFailure: true })
})
