import { infiniteQueryOptions, keepPreviousData, mutationOptions } from 'freshet-query/vue'
import { QueryClient, queryOptions, skipToken, VueQueryPlugin } from 'freshet-query/vue'
import { useInfiniteQuery, useIsFetching, useMutation, useMutationState } from 'freshet-query/vue'
import { usePrefetchInfiniteQuery, usePrefetchQuery, useQueries, useQuery } from 'freshet-query/vue'
import { optimistic, useDraft } from 'freshet-query/vue'
import type * as Vue from 'freshet-query/vue'
import type { QueryClient as CoreQueryClient } from 'freshet-query'
import { expectTypeOf, test } from 'vitest'
import { computed, createApp, reactive, ref } from 'vue'
import type { MaybeRefOrGetter, Ref } from 'vue'

interface Note {
  id: number
  title: string
}
declare const getNote: (id: number) => Promise<Note>
const id = ref(1)
const client = new QueryClient({ defaultOptions: { queries: { shallow: true } } })
const note = queryOptions({
  queryKey: ['note', id] as const,
  queryFn: ({ queryKey }) => getNote(queryKey[1]),
})
const pages = infiniteQueryOptions({
  queryKey: ['notes', id],
  queryFn: ({ pageParam }) => getNote(pageParam),
  initialPageParam: 0,
  getNextPageParam: (last) => last.id + 1,
})

test('data is inferred from `queryFn` and `select`', () => {
  const { data, error } = useQuery({ queryKey: ['note', id], queryFn: () => getNote(1) })
  expectTypeOf(data.value).toEqualTypeOf<Note | undefined>()
  expectTypeOf(error.value).toEqualTypeOf<Error | null>()
  const title = useQuery({
    queryKey: ['note'],
    queryFn: () => getNote(1),
    select: (it) => it.title,
  })
  expectTypeOf(title.data.value).toEqualTypeOf<string | undefined>()
})

test('`queryFn` gets the key with its refs and getters read', () => {
  useQuery({
    queryKey: [
      'note',
      id,
      { tag: () => String(id.value), since: computed(() => new Date()) },
    ] as const,
    queryFn: ({ queryKey }) => {
      expectTypeOf(queryKey).toEqualTypeOf<
        readonly ['note', number, { readonly tag: string; readonly since: Date }]
      >()
      return 1
    },
  })
  useQuery({
    queryKey: computed(() => ['note', id.value] as const),
    queryFn: ({ queryKey }) => getNote(queryKey[1]),
  })
  const useNote = (given: MaybeRefOrGetter<number>) =>
    useQuery({
      queryKey: ['note', given] as const,
      queryFn: ({ queryKey }) => getNote(queryKey[1]),
    })
  expectTypeOf(useNote(1).data.value).toEqualTypeOf<Note | undefined>()
})

test('options may be refs and getters, one by one or as a whole', () => {
  const { data } = useQuery({
    queryKey: () => ['note'],
    queryFn: computed(() => (id.value ? () => getNote(1) : skipToken)),
    enabled: () => id.value > 0,
    staleTime: id,
    gcTime: () => id.value,
    placeholderData: keepPreviousData,
  })
  expectTypeOf(data.value).toEqualTypeOf<Note | undefined>()
  const options = () => ({ queryKey: ['note', id.value], queryFn: () => getNote(1) })
  expectTypeOf(useQuery(options).data.value).toEqualTypeOf<Note | undefined>()
  expectTypeOf(useQuery(computed(options)).data.value).toEqualTypeOf<Note | undefined>()
  useQuery({ ...note, enabled: (query) => query.state.data?.title !== '' })
  // @ts-expect-error A duration is no string, in a ref or not.
  useQuery({ queryKey: ['note'], gcTime: ref('long') })
})

test('`initialData`, `state` and `reactive` narrow the data', () => {
  const seeded = useQuery({ queryKey: ['count'], queryFn: () => 1, initialData: 0 })
  expectTypeOf(seeded.data.value).toEqualTypeOf<number>()
  const maybe = useQuery({
    queryKey: ['count'],
    queryFn: () => 1,
    initialData: () => id.value || undefined,
  })
  expectTypeOf(maybe.data.value).toEqualTypeOf<number | undefined>()
  const { state } = useQuery(note)
  if (state.isSuccess) expectTypeOf(state.data).toEqualTypeOf<Note>()
  const query = reactive(useQuery(note))
  if (query.isSuccess) expectTypeOf(query.data).toEqualTypeOf<Note>()
})

