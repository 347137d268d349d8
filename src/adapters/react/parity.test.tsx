import * as peer from '@tanstack/react-query'
import * as freshet from 'freshet-query/react'
import { StrictMode, Suspense, useEffect, useState, useTransition } from 'react'
import { act, cleanup } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { after, Catch, createStage, pass, silenceErrors } from './testing/stage.js'

type Scenario = (
  library: typeof freshet,
  stage: ReturnType<typeof createStage>,
  log: (entry: unknown) => null,
) => Promise<void>

/** Plays a scenario on both libraries. They must log the same renders and make the same requests. */
function same(name: string, scenario: Scenario) {
  async function play(library) {
    const stage = createStage(library)
    const entries: unknown[] = []
    await scenario(library, stage, (entry) => (entries.push(entry), null))
    const record = { entries, requests: [...stage.requests], text: stage.text() }
    cleanup()
    stage.client.clear()
    return record
  }
  test(name, async () => {
    const expected = await play(peer)
    expect(expected.entries).not.toEqual([])
    expect(await play(freshet)).toEqual(expected)
  })
}

const summary = ({ status, fetchStatus, data }) =>
  `${status} ${fetchStatus} ${JSON.stringify(data)}`

test('exports every value that the peer exports', () => {
  expect(Object.keys(freshet)).toEqual(expect.arrayContaining(Object.keys(peer)))
})

same('a first load and a refetch', async ({ useQuery }, { client, query, show }, log) => {
  const View = () => log(summary(useQuery(query('a'))))
  await show(<View />)
  await pass(20)
  void client.invalidateQueries()
  await pass(20)
})

same('every field of a result', async ({ useQuery }, { client, query, failing, show }, log) => {
  function View() {
    const { refetch, dataUpdatedAt, errorUpdatedAt, ...fields } = useQuery(query('a'))
    return log(fields)
  }
  await show(<View />)
  await pass(20)
  failing.add('a')
  void client.refetchQueries()
  await pass(20)
})

same('renders only for the fields that were read', async ({ useQuery }, { client, show }, log) => {
  const View = () => log(useQuery({ queryKey: ['a'], queryFn: () => after(10, [1]) }).data)
  await show(<View />)
  await pass(20)
  void client.invalidateQueries()
  await pass(20)
  client.setQueryData(['a'], [2])
  client.setQueryData(['a'], [3])
  await pass(5)
})

same('notifyOnChangeProps', async ({ useQuery }, { client, query, show }, log) => {
  const View = ({ props }) => log(summary(useQuery({ ...query('a'), notifyOnChangeProps: props })))
  for (const props of [['data'], 'all', []]) {
    await show(<View props={props} />)
    await pass(20)
    void client.invalidateQueries()
    await pass(30)
  }
})

same('a change of key, keeping previous data', async (library, { query, show }, log) => {
  function View({ name }) {
    const result = library.useQuery({ ...query(name), placeholderData: library.keepPreviousData })
    return log([summary(result), result.isPlaceholderData, result.isFetchedAfterMount])
  }
  for (const name of ['a', 'b', 'a']) {
    await show(<View name={name} />)
    await pass(20)
  }
})

same('enabling and subscribing', async ({ useQuery }, { client, query, show }, log) => {
  const View = (props) => log(summary(useQuery({ ...query('a'), ...props })))
  for (const props of [{ enabled: false }, { enabled: true }, { subscribed: false }, {}]) {
    await show(<View {...props} />)
    await pass(20)
    client.setQueryData(['a'], JSON.stringify(props))
    await pass(5)
  }
})

same('an inline select that reads props', async ({ useQuery }, { client, query, show }, log) => {
  const View = ({ at }) => log(useQuery({ ...query('a'), select: (text) => [text[at]] }).data)
  await show(<View at={0} />)
  await pass(20)
  client.setQueryData(['a'], 'ax')
  await pass(5)
  await show(<View at={1} />)
  client.setQueryData(['a'], 'ay')
  await pass(5)
})

