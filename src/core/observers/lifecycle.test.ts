import { focusManager, QueryObserver } from 'freshet-query'
import { describe, expect, test, vi } from 'vitest'
import {
  createClient,
  endpoint,
  failure,
  observe,
  pass,
  queryKey,
  reconnect,
  refocus,
  throwFailure,
} from '../testing/stage.js'

test('many observers share one request', async () => {
  const client = createClient()
  const queryFn = endpoint()
  const all = [1, 2, 3].map(() => observe(client, { queryFn }))
  await queryFn.reply('text')
  expect(queryFn).toHaveBeenCalledOnce()
  expect(all.map(({ result }) => result.data)).toEqual(['text', 'text', 'text'])
})

test('nothing is fetched until someone subscribes', async () => {
  const queryFn = endpoint()
  const observer = new QueryObserver(createClient(), { queryKey, queryFn })
  await pass()
  expect(observer.getCurrentResult().fetchStatus).toBe('idle')
  expect(queryFn).not.toHaveBeenCalled()
})

test('cached data shows at once while it is refetched', async () => {
  const client = createClient()
  client.setQueryData(queryKey, 'old')
  const queryFn = endpoint()
  const notes = observe(client, { queryFn })
  expect(notes.result).toMatchObject({
    data: 'old',
    isRefetching: true,
    isLoading: false,
    isFetchedAfterMount: false,
  })
  await queryFn.reply('new')
  expect(notes.result).toMatchObject({ data: 'new', isFetchedAfterMount: true })
})

test.for([100, (query: any) => query.state.data])(
  'data turns stale after staleTime %s, with a notification and no request',
  async (staleTime) => {
    const queryFn = endpoint()
    const notes = observe(createClient(), { queryFn, initialData: 100, staleTime })
    await pass(99)
    expect(notes.listener).not.toHaveBeenCalled()
    await pass(2)
    expect(notes.listener).toHaveBeenCalledExactlyOnceWith(
      expect.objectContaining({ isStale: true }),
    )
    expect(queryFn).not.toHaveBeenCalled()
  },
)

describe.for(['refetchOnMount', 'refetchOnWindowFocus', 'refetchOnReconnect'])('%s', (option) => {
  test.for([
    [undefined, 0, 1],
    [undefined, Infinity, 0],
    [false, 0, 0],
    ['always', Infinity, 1],
    ['always', 'static', 0],
    [() => 'always', Infinity, 1],
    [() => false, 0, 0],
  ])('%s with staleTime %s makes %i requests', async ([value, staleTime, count]) => {
    const queryFn = endpoint()
    observe(createClient(), {
      queryFn,
      initialData: 1,
      staleTime,
      refetchOnMount: false,
      [option]: value,
    })
    if (option === 'refetchOnWindowFocus') await refocus()
    if (option === 'refetchOnReconnect') await reconnect()
    expect(queryFn).toHaveBeenCalledTimes(count as number)
  })
})

test('a client listens for focus until its last unmount', async () => {
  const client = createClient()
  const queryFn = vi.fn(() => 1)
  observe(client, { queryFn, initialData: 1, refetchOnMount: false })
  client.mount()
  client.unmount()
  await refocus()
  client.unmount()
  await refocus()
  expect(queryFn).toHaveBeenCalledOnce()
  client.mount()
})

describe('refetchInterval', () => {
  async function polling(options?: object) {
    let count = 0
    const notes = observe(createClient(), {
      queryFn: () => ++count,
      refetchInterval: 100,
      ...options,
    })
    await pass()
    return { notes, requests: () => count }
  }

  test('polls, fresh or not, until the observer leaves', async () => {
    const { notes, requests } = await polling({ staleTime: Infinity })
    await pass(300)
    notes.stop()
    await pass(300)
    expect(requests()).toBe(4)
  })

  test('may stop by the data', async () => {
    const { requests } = await polling({
      refetchInterval: (query: any) => (query.state.data === 3 ? false : 100),
    })
    await pass(1000)
    expect(requests()).toBe(3)
  })

  test.for([
    [false, 1],
    [true, 3],
  ])(
    'with refetchIntervalInBackground %s, a hidden page makes %i requests',
    async ([refetchIntervalInBackground, count]) => {
      const { requests } = await polling({ refetchIntervalInBackground })
      focusManager.setFocused(false)
      await pass(200)
      expect(requests()).toBe(count)
    },
  )

  test('is not put off by setting equal options', async () => {
    const { notes, requests } = await polling()
    await pass(60)
    notes.observer.setOptions({ ...notes.observer.options })
    await pass(40)
    expect(requests()).toBe(2)
  })
})

test('a change of key follows the new entry, and ignores the old', async () => {
  const client = createClient()
  const queryFn = endpoint()
  const note = observe(client, { queryKey: ['note', 1], queryFn })
  note.observer.setOptions({ queryKey: ['note', 2], queryFn })
  await queryFn.reply('two', 1)
  await queryFn.reply('one')
  expect(note.result.data).toBe('two')
  expect(client.getQueryData(['note', 1])).toBe('one')
})

test('refetch resolves to the result, and rejects only with throwOnError', async () => {
  const {
    result: { refetch },
  } = observe(createClient(), { queryFn: throwFailure, retry: false, enabled: false })
  expect(await refetch()).toMatchObject({ error: failure })
  await expect(refetch({ throwOnError: true })).rejects.toBe(failure)
})

test('destroy ends the subscription and the polling', async () => {
  const queryFn = vi.fn(() => 1)
  const { observer } = observe(createClient(), { queryFn, refetchInterval: 100 })
  observer.destroy()
  await pass(500)
  expect(queryFn).toHaveBeenCalledOnce()
  expect(observer.getCurrentQuery().getObserversCount()).toBe(0)
})