test('`queryOptions` tags its key, and fits wherever options do', async () => {
  expectTypeOf(client.getQueryData(note.queryKey)).toEqualTypeOf<Note | undefined>()
  expectTypeOf(client.getQueryState(note.queryKey)?.data).toEqualTypeOf<Note | undefined>()
  client.setQueryData(note.queryKey, (old) => old && { ...old, title: '' })
  // @ts-expect-error The key's data is a note.
  client.setQueryData(note.queryKey, 'text')
  expectTypeOf(await client.fetchQuery(note)).toEqualTypeOf<Note>()
  expectTypeOf(await client.ensureQueryData(note)).toEqualTypeOf<Note>()
  expectTypeOf(await client.query(note)).toEqualTypeOf<Note>()
  expectTypeOf(useQuery({ ...note, select: (it) => it.id }).data.value).toEqualTypeOf<
    number | undefined
  >()
  expectTypeOf((await useQuery(note).suspense()).data).toEqualTypeOf<Note | undefined>()
  await client.invalidateQueries(note)
  const lazy = queryOptions(() => ({ queryKey: ['note', id.value], queryFn: () => getNote(1) }))
  expectTypeOf(useQuery(lazy).data.value).toEqualTypeOf<Note | undefined>()
  expectTypeOf(client.getQueryData(lazy().queryKey)).toEqualTypeOf<Note | undefined>()
})

test('the client is a core client that takes refs', async () => {
  expectTypeOf(client).toExtend<CoreQueryClient>()
  expectTypeOf(client.getQueryData<Note>(ref(['note', id]))).toEqualTypeOf<Note | undefined>()
  client.setQueryData<Note>(['note', id], (old) => old)
  const fetched = await client.fetchQuery({
    queryKey: ['note', id] as const,
    queryFn: ({ queryKey }) => getNote(queryKey[1]),
    staleTime: id,
  })
  expectTypeOf(fetched).toEqualTypeOf<Note>()
  await client.invalidateQueries({ queryKey: computed(() => ['note']), exact: ref(true) })
  expectTypeOf(useIsFetching(() => ({ queryKey: ['note', id] }))).toEqualTypeOf<Ref<number>>()
  usePrefetchQuery({ queryKey: ['note', id], queryFn: () => getNote(1) })
  // @ts-expect-error A prefetch cannot be skipped.
  usePrefetchQuery({ queryKey: ['note'], queryFn: skipToken })
  createApp({}).use(VueQueryPlugin, { queryClient: client })
})

test('an infinite query has pages', async () => {
  expectTypeOf(useInfiniteQuery(pages).data.value?.pages).toEqualTypeOf<Note[] | undefined>()
  expectTypeOf(client.getQueryData(pages.queryKey)?.pages).toEqualTypeOf<Note[] | undefined>()
  expectTypeOf((await client.fetchInfiniteQuery(pages)).pages).toEqualTypeOf<Note[]>()
  const { data, hasNextPage } = useInfiniteQuery({
    queryKey: ['notes'],
    queryFn: ({ pageParam }) => getNote(pageParam),
    initialPageParam: id,
    getNextPageParam: (last) => last.id,
    select: (all) => all.pages.length,
  })
  expectTypeOf(data.value).toEqualTypeOf<number | undefined>()
  expectTypeOf(hasNextPage.value).toEqualTypeOf<boolean>()
  usePrefetchInfiniteQuery({
    queryKey: ['notes', id],
    queryFn: ({ pageParam }) => getNote(pageParam),
    initialPageParam: 0,
    getNextPageParam: (last: Note) => last.id,
  })
})

test('a list of queries is a tuple or an array', () => {
  const tuple = useQueries({
    queries: [
      note,
      { queryKey: ['count', id], queryFn: () => 1, initialData: 0, enabled: computed(() => true) },
      computed(() => ({
        queryKey: ['title'],
        queryFn: () => getNote(1),
        select: (it: Note) => it.title,
      })),
    ],
  })
  expectTypeOf(tuple.value[0].data).toEqualTypeOf<Note | undefined>()
  expectTypeOf(tuple.value[1].data).toEqualTypeOf<number>()
  expectTypeOf(tuple.value[2].data).toEqualTypeOf<string | undefined>()

  const list = () =>
    [1, 2].map((each) => ({ queryKey: ['note', each], queryFn: () => getNote(each) }))
  expectTypeOf(useQueries({ queries: list }).value[0]!.data).toEqualTypeOf<Note | undefined>()
  const titles = useQueries({
    queries: computed(list),
    combine: (results) => results.map(({ data }) => data?.title),
  })
  expectTypeOf(titles.value).toEqualTypeOf<Array<string | undefined>>()
  useQueries({
    // @ts-expect-error `select` must take what `queryFn` gives.
    queries: [{ queryKey: ['count'], queryFn: () => 1, select: (text: string) => text }],
  })
})

