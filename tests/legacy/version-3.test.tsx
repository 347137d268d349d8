import { after, Catch, pass } from '../../src/adapters/react/testing/stage.js'
import { comparedWith, load, pick } from './compare.js'

const same = comparedWith(load('react-query-3'))
const flags = (result) =>
  pick(result, 'status data isIdle isLoading isSuccess isError isFetching isRefetching isFetched')

const callStyles = {
  'key and function': (queryFn) => ['a', queryFn],
  'key, function and options': (queryFn) => [['a'], queryFn, { staleTime: 5 }],
  'key and options': (queryFn) => ['a', { queryFn }],
  object: (queryFn) => [{ queryKey: 'a', queryFn }],
}
for (const [style, argumentsFor] of Object.entries(callStyles)) {
  same(`useQuery by ${style}`, async ({ useQuery }, { client, query, failing, show }, log) => {
    const View = () => log(flags(useQuery(...argumentsFor(query('a').queryFn))))
    await show(<View />)
    await pass(20)
    failing.add('a')
    void client.invalidateQueries('a')
    await pass(20)
  })
}

same(
  'a disabled query is idle until it is refetched',
  async ({ useQuery }, { query, show }, log) => {
    let result
    const View = () => log(flags((result = useQuery('a', query('a').queryFn, { enabled: false }))))
    await show(<View />)
    await pass(20)
    const refetched = result.refetch()
    await pass(20)
    log(flags(await refetched))
  },
)

same('a string key is the array that holds it', async ({ useQuery }, { client, show }, log) => {
  const View = () => log(useQuery('a', ({ queryKey }) => queryKey).data)
  await show(<View />)
  await pass(5)
  log([client.getQueryData('a'), client.getQueryData(['a'])])
})

same('cacheTime and remove', async ({ useQuery }, { client, query, show }, log) => {
  let remove
  function View() {
    useQuery('a', query('a').queryFn, { cacheTime: 30 })
    useQuery('b', query('b').queryFn)
    remove = useQuery('c', query('c').queryFn).remove
    return null
  }
  client.setDefaultOptions({ queries: { cacheTime: 60 } })
  await show(<View />)
  await pass(20)
  await show(null)
  remove()
  for (const ms of [20, 20, 30]) {
    await pass(ms)
    log(client.getQueriesData([]).map(([, data]) => data))
  }
})

same('keepPreviousData and placeholderData', async ({ useQuery }, { query, show }, log) => {
  function View({ name }) {
    const options = {
      keepPreviousData: true,
      placeholderData: 'none',
      select: (text) => text.toUpperCase(),
    }
    return log(
      pick(
        useQuery(name, query(name).queryFn, options),
        'status data isFetching isPreviousData isPlaceholderData',
      ),
    )
  }
  for (const [name, ms] of [
    ['a', 20],
    ['b', 5],
    ['c', 20],
    ['a', 20],
  ]) {
    await show(<View name={name} />)
    await pass(ms)
  }
})

const callbacks = (log, label = '') => ({
  onSuccess: (data) => log(['success', label, data]),
  onError: (error) => log(['error', label, error.message]),
  onSettled: (data, error) => log(['settled', label, data, error?.message]),
})

same('callbacks run for each mounted hook', async ({ useQuery }, stage, log) => {
  const { client, query, failing, show } = stage
  function View({ label }) {
    useQuery('a', query('a').queryFn, { ...callbacks(log, label), select: (text) => `${text}!` })
    return null
  }
  await show([<View key={1} label="stale" />])
  await show([<View key={1} label="one" />, <View key={2} label="two" />])
  await pass(20)
  client.setQueryData('a', 'written')
  await pass(5)
  failing.add('a')
  void client.refetchQueries('a')
  await pass(20)
  void client.refetchQueries('a')
  await client.cancelQueries('a')
  await pass(20)
  void client.refetchQueries('a')
  await show(null)
  await pass(20)
})

