import {
  createDraftController,
  createInfiniteQueryController,
  createMutationController,
  createQueriesController,
  createQueryController,
  mutationOptions,
  queryOptions,
  useMutationState,
} from 'freshet-query/lit'
import type { InfiniteData } from 'freshet-query/lit'
import type { LitElement } from 'lit'
import { expectTypeOf, test } from 'vitest'

type Note = { id: number; title: string }
declare const host: LitElement
declare const getNote: () => Promise<Note>
const noteQuery = queryOptions({ queryKey: ['note'], queryFn: getNote })

test('a query infers its data, from options or from a function', () => {
  expectTypeOf(createQueryController(host, noteQuery)().data).toEqualTypeOf<Note | undefined>()
  const title = createQueryController(host, () => ({ ...noteQuery, select: (note) => note.title }))
  expectTypeOf(title.current.data).toEqualTypeOf<string | undefined>()
  const pages = createInfiniteQueryController(host, {
    queryKey: ['pages'],
    queryFn: getNote,
    initialPageParam: 0,
    getNextPageParam: (last) => last.id,
  })
  expectTypeOf(pages().data).toEqualTypeOf<InfiniteData<Note> | undefined>()
})

test('a declared query function can be called', () => {
  expectTypeOf(noteQuery.queryFn!).toBeFunction()
})

test('a list infers each entry, and what it combines', () => {
  const list = createQueriesController(host, {
    queries: [noteQuery, { queryKey: ['n'], queryFn: () => 1 }],
  })
  expectTypeOf(list()[1].data).toEqualTypeOf<number | undefined>()
  const titles = createQueriesController(host, {
    queries: () => [1, 2].map(() => noteQuery),
    combine: (results) => results.map(({ data }) => data?.title),
  })
  expectTypeOf(titles()).toEqualTypeOf<Array<string | undefined>>()
})

test('a mutation infers its variables, and keeps the default error', () => {
  const save = createMutationController(host, () =>
    mutationOptions({ mutationKey: ['save'], mutationFn: async (title: string) => title.length }),
  )
  expectTypeOf(save.mutateAsync('a')).toEqualTypeOf<Promise<number>>()
  expectTypeOf(save().error).toEqualTypeOf<Error | null>()
  // @ts-expect-error The title is a string.
  save.mutate(1)
  expectTypeOf(useMutationState(host, { select: (it) => it.mutationId })()).toEqualTypeOf<
    number[]
  >()
})

test('a draft infers its value from the query', () => {
  const draft = createDraftController(host, { ...noteQuery, save: async (note) => note })
  expectTypeOf(draft().value).toEqualTypeOf<Note | undefined>()
  // @ts-expect-error The title is a string.
  draft.update((note) => ({ ...note, title: 1 }))
})
