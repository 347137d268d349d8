import { eventually, stage } from './support/stage.js'
import { HydrationBoundary, useIsFetching, type DehydratedState } from '@tanstack/react-query'
import { httpBatchStreamLink } from '@trpc/client'
import { createTRPCReact, getQueryKey } from '@trpc/react-query'
import { createServerSideHelpers } from '@trpc/react-query/server'
import { expectTypeOf } from 'expect-type'
import assert from 'node:assert/strict'
import { test, type TestContext } from 'node:test'
import { Notes, pagedTitles, titlesOf, type Note, type Page } from './support/notes.js'
import { appRouter, trpcApi, type AppRouter } from './support/trpc-router.js'

const trpc = createTRPCReact<AppRouter>()

async function setUp(context: TestContext, state?: DehydratedState) {
  const { url, queryClient, requests, mount } = await stage(context, trpcApi())
  const client = trpc.createClient({ links: [httpBatchStreamLink({ url })] })
  const mountInTrpc = <Result,>(hook: () => Result) =>
    mount(hook, (children) => (
      <trpc.Provider client={client} queryClient={queryClient}>
        <HydrationBoundary state={state}>{children}</HydrationBoundary>
      </trpc.Provider>
    ))
  return { requests, mount: mountInTrpc }
}

test('utils write to the cache and invalidate it', async (context) => {
  const { mount } = await setUp(context)
  const { result } = mount(() => {
    const utils = trpc.useUtils()
    return {
      utils,
      list: trpc.notes.list.useQuery(),
      add: trpc.notes.add.useMutation({ onSuccess: () => utils.notes.invalidate() }),
      fetching: useIsFetching({ queryKey: getQueryKey(trpc.notes) }),
    }
  })
  expectTypeOf(result.current.list.data).toEqualTypeOf<Note[] | undefined>()
  expectTypeOf(result.current.add.data).toEqualTypeOf<Note | undefined>()
  expectTypeOf(result.current.utils.notes.list.getData()).toEqualTypeOf<Note[] | undefined>()
  await eventually(() => [result.current.list.data?.length, result.current.fetching], [3, 0])
  assert.equal(result.current.list.trpc.path, 'notes.list')
  assert.equal(result.current.add.trpc.path, 'notes.add')

  result.current.utils.notes.list.setData(undefined, (notes) => notes?.slice(2))
  await eventually(() => titlesOf(result.current.list.data), ['Lakes'])
  result.current.add.mutate('Seas')
  await eventually(() => titlesOf(result.current.list.data), ['Tides', 'Rivers', 'Lakes', 'Seas'])
})

test('a list of queries is one batch, with typed errors', async (context) => {
  const { requests, mount } = await setUp(context)
  const { result } = mount(() =>
    trpc.useQueries((api) => [api.notes.byId({ id: 1 }), api.notes.byId({ id: 9 })]),
  )
  expectTypeOf(result.current[0].data).toEqualTypeOf<Note | undefined>()
  expectTypeOf(result.current[1].error?.data?.httpStatus).toEqualTypeOf<number | undefined>()
  await eventually(() => result.current.map(({ status }) => status), ['success', 'error'])
  assert.equal(result.current[1].error?.data?.code, 'NOT_FOUND')
  assert.equal(requests.length, 1)
})

test('a suspending infinite query pages by cursor', async (context) => {
  const { mount } = await setUp(context)
  const { result } = mount(() =>
    trpc.notes.page.useSuspenseInfiniteQuery({}, { getNextPageParam: (page) => page.next }),
  )
  await eventually(() => pagedTitles(result.current?.[0]), ['Tides', 'Rivers'])
  expectTypeOf(result.current[0].pages).toEqualTypeOf<Page[]>()
  void result.current[1].fetchNextPage()
  await eventually(() => pagedTitles(result.current[0]), ['Tides', 'Rivers', 'Lakes'])
})

test('a streamed procedure collects its values', async (context) => {
  const { mount } = await setUp(context)
  const { result } = mount(() => trpc.notes.titles.useQuery())
  expectTypeOf(result.current.data).toEqualTypeOf<string[] | undefined>()
  await eventually(() => result.current.data, ['Tides', 'Rivers', 'Lakes'])
})

test('data prefetched on the server saves the request', async (context) => {
  const helpers = createServerSideHelpers({
    router: appRouter,
    ctx: { notes: new Notes() },
    queryClientConfig: { defaultOptions: { queries: { gcTime: Infinity } } },
  })
  await helpers.notes.byId.prefetch({ id: 3 })
  const { requests, mount } = await setUp(context, JSON.parse(JSON.stringify(helpers.dehydrate())))
  const { result } = mount(() => trpc.notes.byId.useQuery({ id: 3 }, { staleTime: Infinity }))
  assert.deepEqual([result.current.data?.title, result.current.isFetching], ['Lakes', false])
  assert.deepEqual(requests, [])
})
