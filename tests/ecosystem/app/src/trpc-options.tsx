import { eventually, stage } from './support/stage.js'
import { skipToken, useInfiniteQuery, useMutation, useQueries } from '@tanstack/react-query'
import { useQuery, useSuspenseQuery } from '@tanstack/react-query'
import { createTRPCClient, httpBatchStreamLink } from '@trpc/client'
import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query'
import { expectTypeOf } from 'expect-type'
import assert from 'node:assert/strict'
import { test, type TestContext } from 'node:test'
import { pagedTitles, titlesOf, type Note, type Page } from './support/notes.js'
import { trpcApi, type AppRouter } from './support/trpc-router.js'

async function setUp(context: TestContext) {
  const { url, queryClient, ...rest } = await stage(context, trpcApi())
  const client = createTRPCClient<AppRouter>({ links: [httpBatchStreamLink({ url })] })
  return { trpc: createTRPCOptionsProxy<AppRouter>({ client, queryClient }), queryClient, ...rest }
}

test('a mutation invalidates a path', async (context) => {
  const { trpc, queryClient, mount } = await setUp(context)
  const onSuccess = () => queryClient.invalidateQueries(trpc.notes.pathFilter())
  const { result } = mount(() => ({
    list: useQuery(trpc.notes.list.queryOptions()).data,
    add: useMutation(trpc.notes.add.mutationOptions({ onSuccess })),
  }))
  expectTypeOf(result.current.list).toEqualTypeOf<Note[] | undefined>()
  expectTypeOf(result.current.add.data).toEqualTypeOf<Note | undefined>()
  expectTypeOf(result.current.add.variables).toEqualTypeOf<string | undefined>()
  await eventually(() => result.current.list?.length, 3)
  result.current.add.mutate('Seas')
  await eventually(() => titlesOf(result.current.list), ['Tides', 'Rivers', 'Lakes', 'Seas'])
})

test('a list of queries is one batch, with typed errors and a skipped query', async (context) => {
  const { trpc, requests, mount } = await setUp(context)
  const { result } = mount(() =>
    useQueries({
      queries: [
        trpc.notes.byId.queryOptions({ id: 1 }, { select: (note) => note.title }),
        trpc.notes.byId.queryOptions({ id: 9 }),
        trpc.notes.byId.queryOptions(skipToken),
      ],
    }),
  )
  expectTypeOf(result.current[0].data).toEqualTypeOf<string | undefined>()
  expectTypeOf(result.current[1].error?.data?.httpStatus).toEqualTypeOf<number | undefined>()
  await eventually(
    () => result.current.map(({ status }) => status),
    ['success', 'error', 'pending'],
  )
  assert.equal(result.current[0].data, 'Tides')
  assert.equal(result.current[1].error?.data?.code, 'NOT_FOUND')
  assert.equal(requests.length, 1)
})

test('an infinite query pages by cursor', async (context) => {
  const { trpc, mount } = await setUp(context)
  const options = trpc.notes.page.infiniteQueryOptions(
    {},
    { getNextPageParam: (page) => page.next },
  )
  const { result } = mount(() => useInfiniteQuery(options))
  expectTypeOf(result.current.data?.pages).toEqualTypeOf<Page[] | undefined>()
  await eventually(() => pagedTitles(result.current.data), ['Tides', 'Rivers'])
  void result.current.fetchNextPage()
  await eventually(() => pagedTitles(result.current.data), ['Tides', 'Rivers', 'Lakes'])
  assert.equal(result.current.hasNextPage, false)
})

test('a suspending query fills the cache under a tagged key', async (context) => {
  const { trpc, queryClient, mount } = await setUp(context)
  const { result } = mount(() => useSuspenseQuery(trpc.notes.byId.queryOptions({ id: 2 })).data)
  expectTypeOf(result.current).toEqualTypeOf<Note>()
  await eventually(() => result.current?.title, 'Rivers')
  const cached = queryClient.getQueryData(trpc.notes.byId.queryKey({ id: 2 }))
  expectTypeOf(cached).toEqualTypeOf<Note | undefined>()
  assert.equal(cached, result.current)
})

test('a streamed procedure collects its values', async (context) => {
  const { trpc, mount } = await setUp(context)
  const { result } = mount(() => ({ ...useQuery(trpc.notes.titles.queryOptions()) }))
  expectTypeOf(result.current.data).toEqualTypeOf<string[] | undefined>()
  await eventually(() => result.current.isFetched, true)
  assert.deepEqual(result.current.data, ['Tides', 'Rivers', 'Lakes'])
})
