// @vitest-environment happy-dom
import fc from 'fast-check'
import {
  debounced,
  prefetchOnIntent,
  QueryClient,
  QueryObserver,
  shareByIdentity,
  throttleInvalidation,
} from 'freshet-query'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

function mount(client, options) {
  const observer = new QueryObserver<any>(client, options)
  onTestFinished(observer.subscribe(() => {}))
  return observer
}

describe('throttleInvalidation', () => {
  it('keeps showing new data, spaces its requests, and never loses the last call', async () => {
    const history = fc.record({
      gaps: fc.array(fc.nat(150), { minLength: 1, maxLength: 30 }),
      ms: fc.nat(400),
    })
    const property = fc.asyncProperty(history, async ({ gaps, ms }) => {
      const client = new QueryClient()
      const requests: Array<{ at: number; signal: AbortSignal }> = []
      let version = 0
      const queryFn = ({ signal }, asked = version) => {
        requests.push({ at: Date.now(), signal })
        return new Promise((resolve) => setTimeout(resolve, ms, asked))
      }
      const observer = mount(client, {
        queryKey: ['orders'],
        queryFn,
        initialData: 0,
        staleTime: Infinity,
      })
      const invalidate = throttleInvalidation(client, { everyMs: 200 })
      for (const gap of gaps) {
        version++
        invalidate({ queryKey: ['orders'] })
        expect(requests).not.toHaveLength(0)
        await pass(gap)
      }
      await pass(1500)
      expect(observer.getCurrentResult()).toMatchObject({ data: version, isStale: false })
      expect(requests.filter(({ signal }) => signal.aborted)).toEqual([])
      requests
        .slice(1)
        .forEach(({ at }, i) => expect(at - requests[i].at).toBeGreaterThanOrEqual(200))
    })
    await fc.assert(property, { seed: 1, numRuns: 60 })
  })

  it('only marks a query that nobody observes', async () => {
    const client = new QueryClient()
    const queryFn = vi.fn(() => 1)
    await client.prefetchQuery({ queryKey: ['orders'], queryFn })
    throttleInvalidation(client, { everyMs: 100 })()
    expect(client.getQueryState(['orders'])?.isInvalidated).toBe(true)
    expect(queryFn).toHaveBeenCalledOnce()
  })
})

describe('debounced', () => {
  function search(find = vi.fn(({ queryKey }) => queryKey[0])) {
    const client = new QueryClient()
    const options = (text) => ({
      queryKey: [text],
      queryFn: debounced(find, { waitMs: 300 }),
      retry: 1,
      retryDelay: 0,
    })
    const observer = mount(client, options('t'))
    return { client, find, observer, type: (text) => observer.setOptions(options(text)) }
  }

  it('sends a request only for the key that stays', async () => {
    const { client, find, observer, type } = search()
    for (const text of ['te', 'tea']) {
      await pass(299)
      type(text)
    }
    await pass(300)
    expect(find).toHaveBeenCalledOnce()
    expect(observer.getCurrentResult().data).toBe('tea')
    expect(client.getQueryState(['te'])).toMatchObject({ status: 'pending', fetchStatus: 'idle' })
  })

  it('makes neither a retry nor a refetch wait, and shows a cached key at once', async () => {
    const { find, observer, type } = search(
      vi.fn(() => 'found').mockRejectedValueOnce(new Error('down') as never),
    )
    await pass(302)
    void observer.refetch()
    expect(find).toHaveBeenCalledTimes(3)
    await pass()
    type('te')
    type('t')
    expect(observer.getCurrentResult().data).toBe('found')
  })
})

