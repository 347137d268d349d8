import {
  backoff,
  batched,
  conflictAt,
  type DataTag,
  type DraftConflictError,
  type DraftConflict,
  DraftObserver,
  type DraftResult,
  fetchJson,
  type InfiniteData,
  InfiniteQueryObserver,
  limited,
  MutationObserver,
  optimistic,
  parallelPages,
  type ParallelPagesData,
  QueryClient,
  type QueryFunctionContext,
  QueryObserver,
  retryTransient,
  syncEntities,
} from 'freshet-query'
import { describe, expectTypeOf, it } from 'vitest'
import { z } from 'zod'

interface Note {
  id: number
  title: string
}
interface Order {
  placed: Date
  tags: string[]
  lines: Array<{ sku: string; count: number }>
}
interface Folder {
  slug: string
  children: Folder[]
}

const client = new QueryClient()
declare const notesKey: DataTag<['notes'], Note[]>
declare const feedKey: DataTag<['feed'], InfiniteData<Note[], number>>
declare const getNotes: (ids: number[], signal: AbortSignal) => Promise<Note[]>
declare const addNote: (title: string) => Promise<Note>

describe('drafts', () => {
  const orderQuery = { queryKey: ['order'], queryFn: async () => ({}) as Order }

  it('infers everything from the query function', () => {
    const draft = new DraftObserver(client, {
      ...orderQuery,
      save: async (value, { base }) => void expectTypeOf([value, base]).toEqualTypeOf<Order[]>(),
      identify: (line) => line.sku,
      storage: sessionStorage,
    }).getCurrentResult()
    expectTypeOf(draft.value).toEqualTypeOf<Order | undefined>()
    expectTypeOf(draft.save()).toEqualTypeOf<Promise<Order>>()
    expectTypeOf(draft.saveError).toEqualTypeOf<Error | DraftConflictError | null>()
    draft.update((order) => ({ ...order, tags: [] }))
    // @ts-expect-error An update gives the whole value.
    draft.update({ tags: [] })
    // @ts-expect-error There are two sides.
    draft.resolve([], 'ours')
  })

  it('types each conflict by its path', () => {
    const { conflicts } = new DraftObserver(client, orderQuery).getCurrentResult()
    expectTypeOf(conflictAt(conflicts, ['placed'])?.theirs).toEqualTypeOf<Date | undefined>()
    expectTypeOf(conflictAt(conflicts, ['lines', 7, 'count'])?.mine).toEqualTypeOf<
      number | undefined
    >()
    // @ts-expect-error An order has no such field.
    conflictAt(conflicts, ['plased'])
    expectTypeOf(conflicts.map(({ path }) => path.includes('tags'))).toEqualTypeOf<boolean[]>()
    expectTypeOf(conflicts.map(({ path }) => path.map(String))).toEqualTypeOf<string[][]>()
    const widen = <Data>(draft: DraftResult<Data>): readonly DraftConflict[] => draft.conflicts
    expectTypeOf(widen).toBeFunction()
    expectTypeOf(conflictAt([] as DraftConflict[], ['any'])?.mine).toBeUnknown()
  })

  it("types the mutation's callbacks, and takes a schema", () => {
    void new DraftObserver(client, {
      ...orderQuery,
      autosave: { waitMs: 500 },
      schema: z.object({ tags: z.array(z.string()) }),
      mutation: {
        onSuccess: (saved, sent) => expectTypeOf([saved, sent]).toEqualTypeOf<Order[]>(),
      },
    })
  })

  it('finds the items of recursive data', () => {
    const queryFn = async () => ({}) as Folder
    void new DraftObserver(client, { queryKey: [], queryFn, identify: (folder) => folder.slug })
  })

  it('refuses a save that returns other data, and select', () => {
    // @ts-expect-error What `save` returns is cached.
    void new DraftObserver(client, { ...orderQuery, save: async () => ({ ok: true }) })
    // @ts-expect-error A draft holds the whole value.
    void new DraftObserver(client, { ...orderQuery, select: String })
  })
})

