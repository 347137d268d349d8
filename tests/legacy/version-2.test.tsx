import { after, pass } from '../../src/adapters/react/testing/stage.js'
import { comparedWith, load, pick } from './compare.js'

const real = load('react-query-2')

// The one thing that an app on version 2 has to change is its provider.
const same = comparedWith({
  ...real,
  QueryClient: function ({ defaultOptions }) {
    return new real.QueryCache({ defaultConfig: defaultOptions })
  },
  QueryClientProvider: ({ client, children }) => (
    <real.ReactQueryCacheProvider queryCache={client}>{children}</real.ReactQueryCacheProvider>
  ),
})

const callStyles = {
  position: (queryKey, queryFn, config) => [queryKey, queryFn, config],
  object: (queryKey, queryFn, config) => [{ queryKey, queryFn, config }],
}
for (const [style, argumentsFor] of Object.entries(callStyles)) {
  same(`usePaginatedQuery by ${style}`, async ({ usePaginatedQuery }, { requests, show }, log) => {
    const loadPage = (...parts) => (requests.push(parts), after(10, `page ${parts[1]}`))
    function View({ page }) {
      const result = usePaginatedQuery(
        ...argumentsFor(['notes', page], loadPage, { staleTime: 1000 }),
      )
      return log(pick(result, 'status resolvedData latestData isFetching isLoading'))
    }
    for (const page of [1, 2, 1]) {
      await show(<View page={page} />)
      await pass(20)
    }
  })
}

same(
  'usePaginatedQuery waits while enabled is undefined',
  async ({ usePaginatedQuery }, stage, log) => {
    function View({ user }) {
      const result = usePaginatedQuery('notes', (key) => after(10, key), { enabled: user })
      return log(pick(result, 'status resolvedData isIdle'))
    }
    for (const user of [undefined, { id: 1 }]) {
      await stage.show(<View user={user} />)
      await pass(20)
    }
  },
)

same(
  "useQuery passes the key's parts",
  async ({ useQuery, useQueryCache }, { requests, show }, log) => {
    let cache
    function View() {
      cache = useQueryCache()
      const loadNote = (key, id) => (requests.push([key, id]), after(10, id))
      return log(pick(useQuery(['note', 7], loadNote), 'status data isFetching'))
    }
    await show(<View />)
    await pass(20)
    void cache.invalidateQueries('note')
    await pass(20)
  },
)

same('useMutation gives a pair', async ({ useMutation }, { requests, show }, log) => {
  let save
  function View() {
    const [mutate, state] = useMutation((value) => after(10, value))
    save = mutate
    return log(pick(state, 'status isLoading isError'))
  }
  await show(<View />)
  for (const args of [[1], [new Error('quiet')], [new Error('loud'), { throwOnError: true }]]) {
    const outcome = save(...args).catch((error) => error.message)
    await pass(20)
    requests.push(await outcome)
  }
})

same(
  'useInfiniteQuery with getFetchMore',
  async ({ useInfiniteQuery }, { requests, show }, log) => {
    let result
    const loadPage = (key, page = 0) => (requests.push([key, page]), after(10, page))
    function View() {
      result = useInfiniteQuery('pages', loadPage, { getFetchMore: (last) => last < 1 && last + 1 })
      return log(pick(result, 'status data canFetchMore isFetchingMore'))
    }
    await show(<View />)
    await pass(20)
    void result.fetchMore()
    await pass(20)
  },
)

const withDefaults = {
  'an arrow': async (key, page = 0) => `${key} ${page}`,
  'a function': function load(key, page = 0, size = 10) {
    return Promise.resolve(`${key} ${page} ${size}`)
  },
  'two defaults': async (key = 'none', page = 0) => `${key} ${page}`,
  'a rest parameter': async (key, ...parts) => `${key} ${parts}`,
  'code compiled to ES5': function (key) {
    var page = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : 0
    return Promise.resolve(`${key} ${page}`)
  },
}
for (const [name, load] of Object.entries(withDefaults)) {
  same(`useQuery passes the key's parts to ${name}`, async ({ useQuery }, { show }, log) => {
    const View = () => log(useQuery(['notes', 2], load).data)
    await show(<View />)
    await pass(20)
  })
}
