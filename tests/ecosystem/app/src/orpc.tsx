import { eventually, stage } from './support/stage.js'
import { createORPCClient, isDefinedError } from '@orpc/client'
import { RPCLink } from '@orpc/client/fetch'
import { os, type RouterClient } from '@orpc/server'
import { RPCHandler } from '@orpc/server/node'
import { createTanstackQueryUtils } from '@orpc/tanstack-query'
import { skipToken, useInfiniteQuery, useMutation, useQuery } from '@tanstack/react-query'
import { expectTypeOf } from 'expect-type'
import assert from 'node:assert/strict'
import { test, type TestContext } from 'node:test'
import { z } from 'zod'
import { Notes, pagedTitles, titlesOf, type Note, type Page } from './support/notes.js'

const base = os.$context<{ notes: Notes }>()
const router = {
  list: base.handler(({ context }) => context.notes.all),
  page: base.input(z.number()).handler(({ context, input }) => context.notes.page(input)),
  add: base.input(z.string()).handler(({ context, input }) => context.notes.add(input)),
  byId: base
    .errors({ NOT_FOUND: { data: z.object({ id: z.number() }) } })
    .input(z.number())
    .handler(({ context, input, errors }) => {
      const note = context.notes.get(input)
      if (!note) throw errors.NOT_FOUND({ data: { id: input } })
      return note
    }),
  titles: base.handler(async function* ({ context }) {
    for (const note of context.notes.all) yield note.title
  }),
}

async function setUp(context: TestContext) {
  const handler = new RPCHandler(router)
  const notes = new Notes()
  const { url, ...rest } = await stage(context, (request, response) =>
    handler.handle(request, response, { context: { notes } }),
  )
  const client: RouterClient<typeof router> = createORPCClient(new RPCLink({ url }))
  return { orpc: createTanstackQueryUtils(client), ...rest }
}

test('a mutation invalidates a procedure', async (context) => {
  const { orpc, queryClient, mount } = await setUp(context)
  const onSuccess = () => queryClient.invalidateQueries({ queryKey: orpc.list.key() })
  const { result } = mount(() => ({
    list: useQuery(orpc.list.queryOptions()).data,
    add: useMutation(orpc.add.mutationOptions({ onSuccess })),
  }))
  expectTypeOf(result.current.list).toEqualTypeOf<Note[] | undefined>()
  expectTypeOf(result.current.add.variables).toEqualTypeOf<string | undefined>()
  expectTypeOf(queryClient.getQueryData(orpc.list.queryKey())).toEqualTypeOf<Note[] | undefined>()
  await eventually(() => result.current.list?.length, 3)
  result.current.add.mutate('Seas')
  await eventually(() => titlesOf(result.current.list), ['Tides', 'Rivers', 'Lakes', 'Seas'])
})

test('a defined error keeps its type, and a skipped query asks nothing', async (context) => {
  const { orpc, requests, mount } = await setUp(context)
  const { result } = mount(() => ({
    error: useQuery(orpc.byId.queryOptions({ input: 9 })).error,
    skipped: useQuery(orpc.byId.queryOptions({ input: skipToken })).fetchStatus,
  }))
  await eventually(() => result.current.error !== null, true)
  const { error, skipped } = result.current
  assert.ok(isDefinedError(error))
  expectTypeOf(error.data).toEqualTypeOf<{ id: number }>()
  assert.deepEqual([error.data, skipped, requests.length], [{ id: 9 }, 'idle', 1])
})

test('an infinite query pages by cursor', async (context) => {
  const { orpc, mount } = await setUp(context)
  const options = orpc.page.infiniteOptions({
    input: (cursor: number) => cursor,
    initialPageParam: 0,
    getNextPageParam: (page) => page.next,
  })
  const { result } = mount(() => useInfiniteQuery(options))
  expectTypeOf(result.current.data?.pages).toEqualTypeOf<Page[] | undefined>()
  await eventually(() => pagedTitles(result.current.data), ['Tides', 'Rivers'])
  void result.current.fetchNextPage()
  await eventually(() => pagedTitles(result.current.data), ['Tides', 'Rivers', 'Lakes'])
})

test('an event stream is collected, or followed live', async (context) => {
  const { orpc, queryClient, mount } = await setUp(context)
  const { result } = mount(() => ({
    all: useQuery(orpc.titles.experimental_streamedOptions()).data,
    latest: useQuery(orpc.titles.experimental_liveOptions()).data,
  }))
  expectTypeOf(result.current.all).toEqualTypeOf<string[] | undefined>()
  const finished = { all: ['Tides', 'Rivers', 'Lakes'], latest: 'Lakes' }
  await eventually(() => [result.current, queryClient.isFetching()], [finished, 0])
  await queryClient.refetchQueries()
  await eventually(() => result.current, finished)
})
