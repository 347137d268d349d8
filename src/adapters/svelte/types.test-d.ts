import {
  createDraft,
  createInfiniteQuery,
  createMutation,
  createQueries,
  createQuery,
} from 'freshet-query/svelte'
import type { HydrationBoundary, QueryClientProvider } from 'freshet-query/svelte'
import { infiniteQueryOptions, mutationOptions, queryOptions } from 'freshet-query/svelte'
import { QueryClient, skipToken, useIsFetching, useMutationState } from 'freshet-query/svelte'
import type * as Svelte from 'freshet-query/svelte'
import type { ComponentProps } from 'svelte'
import { expectTypeOf, test } from 'vitest'

interface Note {
  id: number
  title: string
}
declare const getNote: (id: number) => Promise<Note>
declare const id: number | undefined
const client = new QueryClient()
const note = queryOptions({
  queryKey: ['note', 1] as const,
  queryFn: ({ queryKey }) => getNote(queryKey[1]),
})

test('data is inferred, and narrowed by the status or by `initialData`', () => {
  const query = createQuery(
    () => note,
    () => client,
  )
  expectTypeOf(query.data).toEqualTypeOf<Note | undefined>()
  if (query.isSuccess) expectTypeOf(query.data).toEqualTypeOf<Note>()
  if (query.status === 'error') expectTypeOf(query.error).toEqualTypeOf<Error>()
  expectTypeOf(createQuery(() => ({ ...note, select: (it) => it.id })).data).toEqualTypeOf<
    number | undefined
  >()
  expectTypeOf(
    createQuery(() => ({ queryKey: ['count'], queryFn: () => 1, initialData: 0 })).data,
  ).toEqualTypeOf<number>()
  const skipped = createQuery(() => ({
    queryKey: ['note', id],
    queryFn: id ? () => getNote(id) : skipToken,
  }))
  expectTypeOf(skipped.data).toEqualTypeOf<Note | undefined>()
  // @ts-expect-error Options come from a function.
  createQuery(note)
})

test('option helpers tag their keys', () => {
  const pages = infiniteQueryOptions({
    queryKey: ['notes'],
    queryFn: ({ pageParam }) => getNote(pageParam),
    initialPageParam: 0,
    getNextPageParam: (last) => last.id + 1,
  })
  expectTypeOf(client.getQueryData(note.queryKey)).toEqualTypeOf<Note | undefined>()
  expectTypeOf(client.getQueryData(pages.queryKey)?.pages).toEqualTypeOf<Note[] | undefined>()
  expectTypeOf(createInfiniteQuery(() => pages).data?.pages).toEqualTypeOf<Note[] | undefined>()
})

test('a list of queries is a tuple, entry by entry', () => {
  const [first, second, third, fourth] = createQueries(() => ({
    queries: [
      note,
      { queryKey: ['count'], queryFn: () => 1, initialData: 0 },
      { queryKey: ['title'], queryFn: () => getNote(1), select: (it: Note) => it.title },
      { queryKey: ['maybe'], queryFn: id ? () => true : skipToken },
    ],
  }))
  expectTypeOf(first.data).toEqualTypeOf<Note | undefined>()
  expectTypeOf(second.data).toEqualTypeOf<number>()
  expectTypeOf(third.data).toEqualTypeOf<string | undefined>()
  expectTypeOf(fourth.data).toEqualTypeOf<boolean | undefined>()
  createQueries(() => ({
    // @ts-expect-error `select` must take what `queryFn` gives.
    queries: [{ queryKey: ['a'], queryFn: () => 1, select: (it: string) => it }],
  }))
})

test('a mapped list is an array, and `combine` sets the result', () => {
  const all = createQueries(() => ({
    queries: [1, 2].map((each) => ({ queryKey: ['note', each], queryFn: () => getNote(each) })),
    combine: (results) => ({ titles: results.map(({ data }) => data?.title) }),
  }))
  expectTypeOf(all).toEqualTypeOf<{ titles: Array<string | undefined> }>()
})

test('the types of a list may be spelled out', () => {
  type Results = Svelte.QueriesResults<[[Note, TypeError, string], { queryFnData: Note }]>
  expectTypeOf<Results>().toEqualTypeOf<
    [Svelte.CreateQueryResult<string, TypeError>, Svelte.CreateQueryResult<Note, unknown>]
  >()
})

test('a mutation infers its variables and data', async () => {
  const save = createMutation(() => mutationOptions({ mutationFn: getNote }))
  if (save.isSuccess) expectTypeOf(save.data).toEqualTypeOf<Note>()
  expectTypeOf(save.mutate).returns.toBeVoid()
  expectTypeOf(await save.mutateAsync(1)).toEqualTypeOf<Note>()
  // @ts-expect-error The variables are a number.
  save.mutate('one')
  expectTypeOf(useMutationState({ select: ({ state }) => state.submittedAt })).toEqualTypeOf<
    number[]
  >()
  expectTypeOf(useIsFetching({ queryKey: ['note'] }).current).toEqualTypeOf<number>()
})

test('components have typed props', () => {
  expectTypeOf<
    ComponentProps<typeof QueryClientProvider>
  >().toEqualTypeOf<Svelte.QueryClientProviderProps>()
  expectTypeOf<Svelte.DehydratedState>().toExtend<
    ComponentProps<typeof HydrationBoundary>['state']
  >()
})

test('the types that wrappers name are exported', () => {
  expectTypeOf<
    [
      Svelte.Accessor<1>,
      Svelte.CreateBaseQueryOptions,
      Svelte.CreateBaseQueryResult,
      Svelte.CreateQueryOptions,
      Svelte.CreateInfiniteQueryOptions,
      Svelte.CreateInfiniteQueryResult,
      Svelte.DefinedCreateInfiniteQueryResult,
      Svelte.DefinedCreateBaseQueryResult,
      Svelte.DefinedCreateQueryResult,
      Svelte.CreateMutationOptions,
      Svelte.CreateMutateFunction,
      Svelte.CreateMutateAsyncFunction,
      Svelte.CreateBaseMutationResult,
      Svelte.CreateMutationResult,
      Svelte.MutationTypeFromResult<1>,
      Svelte.MutationStateOptions,
      Svelte.QueriesOptions<[[Note]]>,
      Svelte.DefinedInitialDataOptions,
      Svelte.UndefinedInitialDataOptions,
      Svelte.DefinedInitialDataInfiniteOptions,
      Svelte.UndefinedInitialDataInfiniteOptions,
    ][number]
  >().not.toBeAny()
})

test('a draft has the type of its query', () => {
  const draft = createDraft(() => ({ ...note, save: (edited) => getNote(edited.id) }))
  expectTypeOf(draft.value).toEqualTypeOf<Note | undefined>()
  // @ts-expect-error A draft of a note is a note.
  draft.update('text')
})