same('callbacks from defaults', async ({ useQuery }, { client, query, show }, log) => {
  client.setQueryDefaults('a', { ...callbacks(log), queryFn: query('a').queryFn })
  const View = () => (useQuery('a'), null)
  await show(<View />)
  await pass(20)
})

same('suspense', async ({ useQuery }, { query, show, text }, log) => {
  const View = ({ enabled }) =>
    useQuery('a', query('a').queryFn, { suspense: true, enabled }).status
  for (const enabled of [false, true]) {
    await show(<View key={enabled} enabled={enabled} />)
    log(text())
    await pass(400)
    log(text())
  }
})

same('useErrorBoundary', async ({ useQuery }, { query, failing, show, text }, log) => {
  const View = () => useQuery('a', query('a').queryFn, { useErrorBoundary: true }).status
  failing.add('a')
  await show(
    <Catch>
      <View />
    </Catch>,
  )
  await pass(20)
  log(text())
})

same('refetchInterval and isDataEqual take data', async ({ useQuery }, { query, show }, log) => {
  function View() {
    const refetchInterval = (data) => (data === 'a3' ? false : 20)
    const isDataEqual = (_old, next) => next === 'a2'
    return log(useQuery('a', query('a').queryFn, { refetchInterval, isDataEqual }).data)
  }
  await show(<View />)
  await pass(100)
  await pass(100)
})

same('a first attempt is made offline', async (library, { query, show }, log) => {
  const View = () => log(flags(library.useQuery('a', query('a').queryFn)))
  library.onlineManager.setOnline(false)
  await show(<View />)
  await pass(20)
  library.onlineManager.setOnline(true)
})

same('useQueries', async ({ useQueries }, { query, show }, log) => {
  const View = () =>
    log(
      useQueries([
        { ...query('a'), queryKey: 'a' },
        { ...query('b'), enabled: false },
      ]).map(flags),
    )
  await show(<View />)
  await pass(20)
})

same('callbacks in useQueries', async ({ useQueries }, { query, failing, show }, log) => {
  const View = () => (
    useQueries(['a', 'b'].map((name) => ({ ...query(name), ...callbacks(log, name) }))),
    null
  )
  failing.add('b')
  await show(<View />)
  await pass(20)
})

const pageOptions = {
  getters: {
    getNextPageParam: (last) => (last < 2 ? last + 1 : undefined),
    getPreviousPageParam: (first) => (first > -1 ? first - 1 : undefined),
  },
  'no getters': {},
}
for (const [name, options] of Object.entries(pageOptions)) {
  same(`useInfiniteQuery with ${name}`, async ({ useInfiniteQuery }, { requests, show }, log) => {
    let result
    const loadPage = ({ pageParam = 0 }) => (requests.push(pageParam), after(10, pageParam))
    function View() {
      result = useInfiniteQuery('pages', loadPage, options)
      return log(
        pick(
          result,
          'status data hasNextPage hasPreviousPage isFetchingNextPage isFetchingPreviousPage',
        ),
      )
    }
    await show(<View />)
    const steps =
      name === 'getters'
        ? [
            () => result.fetchNextPage(),
            () => result.fetchPreviousPage(),
            () => result.refetch(),
            () => result.fetchNextPage({ pageParam: 7 }),
          ]
        : [() => result.fetchNextPage({ pageParam: 7 }), () => result.refetch()]
    for (const step of steps) {
      await pass(50)
      void step()
    }
    await pass(50)
  })
}