same('a result that goes stale, and polling', async ({ useQuery }, { query, show }, log) => {
  function View() {
    const { data, isStale } = useQuery({ ...query('a'), staleTime: 20, refetchInterval: 50 })
    return log([data, isStale])
  }
  await show(<View />)
  await pass(100)
})

same('StrictMode', async ({ useQuery }, { query, show }, log) => {
  const View = () => log(summary(useQuery(query('a'))))
  await show(
    <StrictMode>
      <View />
    </StrictMode>,
  )
  await pass(20)
})

same('restoring', async ({ useQuery, IsRestoringProvider }, { query, show }, log) => {
  const View = () => log(summary(useQuery(query('a'))))
  for (const value of [true, false]) {
    await show(
      <IsRestoringProvider value={value}>
        <View />
      </IsRestoringProvider>,
    )
    await pass(20)
  }
})

same('pages', async ({ useInfiniteQuery }, { show, click }, log) => {
  function View() {
    const result = useInfiniteQuery({
      queryKey: ['pages'],
      queryFn: ({ pageParam }) => after(10, pageParam),
      initialPageParam: 0,
      getNextPageParam: (last) => (last < 1 ? last + 1 : null),
    })
    log([summary(result), result.hasNextPage, result.isFetchingNextPage])
    return <button onClick={() => result.fetchNextPage()} />
  }
  await show(<View />)
  await pass(20)
  await click()
  await pass(20)
})

same('a list that changes length', async ({ useQueries }, { query, show }, log) => {
  const View = ({ names }) =>
    log(
      useQueries({ queries: [...names].map((name, at) => query(name, 10 + at * 3)) }).map(summary),
    )
  for (const names of ['', 'ab', 'bca', 'c']) {
    await show(<View names={names} />)
    await pass(20)
  }
})

same('combine', async ({ useQueries }, { client, query, show }, log) => {
  const queries = [query('a', 5), query('b', 10)]
  const View = () =>
    log(useQueries({ queries, combine: (all) => ({ done: all.every(({ data }) => data) }) }))
  await show(<View />)
  await pass(20)
  void client.invalidateQueries()
  await pass(20)
})

same('suspense', async ({ useSuspenseQuery }, { client, query, failing, show, text }, log) => {
  const View = ({ name }) => log(summary(useSuspenseQuery({ ...query(name), gcTime: 0 })))
  for (const name of ['a', 'b']) {
    await show(<View name={name} />)
    log(text())
    await pass(400)
  }
  failing.add('b')
  void client.invalidateQueries()
  await pass(20)
})

same(
  'the shortest times under suspense',
  async ({ useSuspenseQuery }, { client, query, show }, log) => {
    function View() {
      useSuspenseQuery({ ...query('a'), gcTime: 5, staleTime: 5 })
      return null
    }
    await show(<View />)
    await pass(400)
    const { staleTime, gcTime } = client.getQueryCache().getAll()[0].observers[0].options
    log([staleTime, gcTime])
  },
)

same('a suspending list', async ({ useSuspenseQueries }, { query, show, requests }, log) => {
  const queries = [query('a', 5), query('b', 10)]
  const View = () =>
    log(useSuspenseQueries({ queries, combine: (all) => all.map(({ data }) => data.length) }))
  await show(<View />)
  log([...requests])
  await pass(400)
})

same('a transition', async ({ useSuspenseQuery }, { query, show, text, click }, log) => {
  function View() {
    const [name, setName] = useState('a')
    const [isPending, start] = useTransition()
    const { data } = useSuspenseQuery(query(name))
    return <button onClick={() => start(() => setName('b'))}>{`${data} ${isPending}`}</button>
  }
  await show(<View />)
  await pass(400)
  await click()
  log(text())
  await pass(400)
})

const throwingHooks = {
  useQuery: (library, query) => library.useQuery({ ...query, throwOnError: true }),
  'useQuery with a function': (library, query) =>
    library.useQuery({ ...query, throwOnError: (error) => error.message === 'no a' }),
  useQueries: (library, query) =>
    library.useQueries({ queries: [{ ...query, throwOnError: true }] })[0],
  useSuspenseQuery: (library, query) => library.useSuspenseQuery(query),
  useSuspenseQueries: (library, query) => library.useSuspenseQueries({ queries: [query] })[0],
}

