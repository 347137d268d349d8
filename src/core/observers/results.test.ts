import { keepPreviousData, QueryObserver, skipToken } from 'freshet-query'
import { describe, expect, test, vi } from 'vitest'
import {
  createClient,
  endpoint,
  failure,
  observe,
  pass,
  queryKey,
  refocus,
  start,
  throwFailure,
} from '../testing/stage.js'

const flagsOf = (result: object) =>
  Object.entries(result)
    .filter(([, value]) => value === true)
    .map(([name]) => name)
    .sort()
    .join(' ')

test('the flags follow a query through loading, failing and refetching', async () => {
  const queryFn = endpoint()
  const notes = observe(createClient(), { queryFn, retry: false, staleTime: Infinity })
  expect(flagsOf(notes.result)).toBe(
    'isEnabled isFetching isInitialLoading isLoading isPending isStale',
  )
  await queryFn.fail()
  expect(flagsOf(notes.result)).toBe(
    'isEnabled isError isFetched isFetchedAfterMount isLoadingError isStale',
  )
  void notes.result.refetch()
  expect(notes.result).toMatchObject({ status: 'pending', error: null })
  await queryFn.reply(1)
  expect(flagsOf(notes.result)).toBe('isEnabled isFetched isFetchedAfterMount isSuccess')
  void notes.result.refetch()
  expect(flagsOf(notes.result)).toBe(
    'isEnabled isFetched isFetchedAfterMount isFetching isRefetching isSuccess',
  )
  await queryFn.fail()
  expect(flagsOf(notes.result)).toBe(
    'isEnabled isError isFetched isFetchedAfterMount isRefetchError isStale',
  )
  expect(notes.result.data).toBe(1)
})

test.for([{ enabled: false }, { enabled: () => false }, { queryFn: skipToken }])(
  'a query with %o is pending and idle, not loading',
  (options) => {
    const queryFn = endpoint()
    const notes = observe(createClient(), { queryFn, ...options })
    expect(flagsOf(notes.result)).toBe('isPending')
    expect(queryFn).not.toHaveBeenCalled()
    notes.observer.setOptions({ queryKey, queryFn })
    expect(notes.result.isLoading).toBe(true)
  },
)

test.for([[null], [0], [''], [() => null], [() => 0]])(
  'enabled: %o disables the query',
  async ([enabled]) => {
    const client = createClient()
    const queryFn = endpoint()
    const notes = observe(client, { queryFn, enabled })
    void client.invalidateQueries()
    await refocus()
    expect(flagsOf(notes.result)).toBe('isPending')
    expect(queryFn).not.toHaveBeenCalled()
  },
)

test('enabled: undefined is not set', () => {
  expect(
    observe(createClient(), { queryFn: endpoint(), enabled: undefined }).result.isLoading,
  ).toBe(true)
})

describe('select', () => {
  test('runs again only for new data or a new function', async () => {
    const client = createClient()
    const select = vi.fn((all) => all.length)
    const options = { queryKey, queryFn: () => ['a'], select }
    const notes = observe(client, options)
    await pass()
    await notes.observer.refetch()
    notes.observer.setOptions({ ...options })
    expect(select).toHaveBeenCalledOnce()
    client.setQueryData(queryKey, ['a', 'b'])
    expect(notes.result.data).toBe(2)
    notes.observer.setOptions({ ...options, select: (all) => all[0] })
    expect(notes.result.data).toBe('a')
  })

  test('keeps an equal selection the same object', () => {
    const client = createClient()
    const notes = observe(client, {
      enabled: false,
      initialData: { id: 1, text: 'a' },
      select: ({ id }: any) => ({ id }),
    })
    const { data } = notes.result
    client.setQueryData(queryKey, { id: 1, text: 'b' })
    expect(notes.result.data).toBe(data)
  })

  test("an error is this observer's alone", () => {
    const client = createClient()
    const notes = observe(client, { enabled: false, initialData: 1, select: throwFailure })
    expect(notes.result).toMatchObject({ status: 'error', error: failure })
    expect(client.getQueryState(queryKey)?.status).toBe('success')
  })
})

describe('initialData', () => {
  test('is cached, and asked for only when the entry is empty', () => {
    const client = createClient()
    const initialData = vi.fn(() => 'initial')
    observe(client, { initialData, enabled: false })
    observe(client, { initialData, enabled: false })
    expect(client.getQueryData(queryKey)).toBe('initial')
    expect(initialData).toHaveBeenCalledOnce()
  })

  test('is as old as initialDataUpdatedAt says', () => {
    const { result } = observe(createClient(), {
      queryFn: endpoint(),
      initialData: 1,
      staleTime: 100,
      initialDataUpdatedAt: () => start - 100,
    })
    expect(result).toMatchObject({ dataUpdatedAt: start - 100, isFetching: true })
  })

  test('fills an entry that exists without data', () => {
    const client = createClient()
    observe(client, { enabled: false })
    expect(observe(client, { enabled: false, initialData: 1 }).result.data).toBe(1)
  })
})