describe('optimistic', () => {
  it('infers the variables from mutationFn, and the data from the key', () => {
    const options = optimistic({
      mutationFn: addNote,
      onMutate: () => ({ startedAt: 0 }),
      apply(title, edit) {
        expectTypeOf(title).toEqualTypeOf<string>()
        edit(notesKey, (notes) => [...notes, { id: 0, title }])
        edit(feedKey, (feed) => ({ ...feed, pages: feed.pages.map((page) => page.slice(1)) }))
        edit(['untagged'], (count: number) => count + 1)
        edit({ queryKey: ['lists'] }, (notes: Note[], queryKey) =>
          queryKey[1] ? notes : undefined,
        )
        // @ts-expect-error An updater keeps the type of the data.
        edit(notesKey, (notes) => [...notes, title])
      },
    })
    const observer = new MutationObserver(client, {
      ...options,
      onSuccess: (_note, _title, prepared) => expectTypeOf(prepared.startedAt).toBeNumber(),
    })
    expectTypeOf(observer.mutate('a')).toEqualTypeOf<Promise<Note>>()
    client.setMutationDefaults(['add'], options)
  })

  it('infers them when it is written inline', () => {
    const { mutate, error } = new MutationObserver(
      client,
      optimistic({ mutationFn: addNote, apply: (title) => expectTypeOf(title).toBeString() }),
    ).getCurrentResult()
    expectTypeOf(error).toEqualTypeOf<Error | null>()
    // @ts-expect-error The variable is a title.
    void mutate(5)
  })
})

describe('parallelPages', () => {
  it('infers the page, also under a limit', () => {
    const limit = limited({ concurrency: 2 })
    const { data } = new QueryObserver(client, {
      queryKey: ['export', 5] as const,
      queryFn: parallelPages({
        fetchPage: ({ page, signal }) => getNotes([page], signal),
        isLast: (notes) => notes.length === 0,
        retry: retryTransient(),
        retryDelay: backoff(),
      }),
    }).getCurrentResult()
    expectTypeOf(data).toEqualTypeOf<ParallelPagesData<Note[]> | undefined>()
    void new QueryObserver(client, {
      queryKey: ['export'],
      queryFn: parallelPages({ fetchPage: () => 'text', isLast: (text) => text === '' }),
      select: ({ pages }) => expectTypeOf(pages).toEqualTypeOf<string[]>(),
    })
    parallelPages({
      fetchPage: limit(({ page, signal }) => getNotes([page], signal)),
      isLast: (notes) => notes.length === 0,
    })
  })
})

describe('requests', () => {
  const limit = limited({ concurrency: 2 })

  it('infers the id and the item of a batch, also under a limit', () => {
    const load = batched({
      fetchMany: (ids: number[], { signal }) => getNotes(ids, signal),
      keyOf: (note) => note.id,
    })
    const loadLimited = batched({
      fetchMany: limit((ids: number[], { signal }) => getNotes(ids, signal)),
      keyOf: (note) => note.id,
    })
    expectTypeOf(load).toEqualTypeOf<(id: number, signal?: AbortSignal) => Promise<Note>>()
    expectTypeOf(loadLimited).toEqualTypeOf(load)
  })

  it('infers the data of a limited function for the options beside it', () => {
    const { data } = new QueryObserver(client, {
      queryKey: ['note', 5] as const,
      queryFn: limit(({ queryKey, signal }) => getNotes([Number(queryKey[1])], signal)),
      select: (notes) => notes.length,
    }).getCurrentResult()
    expectTypeOf(data).toEqualTypeOf<number | undefined>()
    const feed = new InfiniteQueryObserver(client, {
      queryKey: ['feed'],
      initialPageParam: 0,
      queryFn: limit(({ pageParam, signal }: QueryFunctionContext<string[], number>) =>
        getNotes([pageParam], signal),
      ),
      getNextPageParam: (page) => page.at(-1)?.id,
    }).getCurrentResult()
    expectTypeOf(feed.data?.pages).toEqualTypeOf<Note[][] | undefined>()
  })

  it("types a reply by its schema, and leaves the query's error type alone", () => {
    expectTypeOf(fetchJson('/')).toEqualTypeOf<Promise<unknown>>()
    const { data, error } = new QueryObserver(client, {
      queryKey: [],
      queryFn: () => fetchJson('/', { schema: z.object({ at: z.coerce.date() }) }),
      retry: retryTransient(),
      retryDelay: backoff(),
    }).getCurrentResult()
    expectTypeOf(data).toEqualTypeOf<{ at: Date } | undefined>()
    expectTypeOf(error).toEqualTypeOf<Error | null>()
    void new QueryClient({ defaultOptions: { queries: { retry: retryTransient() } } })
  })
})

describe('syncEntities', () => {
  it('takes any object to identify, and typed fields to update', () => {
    const entities = syncEntities(client, {
      identify: ({ type, id }) => (type && id ? `${type}:${id}` : undefined),
    })
    entities.update('note:1', {} as Note)
    expectTypeOf(entities.get('note:1')?.title).toBeUnknown()
  })

  it('types an entity by the prefix of its id', () => {
    const entities = syncEntities<{ note: Note }>(client, { identify: () => undefined })
    expectTypeOf(entities.get(`note:${Math.random()}`)?.title).toEqualTypeOf<string | undefined>()
    entities.update('note:1', { title: 'a' })
    // @ts-expect-error A title is a string.
    entities.update('note:1', { title: 1 })
  })
})