for (const [name, useHook] of Object.entries(throwingHooks)) {
  same(`${name} tries again only after a reset`, async (library, stage, log) => {
    silenceErrors()
    let resets = false
    const View = () => <p>{summary(useHook(library, stage.query('a')))}</p>
    async function retry() {
      await stage.click()
      await pass(400)
      log([stage.text(), stage.requests.length])
    }
    stage.failing.add('a')
    await stage.show(
      <library.QueryErrorResetBoundary>
        {({ reset }) => (
          <Catch onRetry={() => resets && reset()}>
            <Suspense fallback="waiting">
              <View />
            </Suspense>
          </Catch>
        )}
      </library.QueryErrorResetBoundary>,
    )
    await pass(400)
    await retry()
    resets = true
    await retry()
    stage.failing.clear()
    await retry()
  })
}

same('an error that is not thrown is retried on mount', async ({ useQuery }, stage, log) => {
  const View = () => log(summary(useQuery({ ...stage.query('a'), throwOnError: () => false })))
  stage.failing.add('a')
  for (const key of [1, 2]) {
    await stage.show(<View key={key} />)
    await pass(20)
  }
})

same('prefetching', async ({ usePrefetchQuery, usePrefetchInfiniteQuery }, stage, log) => {
  function View() {
    usePrefetchQuery(stage.query('a'))
    usePrefetchInfiniteQuery({
      ...stage.query('b'),
      initialPageParam: 0,
      getNextPageParam: () => 1,
      pages: 2,
    })
    return log([...stage.requests])
  }
  stage.failing.add('a')
  await stage.show(<View />)
  await pass(30)
  await stage.show(<View />)
})

same('counting fetches', async ({ useIsFetching }, { client, query, show }, log) => {
  const View = () => log([useIsFetching(), useIsFetching({ queryKey: ['b'] })])
  await show(<View />)
  void client.prefetchQuery(query('a', 5))
  void client.prefetchQuery(query('b', 10))
  await pass(20)
})

same('a mutation, its failure and its reset', async (library, { show, click }, log) => {
  let mutation
  function View({ label }) {
    mutation = library.useMutation({
      mutationFn: (value) => after(10, value),
      onSettled: () => log(`settled ${label}`),
    })
    const { submittedAt, mutate, mutateAsync, reset, ...fields } = mutation
    log(fields)
    return <button onClick={() => mutate(1, { onSuccess: (data) => log(`got ${data}`) })} />
  }
  await show(<View label="first" />)
  await click()
  await show(<View label="second" />)
  await pass(20)
  mutation.mutate(new Error('refused'))
  await pass(20)
  act(() => mutation.reset())
  await pass(5)
})

same('mutations seen from elsewhere', async (library, { client, show }, log) => {
  const View = () =>
    log([
      library.useIsMutating(),
      library.useMutationState({
        filters: { status: 'success' },
        select: ({ state }) => state.data,
      }),
    ])
  await show(<View />)
  for (const ms of [5, 10]) {
    void new library.MutationObserver(client, { mutationFn: () => after(ms, ms) }).mutate()
  }
  await pass(20)
})

const plainHooks = {
  useQuery: (library, options) => library.useQuery(options),
  useQueries: (library, options) => library.useQueries({ queries: [options] })[0],
  useInfiniteQuery: (library, options) =>
    library.useInfiniteQuery({ ...options, initialPageParam: 0, getNextPageParam: () => null }),
}
const besideSuspense = [
  {},
  { throwOnError: false },
  { throwOnError: () => false },
  { gcTime: 0, staleTime: () => 0 },
  { placeholderData: { pages: [], pageParams: [] } },
  { enabled: false },
]