describe('placeholderData', () => {
  test('shows, selected, until the data comes, and is never cached', async () => {
    const client = createClient()
    const queryFn = endpoint()
    const notes = observe(client, {
      queryFn,
      placeholderData: 1,
      select: (count: number) => count * 10,
    })
    expect(notes.result).toMatchObject({ data: 10, status: 'success', isPlaceholderData: true })
    expect(client.getQueryData(queryKey)).toBeUndefined()
    await queryFn.reply(2)
    expect(notes.result).toMatchObject({ data: 20, isPlaceholderData: false })
  })

  test('gives way to an error', async () => {
    const notes = observe(createClient(), {
      queryFn: throwFailure,
      retry: false,
      placeholderData: 1,
    })
    await pass()
    expect(notes.result).toMatchObject({ data: undefined, status: 'error' })
  })

  test('keepPreviousData shows the last loaded key through any number of others', async () => {
    const queryFn = endpoint()
    const placeholderData = vi.fn(keepPreviousData)
    const page = (number: number) => ({ queryKey: ['page', number], queryFn, placeholderData })
    const table = observe(createClient(), page(1))
    const first = table.observer.getCurrentQuery()
    await queryFn.reply('one')
    table.observer.setOptions(page(2))
    table.observer.setOptions(page(3))
    expect(table.result).toMatchObject({ data: 'one', isPlaceholderData: true })
    expect(placeholderData).toHaveBeenLastCalledWith('one', first)
    await queryFn.reply('three', 1)
    expect(table.result.data).toBe('three')
  })
})

describe('a listener is called', () => {
  async function callsDuringRefetch(options: object, read?: (result: any) => unknown) {
    const { observer, listener, result } = observe(createClient(), {
      queryFn: () => 1,
      initialData: 1,
      staleTime: Infinity,
      ...options,
    })
    read?.(observer.trackResult(result))
    await observer.refetch()
    return listener.mock.calls.length
  }

  test('only for the fields that were read', async () => {
    expect(await callsDuringRefetch({}, (result) => result.data)).toBe(0)
    expect(await callsDuringRefetch({}, (result) => result.isFetching)).toBe(2)
  })

  test('for the fields that notifyOnChangeProps names', async () => {
    expect(await callsDuringRefetch({ notifyOnChangeProps: ['data'] })).toBe(0)
    expect(await callsDuringRefetch({ notifyOnChangeProps: () => ['isFetching'] })).toBe(2)
    expect(await callsDuringRefetch({ notifyOnChangeProps: 'all' }, (result) => result.data)).toBe(
      2,
    )
  })

  test('for an error that is to be thrown, though it was not read', async () => {
    expect(
      await callsDuringRefetch(
        { queryFn: throwFailure, retry: false, throwOnError: true },
        (result) => result.data,
      ),
    ).toBe(1)
  })
})

test('getOptimisticResult foresees the fetch of a mount, without starting it', () => {
  const client = createClient()
  const queryFn = endpoint()
  const options = client.defaultQueryOptions({
    queryKey,
    queryFn,
    _optimisticResults: 'optimistic',
  })
  const observer = new QueryObserver(client, options)
  expect(observer.getOptimisticResult(options).isLoading).toBe(true)
  expect(
    observer.getOptimisticResult({ ...options, _optimisticResults: 'isRestoring' }).fetchStatus,
  ).toBe('idle')
  expect(queryFn).not.toHaveBeenCalled()
})

test('fetchOptimistic loads another key, and leaves the observer where it is', async () => {
  const { observer } = observe(createClient(), { enabled: false })
  expect(await observer.fetchOptimistic({ queryKey: ['other'], queryFn: () => 1 })).toMatchObject({
    data: 1,
  })
  expect(observer.getCurrentQuery().queryKey).toEqual(queryKey)
})

test('a render in which nothing changed gets the same result, and the same proxy', () => {
  const client = createClient()
  const options = () =>
    client.defaultQueryOptions({ queryKey: ['notes'], initialData: 1, enabled: false })
  const observer = new QueryObserver(client, options())
  const render = () => observer.trackResult(observer.getOptimisticResult(options()))
  const first = render()
  expect(render()).toBe(first)
  client.setQueryData(queryKey, 2)
  expect(render().data).toBe(2)
})
