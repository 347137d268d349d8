import * as freshet from 'freshet-query/react'
import { act, renderHook } from '@testing-library/react'
import {
  defaultScheduler,
  notifyManager,
  QueryClient,
  QueryClientProvider,
  skipToken,
  useInfiniteQuery,
  useIsFetching,
  useMutation,
  useQueries,
  useQuery,
  useQueryErrorResetBoundary,
  useSuspenseQueries,
  useSuspenseQuery,
} from 'freshet-query/react'
import { Activity, Profiler, startTransition, StrictMode, useLayoutEffect, useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { after, Catch, createStage, pass, silenceErrors, isPreact } from '../testing/stage.js'

const readers = {
  useQuery: (options) => useQuery(options).data,
  useQueries: (options) => useQueries({ queries: [options] })[0].data,
  'useQueries with combine': (options) =>
    useQueries({ queries: [options], combine: ([first]) => first.data }),
  useSuspenseQuery: (options) => useSuspenseQuery(options).data,
  useSuspenseQueries: (options) => useSuspenseQueries({ queries: [options] })[0].data,
}

describe.each(Object.entries(readers))('%s', (_name, useData) => {
  const View = ({ options }) => <p>{useData({ staleTime: Infinity, ...options })}</p>

  test("shows the data of the provider's new client, and lets go of the old", async () => {
    const { client, query, show, text } = createStage()
    const other = new QueryClient()
    client.setQueryData(['a'], 'first')
    other.setQueryData(['a'], 'second')
    await show(<View options={query('a')} />)
    await show(<View options={query('a')} />, other)
    expect(text()).toBe('second')
    other.setQueryData(['a'], 'third')
    await pass(5)
    expect(text()).toBe('third')
    expect(client.getQueryCache().findAll({ type: 'active' })).toEqual([])
  })

  test('sees a write made between its render and its subscription', async () => {
    const { client, query, show, text } = createStage()
    function Writer() {
      useLayoutEffect(() => void client.setQueryData(['a'], 'late'), [])
      return null
    }
    client.setQueryData(['a'], 'early')
    await show(
      <>
        <Writer />
        <View options={query('a')} />
      </>,
    )
    await pass(5)
    expect(text()).toBe('late')
  })

  test.skipIf(isPreact)('renders once for separate writes to the rows of a list', async () => {
    const { client, query, show, text } = createStage()
    const names = ['a', 'b', 'c']
    const onRender = vi.fn()
    for (const name of names) client.setQueryData([name], 'old')
    await show(
      <Profiler id="list" onRender={onRender}>
        {names.map((name) => (
          <View key={name} options={query(name)} />
        ))}
      </Profiler>,
    )
    onRender.mockClear()
    // As in a browser, React gets to render between any two turns.
    const turns: Array<() => void> = []
    notifyManager.setScheduler((turn) => turns.push(turn))
    for (const name of names) client.setQueryData([name], name)
    notifyManager.setScheduler(defaultScheduler)
    for (const turn of turns) await act(async () => turn())
    expect([text(), onRender.mock.calls.length]).toEqual(['abc', 1])
  })

  test('refetches with the function of the latest render', async () => {
    const { client, show, text } = createStage()
    client.setQueryData(['a'], 'cached')
    for (const reply of ['old', 'new']) {
      await show(<View options={{ queryKey: ['a'], queryFn: () => reply }} />)
    }
    void client.refetchQueries()
    await pass(5)
    expect(text()).toBe('new')
  })

  test.skipIf(isPreact)(
    'keeps following the key on screen while a transition to another never ends',
    async () => {
      const { client, show, text } = createStage()
      const never = new Promise(() => {})
      let move
      function Stall({ name }) {
        if (name === 'b') throw never
        return null
      }
      function App() {
        const [name, setName] = useState('a')
        move = () => startTransition(() => setName('b'))
        return (
          <>
            <View options={{ queryKey: [name], queryFn: () => `${name} refetched` }} />
            <Stall name={name} />
          </>
        )
      }
      client.setQueryData(['a'], 'a cached')
      client.setQueryData(['b'], 'b cached')
      await show(<App />)
      await act(async () => move())
      void client.refetchQueries({ type: 'active' })
      await pass(5)
      expect(text()).toBe('a refetched')
      // The same value that the abandoned render saw is news to the screen.
      client.setQueryData(['a'], 'b cached')
      await pass(5)
      expect(text()).toBe('b cached')
    },
  )

  test.runIf(Activity)('catches up when a hidden Activity shows again', async () => {
    const { client, query, show, text } = createStage()
    const view = <View options={query('a')} />
    for (const mode of ['visible', 'hidden', 'visible'] as const) {
      client.setQueryData(['a'], (count = 0) => Number(count) + 1)
      await pass(5)
      await show(<Activity mode={mode}>{view}</Activity>)
    }
    await pass(5)
    expect(text()).toBe('3')
  })

  test('makes one request in StrictMode, and leaves no observer', async () => {
    const { client, query, requests, show, text } = createStage()
    await show(
      <StrictMode>
        <View options={query('a')} />
      </StrictMode>,
    )
    await pass(400)
    expect([text(), requests]).toEqual(['a1', ['a']])
    await show(null)
    expect(client.getQueryCache().getAll()[0]!.getObserversCount()).toBe(0)
  })
})

test('results take the fields that other packages assign to them', async () => {
  const client = new QueryClient()
  const options = { queryKey: ['a'], queryFn: () => 1 }
  const paged = {
    queryKey: ['b'],
    queryFn: () => 1,
    initialPageParam: 0,
    getNextPageParam: () => 1,
  }
  const { result } = renderHook(() =>
    [
      useQuery(options, client),
      useInfiniteQuery(paged, client),
      useMutation({}, client),
      ...useQueries({ queries: [options] }, client),
    ].map((each) => Object.assign(each, { trpc: 'path' })),
  )
  await pass(5)
  expect(result.current.map(({ trpc }) => trpc)).toEqual(Array(4).fill('path'))
  expect(result.current[0]).toMatchObject({ data: 1 })
})

test('a render that changes nothing gives the same results', async () => {
  const client = new QueryClient()
  const { result, rerender } = renderHook(() => {
    const options = { queryKey: ['a'], queryFn: () => [1], select: (data) => [...data] }
    const { mutate } = useMutation({ mutationFn: async () => {} }, client)
    return [useQuery(options, client), useQueries({ queries: [options] }, client), mutate]
  })
  await pass(5)
  const before = result.current
  rerender()
  result.current.forEach((each, index) => expect(each).toBe(before[index]))
})

test('combine runs a few times however many queries load together', async () => {
  const { query, show, text } = createStage()
  let runs = 0
  const queries = Array.from({ length: 200 }, (_, index) => query(`q${index}`))
  const View = () =>
    useQueries({ queries, combine: (all) => (runs++, all.filter(({ data }) => data).length) })
  await show(<View />)
  await pass(20)
  expect(text()).toBe('200')
  expect(runs).toBeLessThan(8)
})

test('a fetch that starts during a render updates others without a warning', async () => {
  const errors = silenceErrors()
  const { query, show, text } = createStage()
  const Count = () => useIsFetching()
  const View = () => useSuspenseQuery(query('a')).data
  await show([<Count key="count" />])
  await show([<Count key="count" />, <View key="view" />])
  await pass(400)
  expect(text()).toBe('0a1')
  expect(errors).not.toHaveBeenCalled()
})

test("a reset lasts through other components' renders, until the retry", async () => {
  silenceErrors()
  const { client, query, failing, show, text, click } = createStage()
  let boundary
  function Other() {
    boundary = useQueryErrorResetBoundary()
    return useQuery(query('other')).data
  }
  const View = () => useQuery({ ...query('a'), throwOnError: true }).data
  failing.add('a')
  await show(
    <>
      <Other />
      <Catch>
        <View />
      </Catch>
    </>,
  )
  await pass(20)
  failing.clear()
  boundary.reset()
  client.setQueryData(['other'], '')
  await pass(5)
  await click()
  await pass(20)
  expect(text()).toBe('a2')
})

describe('useMutation', () => {
  test('shows a call made before it has subscribed', async () => {
    const { show, text } = createStage()
    function View() {
      const { mutate, status } = useMutation({ mutationFn: () => after(10, 1) })
      useLayoutEffect(() => mutate(), [mutate])
      return status
    }
    await show(<View />)
    await pass(2)
    expect(text()).toBe('pending')
  })

  test("runs on the provider's new client", async () => {
    const { client, show, click } = createStage()
    const other = new QueryClient()
    function View() {
      const { mutate } = useMutation({ mutationFn: () => after(10, 1) })
      return <button onClick={() => mutate()} />
    }
    await show(<View />)
    await show(<View />, other)
    await click()
    expect([client.isMutating(), other.isMutating()]).toEqual([0, 1])
  })

  test('throws to a boundary when asked to', async () => {
    silenceErrors()
    const { show, text, click } = createStage()
    function View() {
      const { mutate } = useMutation({
        mutationFn: () => after(1, new Error('refusal')),
        throwOnError: true,
      })
      return <button onClick={() => mutate()} />
    }
    await show(
      <Catch>
        <View />
      </Catch>,
    )
    await click()
    await pass(5)
    expect(text()).toBe('caught refusal')
  })
})

describe('a call that cannot work says what to change', () => {
  const wrapper = (props) => <QueryClientProvider client={new QueryClient()} {...props} />
  test.each([
    ['useQuery by position', () => useQuery(['a'] as never), /one options object.*react\/legacy/],
    ['useQuery with nothing', () => useQuery(undefined!), /one options object/],
    [
      'useMutation by position',
      () => useMutation((() => {}) as never, {} as never),
      /one options object.*react\/legacy/,
    ],
    [
      'useQueries with an array',
      () => useQueries([] as never),
      /queries: \[first, second\].*react\/legacy/,
    ],
  ])('%s', (_name, useHook, message) => {
    silenceErrors()
    expect(() => renderHook(useHook, { wrapper })).toThrow(message)
  })

  test('no provider', () => {
    silenceErrors()
    expect(() => renderHook(() => useQuery({ queryKey: ['a'] }))).toThrow(
      /No QueryClient set.*<QueryClientProvider/,
    )
  })

  test('skipToken under suspense', async () => {
    const errors = silenceErrors()
    const options = { queryKey: ['a'], queryFn: skipToken as never, initialData: 1 }
    renderHook(() => useSuspenseQuery(options), { wrapper })
    expect(String(errors.mock.calls)).toMatch(/cannot be skipped.*Use useQuery/)
  })
})

test.each(
  Object.entries({
    'useQuery(key)': () => freshet.useQuery('a'),
    'useQuery(key, fn)': () => freshet.useQuery(['a'], () => 1),
    'useInfiniteQuery(key, fn)': () => freshet.useInfiniteQuery(['a'], () => 1),
    'useSuspenseQuery(key, fn)': () => freshet.useSuspenseQuery(['a'], () => 1),
    'useMutation(fn, options)': () => freshet.useMutation(() => 1, { retry: 1 }),
    'useIsFetching(key, filters)': () => freshet.useIsFetching(['a'], { exact: true }),
  }),
)('%s says what to write', async (_call, View) => {
  silenceErrors()
  const { show, text } = createStage()
  await show(
    <Catch>
      <View />
    </Catch>,
  )
  expect(text()).toMatch(/one options object.*freshet-query\/react\/legacy/)
})

test('a key that is no array loads, with a warning', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { query, show, text } = createStage()
  const View = () => useQuery({ ...query('a'), queryKey: 'todos' }).data
  await show(<View />)
  await pass(20)
  expect(text()).toBe('a1')
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("['todos']"))
})