for (const [name, useHook] of Object.entries(plainHooks)) {
  for (const [index, options] of besideSuspense.entries()) {
    for (const fails of [false, true]) {
      const title = `${name} with suspense: true and ${Object.keys(options)}, failing: ${fails} (${index})`
      same(title, async (library, stage, log) => {
        silenceErrors()
        const isDefault = index % 2 === 0
        if (isDefault) stage.client.setQueryDefaults(['a'], { suspense: true })
        if (fails) stage.failing.add('a')
        const given = { ...stage.query('a'), ...options, ...(!isDefault && { suspense: true }) }
        const View = () => summary(useHook(library, given))
        await stage.show(
          <Catch>
            <View />
          </Catch>,
        )
        log(stage.text())
        await pass(400)
        log(stage.text())
        stage.failing.add('a')
        void stage.client.invalidateQueries()
        await pass(20)
      })
    }
  }
}

same('the arguments of throwOnError', async (library, { query, failing, show }, log) => {
  const throwOnError = (name) =>
    function (...args) {
      const call = `${name} ${typeof this} ${args.map((arg) => arg?.message ?? arg?.queryHash)}`
      calls.add(call)
      return false
    }
  const calls = new Set()
  function View() {
    library.useQuery({ ...query('a'), throwOnError: throwOnError('query') })
    library.useQueries({ queries: [{ ...query('a'), throwOnError: throwOnError('list') }] })
    const { mutate } = library.useMutation({
      mutationFn: () => after(1, new Error('refused')),
      throwOnError: throwOnError('mutation'),
    })
    useEffect(() => mutate(), [])
    return null
  }
  failing.add('a')
  await show(<View />)
  await pass(20)
  log([...calls].sort())
})

same('the `this` of select in useMutationState', async (library, { client, show }, log) => {
  const options = {
    label: 'mine',
    select(...args) {
      return [this?.label, args.length]
    },
  }
  const View = () => log(library.useMutationState(options))
  void new library.MutationObserver(client, { mutationFn: () => after(1, 1) }).mutate()
  await show(<View />)
})

same('a render waits behind a timer set before its write', async (library, stage, log) => {
  const View = ({ name }) => library.useQuery({ ...stage.query(name), enabled: false }).data ?? '-'
  await stage.show(['a', 'b'].map((name) => <View key={name} name={name} />))
  library.notifyManager.setNotifyFunction((notify) => act(notify))
  stage.client.setQueryData(['a'], 'a')
  await Promise.resolve()
  setTimeout(() => log(stage.text()))
  stage.client.setQueryData(['b'], 'b')
  vi.advanceTimersByTime(0)
  library.notifyManager.setNotifyFunction((notify) => notify())
})

for (const [name, useHook] of Object.entries(plainHooks).slice(0, 2)) {
  same(`${name} outlives a dropped timer`, async (library, { client, query, show, text }, log) => {
    const View = () => useHook(library, { ...query('a'), enabled: false }).data
    await show(<View />)
    client.setQueryData(['a'], 'lost')
    vi.useRealTimers()
    vi.useFakeTimers()
    client.setQueryData(['a'], 'shown')
    await pass(1)
    log(text())
  })
}

for (const name of ['useQuery', 'useInfiniteQuery']) {
  same(`${name} joins a fetch that has failed once`, async (library, stage, log) => {
    const options = { ...stage.query('a'), retry: 1, retryDelay: 50 }
    const View = () => plainHooks[name](library, options).failureCount
    stage.failing.add('a')
    await stage.show([<View key="first" />])
    await pass(20)
    await stage.show([<View key="first" />, <View key="second" />])
    await pass(2)
    log(stage.text())
  })
}

same('unsubscribing shows that the fetch was cancelled', async ({ useQuery }, stage, log) => {
  const options = { queryKey: ['a'], queryFn: ({ signal }) => after(50, signal.aborted) }
  const View = ({ subscribed }) => summary(useQuery({ ...options, subscribed }))
  for (const subscribed of [true, false]) {
    await stage.show(<View subscribed={subscribed} />)
    await pass(5)
    log(stage.text())
  }
})

same('an unsubscribed list whose select is never equal', async ({ useQueries }, stage, log) => {
  stage.client.setQueryData(['a'], 0)
  function View() {
    const queries = [{ ...stage.query('a'), select: (time) => new Date(time) }]
    return log(useQueries({ queries, subscribed: false })[0].data)
  }
  await stage.show(<View />)
  await pass(5)
})