test('a mutation infers its variables, data and context', async () => {
  const save = mutationOptions({ mutationKey: ['save'], mutationFn: getNote })
  const { mutate, mutateAsync, data } = useMutation(save)
  expectTypeOf(data.value).toEqualTypeOf<Note | undefined>()
  expectTypeOf(await mutateAsync(1)).toEqualTypeOf<Note>()
  // @ts-expect-error The variables are a number.
  mutate('one')
  useMutation({
    mutationKey: ['save', id],
    mutationFn: getNote,
    onMutate: () => ({ undo: true }),
    onSuccess: (_saved, _id, context) => expectTypeOf(context).toEqualTypeOf<{ undo: boolean }>(),
  })
  expectTypeOf(
    useMutation(mutationOptions(() => ({ mutationFn: getNote }))).data.value,
  ).toEqualTypeOf<Note | undefined>()
  const times = useMutationState({
    filters: { mutationKey: ['save', id] },
    select: ({ state }) => state.submittedAt,
  })
  expectTypeOf(times.value).toEqualTypeOf<number[]>()
})

test('the types that wrappers name are exported', () => {
  const useWrapped = <Data>(
    options: Vue.UseQueryOptions<Data>,
  ): Vue.UseQueryReturnType<Data, Error> => useQuery(options)
  expectTypeOf(useWrapped({ queryKey: ['a'], queryFn: () => 1 }).data.value).toEqualTypeOf<
    number | undefined
  >()
  expectTypeOf<Vue.QueryOptions>().toHaveProperty('shallow')
  expectTypeOf<Vue.MutationOptions>().toHaveProperty('shallow')
  expectTypeOf<
    [
      Vue.DefinedInitialDataInfiniteOptions<Note>,
      Vue.UndefinedInitialDataInfiniteOptions<Note>,
      Vue.DefinedInitialQueryOptions,
      Vue.DefinedInitialQueryOptionsWithDataTag,
      Vue.UndefinedInitialQueryOptions,
      Vue.UndefinedInitialQueryOptionsWithDataTag,
      Vue.MutationResult<Note, Error, number, unknown>,
      Vue.MutationStateOptions,
      Vue.UseInfiniteQueryDefinedReturnType<Note, Error>,
      Vue.UseInfiniteQueryOptions,
      Vue.UseInfiniteQueryReturnType<Note, Error>,
      Vue.UseIsFetchingFilters,
      Vue.UseIsMutatingFilters,
      Vue.UseMutationOptions,
      Vue.UseMutationReturnType<Note, Error, number, unknown>,
      Vue.UsePrefetchInfiniteQueryOptions<Note, Error, Note, ['a'], number>,
      Vue.UsePrefetchQueryOptions<Note, Error, Note, Note, ['a']>,
      Vue.UseQueriesOptions<[[Note]]>,
      Vue.UseQueriesResults<[[Note]]>,
      Vue.UseQueryDefinedReturnType<Note, Error>,
      Vue.VueQueryEnabledOption<Note, Error, Note, ['a']>,
      Vue.VueQueryPluginOptions,
    ][number]
  >().not.toBeAny()
})

test('a draft has the type of its query, and `optimistic` fits `useMutation`', () => {
  const { value, update } = useDraft({ ...note, save: (edited) => getNote(edited.id) })
  expectTypeOf(value.value).toEqualTypeOf<Note | undefined>()
  update((current) => ({ ...current, title: '' }))
  // @ts-expect-error A draft of a note is a note.
  update('text')
  const { data } = useMutation(
    optimistic({
      mutationFn: getNote,
      apply: (next, edit) => edit(note.queryKey, (old) => ({ ...old, id: next })),
    }),
  )
  expectTypeOf(data.value).toEqualTypeOf<Note | undefined>()
})
