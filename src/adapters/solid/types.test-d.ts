import {
  createQuery,
  infiniteQueryOptions,
  mutationOptions,
  QueryClient,
  queryOptions,
  skipToken,
  useDraft,
  useInfiniteQuery,
  useIsFetching,
  useMutation,
  useMutationState,
  useQueries,
  useQuery,
} from 'freshet-query/solid'
import type {
  CreateQueryResult,
  InfiniteData,
  MutationState,
  QueryOptions,
} from 'freshet-query/solid'
import { expectTypeOf, test } from 'vitest'

type Note = { id: number; title: string }
declare const getNote: () => Promise<Note>
declare const note: Note
const noteQuery = queryOptions({ queryKey: ['note', 1], queryFn: getNote })

test('data follows queryFn, select, initialData and the status', () => {
  const query = useQuery(() => noteQuery)
  expectTypeOf(query).toEqualTypeOf<CreateQueryResult<Note>>()
  expectTypeOf(query.data).toEqualTypeOf<Note | undefined>()
  if (query.isSuccess) expectTypeOf(query.data).toEqualTypeOf<Note>()
  if (query.status === 'error') expectTypeOf(query.error).toEqualTypeOf<Error>()
  expectTypeOf(createQuery(() => ({ ...noteQuery, select: (it) => it.id })).data).toEqualTypeOf<
    number | undefined
  >()
  expectTypeOf(
    useQuery(() => ({ queryKey: ['note'], queryFn: getNote, initialData: note })).data,
  ).toEqualTypeOf<Note>()
  expectTypeOf(
    useQuery(() => ({ queryKey: ['note'], queryFn: note ? getNote : skipToken })).data,
  ).toEqualTypeOf<Note | undefined>()
  // @ts-expect-error The options are a function.
  useQuery(noteQuery)
})

test('declared options tag their key, and work with the client', async () => {
  const client = new QueryClient({ defaultOptions: { queries: { reconcile: 'id' } } })
  expectTypeOf(client.getQueryData(noteQuery.queryKey)).toEqualTypeOf<Note | undefined>()
  expectTypeOf(await client.fetchQuery(noteQuery)).toEqualTypeOf<Note>()
  expectTypeOf(
    useIsFetching(
      () => ({ queryKey: ['note'] }),
      () => client,
    )(),
  ).toEqualTypeOf<number>()
})

test("Solid's own options are typed", () => {
  expectTypeOf<QueryOptions>().toHaveProperty('deferStream')
  useQuery(() => ({ ...noteQuery, reconcile: (previous, next) => ({ ...previous, ...next }) }))
  // @ts-expect-error A rule is a field's name, a function or false.
  useQuery(() => ({ ...noteQuery, reconcile: 1 }))
})

test('an infinite query has pages', () => {
  const feed = infiniteQueryOptions({
    queryKey: ['feed'],
    queryFn: ({ pageParam }) => [{ ...note, id: pageParam }],
    initialPageParam: 0,
    getNextPageParam: (last) => last[0]?.id,
  })
  expectTypeOf(
    useInfiniteQuery(() => ({ ...feed, select: (it) => it.pages.flat() })).data,
  ).toEqualTypeOf<Note[] | undefined>()
  expectTypeOf(useInfiniteQuery(() => feed).data).toEqualTypeOf<InfiniteData<Note[]> | undefined>()
})

test('declared options keep initialData, and pass through generic code', () => {
  const withInitial = queryOptions({ queryKey: ['note'], queryFn: getNote, initialData: note })
  expectTypeOf(useQuery(() => withInitial).data).toEqualTypeOf<Note>()
  const useLoaded = <Data>(load: () => Promise<Data>) =>
    useQuery(() => queryOptions({ queryKey: ['any'], queryFn: load }))
  expectTypeOf(useLoaded(getNote).data).toEqualTypeOf<Note | undefined>()
})

test('a list is a tuple, an array, or what combine returns', () => {
  const [first, second] = useQueries(() => ({
    queries: [noteQuery, { queryKey: ['count'], queryFn: () => 1, deferStream: true }],
  }))
  expectTypeOf(first.data).toEqualTypeOf<Note | undefined>()
  expectTypeOf(second.data).toEqualTypeOf<number | undefined>()
  expectTypeOf(useQueries(() => ({ queries: [1, 2].map(() => noteQuery) }))[0]!.data).toEqualTypeOf<
    Note | undefined
  >()
  const combined = useQueries(() => ({
    queries: [noteQuery],
    combine: ([it]) => ({ id: it.data?.id }),
  }))
  expectTypeOf(combined).toEqualTypeOf<{ id: number | undefined }>()
})

test('a mutation infers its variables, data and context', () => {
  const save = useMutation(() =>
    mutationOptions({
      mutationFn: async (title: string) => ({ ...note, title }),
      onMutate: () => 1,
    }),
  )
  expectTypeOf(save.mutateAsync('a')).toEqualTypeOf<Promise<Note>>()
  expectTypeOf(save.context).toEqualTypeOf<number | undefined>()
  // @ts-expect-error The title is a string.
  save.mutate(1)
  expectTypeOf(useMutationState()()).toEqualTypeOf<MutationState[]>()
  expectTypeOf(useMutationState(() => ({ select: (it) => it.mutationId }))()).toEqualTypeOf<
    number[]
  >()
})

test('a draft infers its value from the query', () => {
  const draft = useDraft(() => ({ ...noteQuery, save: async (value) => value }))
  expectTypeOf(draft.value).toEqualTypeOf<Note | undefined>()
  expectTypeOf(draft.save()).toEqualTypeOf<Promise<Note>>()
  // @ts-expect-error The title is a string.
  draft.update((it) => ({ ...it, title: 1 }))
})

test('inline mutationOptions with a key keep the default error', () => {
  const save = useMutation(() => mutationOptions({ mutationKey: ['save'], mutationFn: getNote }))
  expectTypeOf(save.error).toEqualTypeOf<Error | null>()
  expectTypeOf(save.data).toEqualTypeOf<Note | undefined>()
})

test('inline `mutationOptions` with a key keep the default error', () => {
  const add = useMutation(() =>
    mutationOptions({ mutationKey: ['add'], mutationFn: async () => 1 }),
  )
  expectTypeOf(add.error).toEqualTypeOf<Error | null>()
})