describe('prefetchOnIntent', () => {
  function link(settings?, more = {}) {
    const [client, element, queryFn] = [
      new QueryClient(),
      document.createElement('a'),
      vi.fn(() => 'note'),
    ]
    const stop = prefetchOnIntent(
      element,
      client,
      { queryKey: ['note'], queryFn, staleTime: 1000, ...more },
      settings,
    )
    return { client, queryFn, stop, fire: (type) => element.dispatchEvent(new Event(type)) }
  }

  it.for(['pointerenter', 'focusin', 'touchstart'])(
    'loads on %s, unless the data is fresh',
    async (type) => {
      const { queryFn, fire } = link()
      for (const wait of [500, 500, 0]) {
        fire(type)
        await pass(wait)
      }
      expect(queryFn).toHaveBeenCalledTimes(2)
    },
  )

  it('passes over a pointer that leaves, and all after its clean-up', async () => {
    const { queryFn, fire, stop } = link({ waitMs: 50 })
    for (const type of ['pointerenter', 'pointerleave']) fire(type)
    await pass(100)
    fire('pointerenter')
    stop()
    fire('touchstart')
    await pass(100)
    expect(queryFn).not.toHaveBeenCalled()
  })

  it('keeps its wait when a render sets it up anew', async () => {
    const [client, element, queryFn] = [
      new QueryClient(),
      document.createElement('a'),
      vi.fn(() => 1),
    ]
    const attach = () =>
      prefetchOnIntent(element, client, { queryKey: ['note'], queryFn }, { waitMs: 50 })
    const stop = attach()
    element.dispatchEvent(new Event('pointerenter'))
    await pass(30)
    stop()
    attach()
    await pass(20)
    expect(queryFn).toHaveBeenCalledOnce()
  })

  it('honours the data saver', () => {
    vi.stubGlobal('navigator', { connection: { saveData: true } })
    const { queryFn, fire } = link()
    fire('pointerenter')
    expect(queryFn).not.toHaveBeenCalled()
  })

  it('loads the first page of an infinite query', async () => {
    const { client, fire } = link({}, { initialPageParam: 0, getNextPageParam: () => 1 })
    fire('focusin')
    await pass()
    expect(client.getQueryData(['note'])).toEqual({ pages: ['note'], pageParams: [0] })
  })
})

describe('shareByIdentity', () => {
  const share = shareByIdentity()
  const row = (id, title = 'note') => ({ id, title, tags: ['a'] })

  it('keeps rows that have moved, and the unchanged parts of a changed one', () => {
    const before = { rows: [row(1), row(2), row(3)] }
    const { rows } = share(before, { rows: [row(0), row(3), row(2, 'new'), row(1)] })
    expect(rows[1]).toBe(before.rows[2])
    expect(rows[3]).toBe(before.rows[0])
    expect(rows[2].tags).toBe(before.rows[1].tags)
  })

  it('follows a row to another page, and to a new one', () => {
    const list = (...pages) => ({
      pages: pages.map((ids) => ({ rows: ids.map((id) => row(id)) })),
      pageParams: pages.map((_, i) => i),
    })
    const before = list([1, 2], [3, 4])
    const { pages } = share(before, list([0, 1], [2, 3], [4]))
    expect(pages[1].rows[0]).toBe(before.pages[0].rows[1])
    expect(pages[2].rows[0]).toBe(before.pages[1].rows[1])
  })

  it('takes its own identity', () => {
    const before = [{ sku: 'tea' }, { sku: 'jam' }]
    const bySku = shareByIdentity<{ sku: string }>({ identify: ({ sku }) => sku })
    expect(bySku(before, [{ sku: 'jam' }])[0]).toBe(before[1])
  })

  it('always gives the new value, and the old object if the two are equal', () => {
    const value = fc.jsonValue({ maxDepth: 3 })
    const data = fc.oneof(value, fc.array(fc.record({ id: fc.nat(3), value })))
    const copy = (each) => JSON.parse(JSON.stringify(each))
    const property = fc.property(data, data, (a, b) => {
      const before = copy(a)
      expect(share(before, copy(b))).toEqual(copy(b))
      expect(share(before, copy(a))).toBe(before)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })

  it('takes cyclic data as it comes', () => {
    const cyclic = () => {
      const rows: any[] = [{ id: 1 }]
      rows[0].siblings = rows
      return rows
    }
    const next = cyclic()
    expect(share(cyclic(), next)).toBe(next)
  })
})
