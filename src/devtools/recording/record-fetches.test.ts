import fc from 'fast-check'
import {
  environmentManager,
  focusManager,
  InfiniteQueryObserver,
  onlineManager,
  QueryClient,
  QueryObserver,
} from 'freshet-query'
import { recordFetches } from 'freshet-query/devtools'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'

let client, recording

const pass = (ms) => vi.advanceTimersByTimeAsync(ms)
const after = (ms, value) =>
  new Promise((resolve, reject) => setTimeout(value instanceof Error ? reject : resolve, ms, value))
const slow = (ms, ...queryKey) => ({ queryKey, queryFn: () => after(ms, 'data') })

/** Mounts a query, and calls `onData` as its first data comes. */
function watch(options, onData?) {
  const observer = new QueryObserver(client, options)
  observer.subscribe(({ data }) => {
    if (data === undefined) return
    const once = onData
    onData = undefined
    once?.()
  })
  return observer
}

beforeEach(() => {
  vi.useFakeTimers()
  // A server does not poll.
  environmentManager.setIsServer(() => false)
  client = new QueryClient({ defaultOptions: { queries: { retry: false } } })
  client.mount()
  recording = recordFetches(client)
})

afterEach(() => {
  recording.stop()
  client.unmount()
  focusManager.setFocused(undefined)
  onlineManager.setOnline(true)
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

describe('fetches', () => {
  it('says why each one ran', async () => {
    const observer = watch(slow(10, 'a'))
    const steps = [
      () => (focusManager.setFocused(false), focusManager.setFocused(true)),
      () => (onlineManager.setOnline(false), onlineManager.setOnline(true)),
      () => client.invalidateQueries(),
      () => observer.setOptions(slow(10, 'b')),
      () => (
        observer.setOptions({ ...slow(10, 'b'), enabled: false }),
        observer.setOptions(slow(10, 'b'))
      ),
      () => observer.refetch(),
      () => observer.setOptions({ ...slow(10, 'b'), refetchInterval: 15 }),
    ]
    for (const step of steps) {
      await pass(20)
      step()
    }
    await pass(20)
    expect(
      recording
        .fetches()
        .map((fetch) => fetch.cause)
        .join(' '),
    ).toBe('mount focus reconnect invalidation key enabled manual interval')
  })

  it('holds the retries of a fetch as its attempts', async () => {
    const error = new Error('503')
    const start = performance.now()
    watch({ queryKey: ['a'], queryFn: () => after(10, error), retry: 1, retryDelay: 100 })
    await pass(500)
    expect(recording.fetches()).toEqual([
      {
        queryKey: ['a'],
        queryHash: '["a"]',
        cause: 'mount',
        status: 'error',
        isFirst: true,
        startedAt: start,
        endedAt: start + 120,
        retries: 1,
        attempts: [
          { startedAt: start, endedAt: start + 10, error },
          { startedAt: start + 110, endedAt: start + 120, error },
        ],
      },
    ])
  })

  it('ends a fetch that is replaced, cancelled or removed, and no other', async () => {
    client.setQueryData(['replaced'], 'old')
    const observer = watch(slow(50, 'replaced'))
    for (const name of ['cancelled', 'removed', 'written']) client.prefetchQuery(slow(50, name))
    observer.refetch()
    client.cancelQueries({ queryKey: ['cancelled'] })
    client.removeQueries({ queryKey: ['removed'] })
    client.setQueryData(['written'], 'by hand')
    await pass(10)
    expect(recording.fetches().map(({ queryKey, status }) => `${queryKey} ${status}`)).toEqual([
      'replaced cancelled',
      'cancelled cancelled',
      'removed cancelled',
      'written pending',
      'replaced pending',
    ])
  })

  it('shows a fetch that waits for the network, with no attempt', async () => {
    onlineManager.setOnline(false)
    watch(slow(10, 'a'))
    await pass(100)
    expect(recording.fetches()).toMatchObject([{ status: 'pending', attempts: [] }])
  })

  it('takes up a fetch that began before the recording', async () => {
    watch(slow(100, 'parent'), () => watch(slow(60, 'child')))
    const late = recordFetches(client)
    await pass(500)
    expect(late.waterfalls()).toEqual([{ queryKeys: [['parent'], ['child']], lostMs: 60 }])
  })

  it('keeps only the newest', async () => {
    const short = recordFetches(client, { maxFetches: 3 })
    for (let id = 0; id < 20; id++) client.prefetchQuery(slow(1, id))
    expect(short.fetches().map((fetch) => fetch.queryKey)).toEqual([[17], [18], [19]])
  })

  it('stands still once stopped, and leaves no listener', async () => {
    watch(slow(10, 'a'))
    recording.stop()
    const stopped = recording.fetches()
    watch(slow(10, 'b'))
    await pass(100)
    expect(recording.fetches()).toEqual(stopped)
    expect(client.getQueryCache().hasListeners()).toBe(false)
  })

  it('refuses what it cannot record', () => {
    expect(() => recordFetches(undefined)).toThrow('recordFetches needs a QueryClient')
    expect(() => recordFetches({ getQueryCache: () => ({}) })).toThrow(
      "another library's QueryClient",
    )
    expect(() => recordFetches(client, { maxFetches: 0 })).toThrow(
      'maxFetches must be a whole number',
    )
    expect(() => recordFetches(client, { maxGapMs: NaN })).toThrow('maxGapMs must be a number')
  })
})

describe('waterfalls', () => {
  it('finds any chain among unrelated fetches, and loses its time less the slowest link', async () => {
    const durations = fc.array(fc.integer({ min: 1, max: 900 }), { minLength: 2, maxLength: 6 })
    const property = fc.asyncProperty(durations, durations, async (chain, others) => {
      client = new QueryClient()
      const own = recordFetches(client)
      const link = (index) =>
        index < chain.length && watch(slow(chain[index], 'link', index), () => link(index + 1))
      link(0)
      others.forEach((ms, index) => watch(slow(ms, 'other', index)))
      await pass(6000)
      const ends = chain.map((_, index) => chain.slice(0, index + 1).reduce((a, b) => a + b))
      // Two replies at one instant cannot be told apart.
      fc.pre(!others.some((ms) => ends.includes(ms)))
      expect(own.waterfalls()).toEqual([
        {
          queryKeys: chain.map((_, index) => ['link', index]),
          lostMs: ends.at(-1) - Math.max(...chain),
        },
      ])
    })
    await fc.assert(property, { seed: 7, numRuns: 60 })
  })

  it('finds queries that are awaited in turn, while the last still runs', async () => {
    client.fetchQuery(slow(100, 'user', 1)).then(() => client.fetchQuery(slow(100, 'user', 2)))
    await pass(130)
    expect(recording.waterfalls()).toEqual([
      {
        queryKeys: [
          ['user', 1],
          ['user', 2],
        ],
        lostMs: 30,
      },
    ])
  })

  it('reports the rows of a list once, and other branches apart, the worst first', async () => {
    watch(slow(100, 'list'), () => {
      watch(slow(20, 'tags'))
      for (let id = 1; id <= 50; id++) watch(slow(id, 'author', id))
    })
    await pass(500)
    expect(recording.waterfalls()).toEqual([
      { queryKeys: [['list'], ['author', 50]], lostMs: 50 },
      { queryKeys: [['list'], ['tags']], lostMs: 20 },
    ])
  })

  it('links across a longer pause only if maxGapMs allows it', async () => {
    const patient = recordFetches(client, { maxGapMs: 300 })
    watch(slow(100, 'a'), () => setTimeout(() => watch(slow(50, 'b')), 200))
    await pass(1000)
    expect(recording.waterfalls()).toEqual([])
    expect(patient.waterfalls()).toEqual([{ queryKeys: [['a'], ['b']], lostMs: 250 }])
  })

  const quietScenes = {
    'overlapping fetches': () => (
      watch(slow(100, 'a')),
      setTimeout(() => watch(slow(100, 'b')), 90)
    ),
    polling: () => watch({ ...slow(50, 'a'), refetchInterval: 1 }),
    'polling that keeps failing'() {
      watch({ queryKey: ['a'], queryFn: () => after(50, new Error('500')), refetchInterval: 1 })
      watch(slow(100, 'b'))
    },
    'a refetch of cached data'() {
      client.setQueryData(['b'], 'old')
      watch(slow(50, 'a'), () => watch(slow(50, 'b')))
    },
    'a reset of the same query': () => watch(slow(50, 'a'), () => client.resetQueries()),
    'pages of an infinite query'() {
      const options = { ...slow(50, 'a'), initialPageParam: 0, getNextPageParam: () => 1 }
      const observer = new InfiniteQueryObserver(client, options)
      observer.subscribe(({ isFetching }) => isFetching || observer.fetchNextPage())
    },
    'pages under a key each': () =>
      watch(slow(50, 'notes', { page: 1 }), () => watch(slow(50, 'notes', { page: 2 }))),
    'a prefetch of the next page': () =>
      watch(slow(50, 'notes', 1), () => client.prefetchQuery(slow(50, 'notes', 2))),
  }

  it.each(Object.entries(quietScenes))('is quiet about %s', async (_name, play) => {
    play()
    await pass(1000)
    expect(recording.fetches().length).toBeGreaterThan(1)
    expect(recording.waterfalls()).toEqual([])
  })

  describe('with user input', () => {
    const page = new EventTarget()
    const fire = (type) => page.dispatchEvent(new Event(type))
    beforeEach(() => {
      vi.stubGlobal('addEventListener', page.addEventListener.bind(page))
      vi.stubGlobal('removeEventListener', page.removeEventListener.bind(page))
      recording = recordFetches(client)
    })

    it.each([
      ['click', () => watch(slow(50, 'b'))],
      ['pointerover', () => client.prefetchQuery(slow(50, 'b'))],
    ])('is quiet about a fetch that follows a %s', async (type, load) => {
      watch(slow(100, 'a'))
      await pass(110)
      fire(type)
      load()
      await pass(100)
      expect(recording.waterfalls()).toEqual([])
    })

    it('finds a chain that a click set off, though the pointer moves meanwhile', async () => {
      fire('click')
      watch(slow(100, 'a'), () => watch(slow(50, 'b')))
      await pass(80)
      fire('pointerover')
      await pass(100)
      expect(recording.waterfalls()).toEqual([{ queryKeys: [['a'], ['b']], lostMs: 50 }])
    })
  })
})
