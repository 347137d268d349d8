// The inspector's recording has no public API, so these run on the source only.
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import {
  focusManager,
  MutationCache,
  MutationObserver,
  QueryClient,
  QueryObserver,
} from '../../core/index.js'
import { optimistic, resetSession } from '../../extensions/index.js'
import { pass, useFakeClock } from '../../extensions/testing/fake-clock.js'
import { QueryClient as VueClient } from '../../adapters/vue/query-client.js'
import { startRecording } from './recording.js'

useFakeClock()

let client, recording

const after = (ms, value?) =>
  new Promise((resolve, reject) => setTimeout(value instanceof Error ? reject : resolve, ms, value))

function start(given = new QueryClient()) {
  recording?.stop()
  client = given
  client.setDefaultOptions({ queries: { retry: false } })
  recording = startRecording(client)
}

function watch(queryKey, options?) {
  const observer = new QueryObserver(client, { queryKey, queryFn: () => after(10, 1), ...options })
  return Object.assign(observer, { stop: observer.subscribe(() => {}) })
}

function mutate(name, options?, callbacks?) {
  const mutationFn = () => after(20)
  const observer = new MutationObserver(client, { mutationKey: [name], mutationFn, ...options })
  observer.subscribe(() => {})
  return observer.mutate(undefined, callbacks).catch(() => {})
}

const invalidate = (name, more?) => () => client.invalidateQueries({ queryKey: [name], ...more })

/** Each refetch, with the mutations that it is put down to. */
const refetches = () =>
  recording.log
    .fetches()
    .filter((fetch) => fetch.cause !== 'mount')
    .map((fetch) => [fetch.queryKey, ...recording.causes.of(fetch).map((it) => it.mutationKey)])
    .map((keys) => keys.join(' < '))

beforeEach(() => start())
afterEach(() => recording.stop())

describe('the cause of a refetch', () => {
  async function load(...names) {
    for (const name of names) watch([name])
    await pass(10)
  }

  it.each([
    ['invalidates', () => mutate('save', { invalidates: [['a']] })],
    ['onSuccess', () => mutate('save', { onSuccess: invalidate('a') })],
    ['onSettled', () => mutate('save', { onSuccess: () => after(5), onSettled: invalidate('a') })],
    [
      'onError',
      () => mutate('save', { mutationFn: () => after(5, new Error()), onError: invalidate('a') }),
    ],
    ['a callback of the call', () => mutate('save', {}, { onSuccess: invalidate('a') })],
    [
      'refetchQueries',
      () => mutate('save', { onSuccess: () => client.refetchQueries({ queryKey: ['a'] }) }),
    ],
    [
      'optimistic',
      () =>
        mutate(
          'save',
          optimistic({ mutationFn: () => after(20), apply: (_, edit) => edit(['a'], () => 2) }),
        ),
    ],
  ])('is the mutation that asked through %s', async (_, write) => {
    await load('a', 'b')
    write()
    await pass(100)
    expect(refetches()).toEqual(['a < save'])
  })

  it("is found through the cache's callbacks", async () => {
    start(new QueryClient({ mutationCache: new MutationCache({ onSuccess: invalidate('a') }) }))
    await load('a')
    mutate('save')
    await pass(100)
    expect(refetches()).toEqual(['a < save'])
  })

  it('is told apart for mutations that end together', async () => {
    await load('a', 'b')
    mutate('one', { onSuccess: invalidate('b') })
    mutate('two', { onSuccess: invalidate('a') })
    await pass(100)
    expect(refetches()).toEqual(['b < one', 'a < two'])
  })

  it('is each mutation that overtook a first load', async () => {
    watch(['a'], { queryFn: () => after(50, 1) })
    mutate('one', { invalidates: [['a']] })
    mutate('two', { invalidates: [['a']] })
    await pass(200)
    invalidate('a')()
    expect(refetches()).toEqual(['a < one < two', 'a'])
  })

  it('is found when Vue puts the refetch off', async () => {
    start(new VueClient())
    await load('a')
    mutate('save', { onSuccess: invalidate('a') })
    await pass(100)
    expect(refetches()).toEqual(['a < save'])
  })

  it('is no mutation that merely ran at the time', async () => {
    await load('a', 'b')
    mutate('save', { onSuccess: () => after(50) }).then(invalidate('b'))
    await pass(30)
    invalidate('a')()
    await pass(100)
    expect(refetches()).toEqual(['a', 'b'])
  })

  it('is no mutation that only marked the query as stale', async () => {
    await load('a')
    mutate('save', { onSuccess: invalidate('a', { refetchType: 'none' }) })
    await pass(100)
    invalidate('a')()
    expect(refetches()).toEqual(['a'])
  })

  it('is no mutation whose refetch lapsed with the last observer', async () => {
    start(new VueClient())
    const observer = watch(['a'])
    await pass(10)
    mutate('save', { onSuccess: () => void [invalidate('a')(), observer.stop()] })
    await pass(100)
    await Promise.all([invalidate('a', { refetchType: 'all' })(), pass(10)])
    expect(refetches()).toEqual(['a'])
  })
})

