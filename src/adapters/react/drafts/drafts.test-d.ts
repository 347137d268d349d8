import { queryOptions, useDraft, useManagedResource } from 'freshet-query/react'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

type Book = { title: string }
const book = queryOptions({
  queryKey: ['book'],
  queryFn: async (): Promise<Book> => ({ title: '' }),
})

test("a draft takes its type from the query's", () => {
  const draft = useDraft({ ...book, save: async (value) => value })
  expectTypeOf(draft.value).toEqualTypeOf<Book | undefined>()
  // @ts-expect-error a title is a string
  draft.update({ title: 1 })
})

test('a managed resource takes its type from an argument or a schema', () => {
  expectTypeOf(useManagedResource<Book>('/book')[0]).toEqualTypeOf<Book | null>()
  const [data] = useManagedResource({
    url: '/book',
    init: { schema: z.object({ title: z.string() }) },
  })
  expectTypeOf(data).toEqualTypeOf<Book | null>()
})