const mutationStyles = {
  function: (mutationFn, options) => [mutationFn, options],
  'key and function': (mutationFn, options) => ['save', mutationFn, options],
  object: (mutationFn, options) => [{ mutationKey: 'save', mutationFn, ...options }],
}
for (const [style, argumentsFor] of Object.entries(mutationStyles)) {
  same(`useMutation by ${style}`, async ({ useMutation }, { client, requests, show }, log) => {
    let result
    const save = (...args) => (requests.push(`${args.length} argument`), after(10, args[0]))
    const options = {
      onMutate: () => 'context',
      onSettled: (data, _error, _variables, context) => void requests.push([data, context]),
    }
    const View = () =>
      log(
        pick(
          (result = useMutation(...argumentsFor(save, options))),
          'status data isIdle isLoading isSuccess isError',
        ),
      )
    await show(<View />)
    for (const value of [1, new Error('refused')]) {
      result.mutate(value)
      await pass(5)
      requests.push(client.isMutating({ mutationKey: 'save' }))
      await pass(20)
    }
  })
}

same('useIsFetching by key', async ({ useIsFetching }, { client, query, show }, log) => {
  const View = () =>
    log([useIsFetching(), useIsFetching('a'), useIsFetching(['b'], { exact: true })])
  await show(<View />)
  void client.prefetchQuery('a', query('a', 5).queryFn)
  void client.prefetchQuery(['b', 1], query('b', 10).queryFn)
  await pass(20)
})

const filterCalls = [
  ['invalidateQueries', 'notes'],
  ['invalidateQueries', 'notes', { exact: true }],
  ['invalidateQueries', 'notes', { refetchActive: false }],
  ['invalidateQueries', 'notes', { refetchInactive: true }],
  ['invalidateQueries', { queryKey: 'notes', refetchActive: false, refetchInactive: true }],
  ['invalidateQueries', { inactive: true }],
  ['invalidateQueries'],
  ['refetchQueries', ['notes'], { active: true }],
  ['refetchQueries', { active: false }],
  ['refetchQueries', { active: false, inactive: false }],
  ['refetchQueries', 'notes', { fetching: false }],
  ['resetQueries', 'notes', { exact: true }],
  ['removeQueries', 'notes', { inactive: true }],
]
for (const [method, ...args] of filterCalls) {
  same(`${method}(${JSON.stringify(args).slice(1, -1)})`, async ({ useQuery }, stage, log) => {
    const { client, query, show } = stage
    const View = () => (useQuery('notes', query('shown').queryFn), null)
    void client.prefetchQuery(['notes', 1], query('cached').queryFn)
    void client.prefetchQuery('other', query('other').queryFn)
    await show(<View />)
    await pass(20)
    void client[method](...args)
    await pass(20)
    log(
      client
        .getQueryCache()
        .getAll()
        .map(({ state }) => [state.data, state.isInvalidated]),
    )
  })
}

same(
  'fetching and writing through the client',
  async ({ useQueryClient }, { query, show }, log) => {
    let client
    const View = () => ((client = useQueryClient()), null)
    await show(<View />)
    const fetched = Promise.all([
      client.fetchQuery('a', query('a').queryFn),
      client.fetchInfiniteQuery('pages', ({ pageParam = 5 }) => pageParam),
      client.executeMutation({ mutationFn: async (count) => count + 1, variables: 1 }),
    ])
    log(client.isFetching('a'))
    await pass(20)
    log(await fetched)
    log(await client.fetchQuery('a', query('a').queryFn, { staleTime: 1000 }))
    client.setQueryData(['b', 1], 1)
    client.setQueriesData('b', (count) => count + 1)
    log([
      client.getQueriesData('b'),
      client.getQueryData('b'),
      client.getQueryData('b', { exact: false }),
    ])
  },
)

const takingContext = {
  'a pattern': async ({ queryKey }, limit = 10) => `${queryKey} ${limit}`,
  'a name': async (context, limit = 10) => `${context.queryKey} ${limit}`,
  'a name that it takes apart': async (context, limit = 10) => {
    const { queryKey } = context
    return `${queryKey} ${limit}`
  },
}
for (const [name, load] of Object.entries(takingContext)) {
  same(`a function with a default and ${name} gets the context`, async (library, stage, log) => {
    const View = () => log(library.useQuery(['notes', 2], load).data)
    await stage.show(<View />)
    await pass(20)
  })
}
