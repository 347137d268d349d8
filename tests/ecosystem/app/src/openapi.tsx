import { eventually, stage } from './support/stage.js'
import { expectTypeOf } from 'expect-type'
import { test, type TestContext } from 'node:test'
import createFetchClient from 'openapi-fetch'
import createClient from 'openapi-react-query'
import { pagedTitles, restApi, titlesOf, type Note, type Page } from './support/notes.js'
import type { Paths } from './support/openapi-paths.js'

async function setUp(context: TestContext) {
  const { url, ...rest } = await stage(context, restApi())
  return { api: createClient(createFetchClient<Paths>({ baseUrl: url })), ...rest }
}

test('a mutation invalidates a route', async (context) => {
  const { api, queryClient, mount } = await setUp(context)
  const onSuccess = () => queryClient.invalidateQueries(api.queryOptions('get', '/notes'))
  const { result } = mount(() => ({
    list: api.useQuery('get', '/notes').data,
    add: api.useMutation('post', '/notes', { onSuccess }),
  }))
  expectTypeOf(result.current.list).toEqualTypeOf<Note[] | undefined>()
  expectTypeOf(result.current.add.data).toEqualTypeOf<Note | undefined>()
  await eventually(() => result.current.list?.length, 3)
  result.current.add.mutate({ body: { title: 'Seas' } })
  await eventually(() => titlesOf(result.current.list), ['Tides', 'Rivers', 'Lakes', 'Seas'])
})

test('an error is the typed body of the reply', async (context) => {
  const { api, mount } = await setUp(context)
  const params = { path: { id: 9 } }
  const { result } = mount(() => api.useQuery('get', '/notes/{id}', { params }).error)
  expectTypeOf(result.current).toEqualTypeOf<{ reason: string } | null>()
  await eventually(() => result.current, { reason: 'No such note' })
})

test('a suspending query selects from its data', async (context) => {
  const { api, mount } = await setUp(context)
  const params = { path: { id: 2 } }
  const { result } = mount(
    () =>
      api.useSuspenseQuery('get', '/notes/{id}', { params }, { select: (note) => note.title }).data,
  )
  expectTypeOf(result.current).toEqualTypeOf<string>()
  await eventually(() => result.current, 'Rivers')
})

test('an infinite query pages by cursor', async (context) => {
  const { api, mount } = await setUp(context)
  const { result } = mount(() =>
    api.useInfiniteQuery(
      'get',
      '/pages',
      {},
      { initialPageParam: 0, getNextPageParam: (page) => page.next },
    ),
  )
  expectTypeOf(result.current.data?.pages).toEqualTypeOf<Page[] | undefined>()
  await eventually(() => pagedTitles(result.current.data), ['Tides', 'Rivers'])
  void result.current.fetchNextPage()
  await eventually(() => pagedTitles(result.current.data), ['Tides', 'Rivers', 'Lakes'])
})
