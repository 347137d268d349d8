import {
  QueryClient,
  type DataTag,
  type InferDataFromTag,
  type InferErrorFromTag,
  type InfiniteData,
  type QueryFilters,
  type QueryKey,
  type QueryState,
} from 'freshet-query'
import { expectTypeOf, test } from 'vitest'

interface Note {
  id: number
}
interface Missing {
  status: 404
}
const client = new QueryClient()
const options = { queryKey: ['note'], queryFn: async (): Promise<Note> => ({ id: 1 }) }
declare const tagged: DataTag<['note', number], Note, Missing>

test('fetched data has the type of queryFn, or of select', () => {
  expectTypeOf(client.fetchQuery(options)).toEqualTypeOf<Promise<Note>>()
  expectTypeOf(client.ensureQueryData(options)).toEqualTypeOf<Promise<Note>>()
  expectTypeOf(client.prefetchQuery(options)).toEqualTypeOf<Promise<void>>()
  expectTypeOf(client.query(options)).toEqualTypeOf<Promise<Note>>()
  expectTypeOf(client.query({ ...options, select: (note) => note.id })).toEqualTypeOf<
    Promise<number>
  >()
})

test('queryFn sees the type of its key', () => {
  void client.fetchQuery({
    queryKey: ['note', { id: 1 }] as const,
    queryFn: ({ queryKey, signal, client }) => {
      expectTypeOf(queryKey[1].id).toEqualTypeOf<1>()
      expectTypeOf(signal).toEqualTypeOf<AbortSignal>()
      expectTypeOf(client).toEqualTypeOf<QueryClient>()
      return null
    },
  })
})

test('pages and their parameters are inferred', () => {
  const pages = {
    queryKey: ['notes'],
    queryFn: ({ pageParam }: { pageParam: number }): Note => ({ id: pageParam }),
    initialPageParam: 0,
    getNextPageParam: (last: Note) => last.id + 1,
  }
  type Pages = Promise<InfiniteData<Note, number>>
  expectTypeOf(client.fetchInfiniteQuery({ ...pages, pages: 2 })).toEqualTypeOf<Pages>()
  expectTypeOf(client.ensureInfiniteQueryData(pages)).toEqualTypeOf<Pages>()
  expectTypeOf(client.infiniteQuery(pages)).toEqualTypeOf<Pages>()
  expectTypeOf(client.infiniteQuery({ ...pages, select: (data) => data.pages })).toEqualTypeOf<
    Promise<Note[]>
  >()
  // @ts-expect-error an infinite query is not fetched as a plain one
  void client.fetchQuery({ ...options, initialPageParam: 0 })
})

test('a tagged key types reads, writes and errors', () => {
  expectTypeOf(client.getQueryData(tagged)).toEqualTypeOf<Note | undefined>()
  expectTypeOf(client.getQueryState(tagged)).toEqualTypeOf<QueryState<Note, Missing> | undefined>()
  expectTypeOf<InferDataFromTag<unknown, typeof tagged>>().toEqualTypeOf<Note>()
  expectTypeOf<InferErrorFromTag<Error, DataTag<['note'], Note>>>().toEqualTypeOf<Error>()
  const written = client.setQueryData(tagged, (old) => {
    expectTypeOf(old).toEqualTypeOf<Note | undefined>()
    return old
  })
  expectTypeOf(written).toEqualTypeOf<Note | undefined>()
  // @ts-expect-error not a note
  client.setQueryData(tagged, { id: 'one' })
  // @ts-expect-error not a note
  client.setQueryData(tagged, () => 1)
})

test('a tagged union is written by any of its members', () => {
  type Shape = { kind: 'dot' } | { kind: 'line'; length: number }
  const key = ['shape'] as DataTag<string[], Shape>
  client.setQueryData(key, { kind: 'dot' })
  client.setQueryData(key, (old) => (old?.kind === 'line' ? { ...old, length: 2 } : old))
})

test('a plain key gives unknown, or the type that is named', () => {
  expectTypeOf(client.getQueryData(['note'])).toBeUnknown()
  expectTypeOf(client.getQueryData<Note>(['note'])).toEqualTypeOf<Note | undefined>()
  expectTypeOf(client.getQueriesData<Note>({})).toEqualTypeOf<[QueryKey, Note | undefined][]>()
  client.setQueriesData<Note>({ queryKey: ['note'] }, (old) => old && { id: old.id + 1 })
})

test('filters take any prefix of a key, and only an array', () => {
  expectTypeOf({ queryKey: ['note'] as const }).toExtend<QueryFilters<readonly ['note', number]>>()
  expectTypeOf({ queryKey: ['tag'] as const }).not.toExtend<
    QueryFilters<readonly ['note', number]>
  >()
  void client.invalidateQueries({ queryKey: tagged, refetchType: 'none' })
  // @ts-expect-error a key is an array
  void client.invalidateQueries({ queryKey: 'note' })
  // @ts-expect-error a key is required
  void client.fetchQuery({ queryFn: () => 1 })
})

test('a cache event narrows by its type', () => {
  client.getQueryCache().subscribe((event) => {
    // @ts-expect-error only an update has an action
    void event.action
    if (event.type === 'updated' && event.action.type === 'success') {
      expectTypeOf(event.action.manual).toEqualTypeOf<boolean | undefined>()
    }
  })
})
