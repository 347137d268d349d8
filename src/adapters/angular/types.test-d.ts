import type { Signal } from '@angular/core'
import {
  infiniteQueryOptions,
  injectDraft,
  injectInfiniteQuery,
  injectMutation,
  injectMutationState,
  injectQueries,
  injectQuery,
  mutationOptions,
  QueryClient,
  queryOptions,
  skipToken,
} from 'freshet-query/angular'
import type { CreateQueryResult, InfiniteData, MutationState } from 'freshet-query/angular'
import { expectTypeOf, test } from 'vitest'

type Note = { id: number; title: string }
declare const getNote: () => Promise<Note>
declare const note: Note
const noteQuery = queryOptions({ queryKey: ['note', 1], queryFn: getNote })

test('fields are signals, and the status signals narrow the others', () => {
  const query = injectQuery(() => noteQuery)
  expectTypeOf(query).toEqualTypeOf<CreateQueryResult<Note>>()
  expectTypeOf(query.isFetching).toEqualTypeOf<Signal<boolean>>()
  expectTypeOf(query.data()).toEqualTypeOf<Note | undefined>()
  if (query.isSuccess()) expectTypeOf(query.data()).toEqualTypeOf<Note>()
  if (query.isError()) expectTypeOf(query.error()).toEqualTypeOf<Error>()
  if (query.isPending()) expectTypeOf(query.data()).toEqualTypeOf<undefined>()
  // @ts-expect-error The options are a function.
  injectQuery(noteQuery)
})

test('data follows select, initialData and skipToken', () => {
  expectTypeOf(injectQuery(() => ({ ...noteQuery, select: (it) => it.id })).data()).toEqualTypeOf<
    number | undefined
  >()
  expectTypeOf(
    injectQuery(() => ({ queryKey: ['note'], queryFn: getNote, initialData: note })).data(),
  ).toEqualTypeOf<Note>()
  const maybe = queryOptions({ queryKey: ['note'], queryFn: note ? getNote : skipToken })
  expectTypeOf(injectQuery(() => maybe).data()).toEqualTypeOf<Note | undefined>()
})

test('declared options tag their key, and work with the client', async () => {
  const client = new QueryClient()
  expectTypeOf(client.getQueryData(noteQuery.queryKey)).toEqualTypeOf<Note | undefined>()
  expectTypeOf(await client.fetchQuery(noteQuery)).toEqualTypeOf<Note>()
})

test('an infinite query has pages, and narrows too', () => {
  const feed = infiniteQueryOptions({
    queryKey: ['feed'],
    queryFn: ({ pageParam }) => [{ ...note, id: pageParam }],
    initialPageParam: 0,
    getNextPageParam: (last) => last[0]?.id,
  })
  const query = injectInfiniteQuery(() => feed)
  expectTypeOf(query.data()).toEqualTypeOf<InfiniteData<Note[]> | undefined>()
  if (query.isSuccess()) {
    expectTypeOf(query.data()).toEqualTypeOf<InfiniteData<Note[]>>()
    expectTypeOf(query.hasNextPage()).toEqualTypeOf<boolean>()
  }
})

test('a list is a signal of a tuple, or of what combine makes of plain results', () => {
  const list = injectQueries(() => ({
    queries: [noteQuery, { queryKey: ['count'], queryFn: () => 1, initialData: 0 }],
  }))
  expectTypeOf(list()[0].data()).toEqualTypeOf<Note | undefined>()
  expectTypeOf(list()[1].data()).toEqualTypeOf<number>()
  const ids = injectQueries(() => ({
    queries: [1, 2].map(() => noteQuery),
    combine: (results) => results.map((it) => it.data?.id),
  }))
  expectTypeOf(ids).toEqualTypeOf<Signal<(number | undefined)[]>>()
})

test('a mutation infers its variables, and narrows', () => {
  const save = injectMutation(() =>
    mutationOptions({ mutationFn: async (title: string) => ({ ...note, title }) }),
  )
  expectTypeOf(save.mutateAsync('a')).toEqualTypeOf<Promise<Note>>()
  expectTypeOf(save.isPending).toExtend<Signal<boolean>>()
  if (save.isSuccess()) expectTypeOf(save.data()).toEqualTypeOf<Note>()
  if (save.isPending()) expectTypeOf(save.variables()).toEqualTypeOf<string>()
  // @ts-expect-error The title is a string.
  save.mutate(1)
  expectTypeOf(injectMutationState()).toEqualTypeOf<Signal<MutationState[]>>()
})

test('a draft infers its value from the query', () => {
  const draft = injectDraft(() => ({ ...noteQuery, save: async (value) => value }))
  expectTypeOf(draft.value()).toEqualTypeOf<Note | undefined>()
  expectTypeOf(draft.save()).toEqualTypeOf<Promise<Note>>()
  // @ts-expect-error The title is a string.
  draft.update((it) => ({ ...it, title: 1 }))
})