describe('a mutation', () => {
  it('is recorded with its attempts, until its last callback', async () => {
    let tries = 0
    const mutationFn = () => after(20, ++tries < 2 ? new Error('503') : 'saved')
    mutate('save', { mutationFn, retry: 1, retryDelay: 5, onSuccess: () => after(7) })
    await pass(100)
    const [{ status, startedAt, endedAt, attempts }] = recording.mutationLog.mutations()
    expect([status, endedAt - startedAt]).toEqual(['success', 52])
    expect(attempts.map((it) => [it.startedAt - startedAt, it.error?.message])).toEqual([
      [0, '503'],
      [25, undefined],
    ])
  })

  it('ends when it is removed while it waits', async () => {
    mutate('first', { scope: { id: 'one' } })
    mutate('second', { scope: { id: 'one' } })
    await pass(5)
    client.getMutationCache().remove(client.getMutationCache().getAll()[1])
    await pass(100)
    expect(recording.mutationLog.mutations().map((it) => it.status)).toEqual([
      'success',
      'cancelled',
    ])
  })
})

describe('the counts of cache use', () => {
  const none = { fetches: 0, retries: 0, fresh: 0, stale: 0, missing: 0 }
  const counts = () => recording.usage.byPrefix().map(({ prefix, medianMs, ...rest }) => rest)

  it('follow a known history, step by step', async () => {
    const expected = { ...none }
    function expectMore(more) {
      for (const name in more) expected[name] += more[name]
      expect(counts()).toEqual([expected])
    }
    client.mount()
    const lasting = { staleTime: 1000 }

    // Two components wait for one fetch, which counts from its start.
    watch(['notes', 1], lasting)
    watch(['notes', 1], lasting)
    expectMore({ missing: 2, fetches: 1 })
    await pass(10)
    watch(['notes', 1], lasting)
    expectMore({ fresh: 1 })
    const eager = watch(['notes', 1])
    expectMore({ stale: 1, fetches: 1 })
    await pass(10)

    // What a read found and whether it fetched are two things.
    watch(['notes', 1], { refetchOnMount: false }).stop()
    expectMore({ stale: 1 })
    watch(['notes', 1], { ...lasting, refetchOnMount: 'always' })
    expectMore({ fresh: 1, fetches: 1 })
    await pass(10)

    // None of these is a read.
    focusManager.setFocused(false)
    focusManager.setFocused(undefined)
    await pass(10)
    invalidate('notes')()
    client.prefetchQuery({ queryKey: ['notes', 2], queryFn: () => after(10, 1) })
    client.getQueryData(['notes', 1])
    eager.setOptions({ ...eager.options, queryFn: () => after(10, 1) })
    eager.stop()
    eager.subscribe(() => {})()
    const waiting = watch(['notes', 1], { enabled: false, ...lasting })
    expectMore({ fetches: 3 })
    await pass(10)

    waiting.setOptions({ ...waiting.options, enabled: true })
    expectMore({ fresh: 1 })
    waiting.setOptions({ queryKey: ['notes', 2], queryFn: () => after(10, 1), ...lasting })
    expectMore({ fresh: 1 })

    watch(['notes', 3], { queryFn: () => after(90, new Error()), retry: 2, retryDelay: 1 })
    await pass(100)
    expectMore({ missing: 1, fetches: 1, retries: 1 })
    await pass(500)
    expectMore({ retries: 1 })
    expect(recording.usage.byPrefix()[0].medianMs).toBe(10)
    client.unmount()
  })

  it('take all who suspended for having found no data', async () => {
    const options = { queryKey: ['notes'], queryFn: () => after(10, 1), staleTime: 1000 }
    new QueryObserver(client, options).fetchOptimistic(options)
    await pass(10)
    watch(['notes'], options)
    watch(['notes'], options)
    await pass(10)
    watch(['notes'], options)
    expect(counts()).toEqual([{ ...none, fetches: 1, missing: 2, fresh: 1 }])
  })

  it('begin with what is loading, and leave out earlier reads', async () => {
    const earlier = watch(['notes', 1])
    await pass(10)
    watch(['notes', 2])
    start(client)
    earlier.setOptions({ ...earlier.options, queryFn: () => after(10, 1) })
    await pass(10)
    expect(counts()).toEqual([{ ...none, fetches: 1, missing: 1 }])
  })
})

it.each([
  ['resetSession', () => resetSession(client)],
  ['clear', () => client.clear()],
])('keeps nothing from before %s, though it ends later', async (_, logOut) => {
  client.prefetchQuery({ queryKey: ['old'], queryFn: () => after(50, 1) })
  mutate('old')
  await pass(5)
  logOut()
  watch(['new'])
  await pass(100)
  expect(recording.log.fetches().map((fetch) => fetch.queryKey)).toEqual([['new']])
  expect(recording.mutationLog.mutations()).toEqual([])
  expect(recording.usage.byPrefix()).toMatchObject([{ prefix: 'new' }])

  logOut()
  expect(recording.log.fetches()).toEqual([])
})
