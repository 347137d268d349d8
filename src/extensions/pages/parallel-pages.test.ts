import fc from 'fast-check'
import { onlineManager, PageError, parallelPages, QueryClient, QueryObserver } from 'freshet-query'
import { afterEach, expect, it } from 'vitest'
import { answeredByHand } from '../testing/deferred.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()
afterEach(() => onlineManager.setOnline(true))

function mountPages(options = {}, staleTime = Infinity) {
  const fetchPage = answeredByHand()
  const queryFn = parallelPages({ fetchPage, isLast: (reply) => reply.endsWith('.'), ...options })
  const queryOptions = { queryKey: ['export'], queryFn, retry: 3, staleTime }
  const observer = new QueryObserver(new QueryClient(), queryOptions)
  const unmount = observer.subscribe(() => {})
  const latest = (page) => fetchPage.calls.findLast(({ args }) => args[0].page === page)
  return {
    observer,
    unmount,
    calls: fetchPage.calls,
    now: () => observer.getCurrentResult(),
    asked: () => fetchPage.calls.map(({ args }) => args[0].page),
    isAborted: (page) => latest(page).args[0].signal.aborted,
    answer: (page, reply) => (latest(page).resolve(reply), pass()),
    refuse: (page) => (latest(page).reject(new Error('down')), pass()),
  }
}

it('starts ten pages, and another as soon as any one is in', async () => {
  const { asked, answer } = mountPages({ firstPage: 1 })
  expect(asked()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])
  await answer(7, 'g')
  expect(asked().slice(10)).toEqual([11])
})

it('shows pages as they arrive, in order and without gaps', async () => {
  const { now, answer } = mountPages({ firstPage: 1 })
  await answer(2, 'b')
  expect(now().isPending).toBe(true)
  await answer(1, 'a')
  expect(now()).toMatchObject({ isSuccess: true, isFetching: true })
  expect(now().data).toEqual({ pages: ['a', 'b'], pageParams: [1, 2], isComplete: false })
  await answer(3, 'c.')
  expect(now()).toMatchObject({ isFetching: false, isStale: false })
  expect(now().data).toEqual({ pages: ['a', 'b', 'c.'], pageParams: [1, 2, 3], isComplete: true })
})

it('keeps the old data during a refetch, and when that fails', async () => {
  const { now, answer, refuse, observer } = mountPages({ retry: 0 })
  await answer(0, 'a.')
  const { data } = now()
  void observer.refetch()
  await answer(0, 'x')
  await answer(1, 'y')
  expect(now().data).toBe(data)
  await refuse(2)
  expect(now()).toMatchObject({ data, isError: true })
})

it('ends at the lowest last page, aborts those past it and ignores their errors', async () => {
  const { now, answer, refuse, isAborted, asked } = mountPages({ concurrency: 5, retry: false })
  await answer(3, '.')
  expect([isAborted(2), isAborted(4)]).toEqual([false, true])
  await refuse(2)
  await answer(1, 'b.')
  await answer(0, 'a')
  expect(now()).toMatchObject({ isSuccess: true, data: { pages: ['a', 'b.'], isComplete: true } })
  expect(asked()).toHaveLength(5)
})

it('retries a page alone, then fails with PageError and keeps the pages it has', async () => {
  const { now, answer, refuse, asked } = mountPages({ concurrency: 2 })
  await answer(0, 'a')
  await answer(2, 'c.')
  for (const wait of [1000, 2000, 4000, 60_000]) {
    await refuse(1)
    await pass(wait)
  }
  expect(asked()).toEqual([0, 1, 2, 1, 1, 1])
  expect(now().error).toBeInstanceOf(PageError)
  expect(now().error).toMatchObject({ page: 1, cause: { message: 'down' } })
  expect(now().data).toEqual({ pages: ['a'], pageParams: [0], isComplete: false })
})

it('holds a retry back while offline', async () => {
  const { now, answer, refuse, asked } = mountPages({ concurrency: 1, retryDelay: () => 5 })
  onlineManager.setOnline(false)
  await refuse(0)
  await pass(60_000)
  expect(asked()).toEqual([0])
  onlineManager.setOnline(true)
  await pass()
  await answer(0, 'a.')
  expect(now().data.isComplete).toBe(true)
})

it('stops on unmount, and loads again on the next mount however long staleTime is', async () => {
  const { now, answer, refuse, isAborted, unmount, asked, observer } = mountPages({
    concurrency: 2,
  })
  await answer(0, 'a')
  await refuse(2)
  unmount()
  await pass(60_000)
  expect([isAborted(1), asked()]).toEqual([true, [0, 1, 2]])
  observer.subscribe(() => {})
  await answer(0, 'A')
  await answer(1, 'B.')
  expect(now().data.pages).toEqual(['A', 'B.'])
})

it('caches no part of a static query, which nothing would complete', async () => {
  const { now, answer, unmount, observer } = mountPages({}, 'static')
  await answer(0, 'a')
  unmount()
  await pass()
  observer.subscribe(() => {})
  await answer(0, 'A')
  await answer(1, 'B.')
  expect(now().data).toMatchObject({ pages: ['A', 'B.'], isComplete: true })
})

it('allows exactly maxPages, and says so when the end is further', async () => {
  for (const second of ['b.', 'b']) {
    const { now, answer, asked } = mountPages({ maxPages: 2 })
    await answer(0, 'a')
    await answer(1, second)
    expect(asked()).toEqual([0, 1])
    expect(now().error?.message ?? 'none').toMatch(second === 'b' ? /raise `maxPages`/ : /^none$/)
  }
})

it('gives the same outcome whatever order the replies come in', async () => {
  const scenario = fc.record({
    last: fc.nat(12),
    broken: fc.nat(20),
    concurrency: fc.integer({ min: 1, max: 6 }),
    picks: fc.infiniteStream(fc.nat()),
  })
  const property = fc.asyncProperty(scenario, async ({ last, broken, concurrency, picks }) => {
    const { now, calls, answer, refuse } = mountPages({ concurrency, retry: 0 })
    const answered = new Set()
    while (now().isFetching) {
      const open = calls
        .map(({ args }) => args[0])
        .filter((it) => !answered.has(it.page) && !it.signal.aborted)
      expect(open.length).toBeLessThanOrEqual(concurrency)
      const { page } = open[picks.next().value % open.length]
      answered.add(page)
      await (page === broken ? refuse(page) : answer(page, page === last ? '.' : 'more'))
      expect(now().data?.pageParams.at(-1) ?? 0).toBeLessThanOrEqual(last)
    }
    expect(now().error?.page).toBe(broken <= last ? broken : undefined)
    expect(now().data?.pageParams ?? []).toEqual([...Array(Math.min(broken, last + 1)).keys()])
  })
  await fc.assert(property, { seed: 5, numRuns: 150 })
})

it.each([
  ['fetchPage', undefined],
  ['isLast', true],
  ['concurrency', 0],
  ['concurrency', Infinity],
  ['firstPage', '1'],
  ['retry', -1],
  ['retryDelay', '1s'],
  ['maxPages', 0],
])('refuses %s: %s at once', (name, value) => {
  expect(() => mountPages({ [name]: value })).toThrow(`parallelPages: \`${name}\` must be`)
})
