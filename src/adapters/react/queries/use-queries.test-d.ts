import { queryOptions, skipToken, useQueries, useSuspenseQueries } from 'freshet-query/react'
import type { UseQueryResult } from 'freshet-query/react'
import { expectTypeOf, test } from 'vitest'

const count = queryOptions({ queryKey: ['count'], queryFn: async () => 1 })
const name = { queryKey: ['name'], queryFn: async () => '' }
declare const ids: number[]

test('a tuple of queries gives a tuple of results', () => {
  const [first, second, third, fourth] = useQueries({
    queries: [
      count,
      { ...name, select: (text: string) => [text] },
      { ...name, initialData: '' },
      { queryKey: ['maybe'], queryFn: ids.length ? async () => true : skipToken },
    ],
  })
  expectTypeOf(first).toEqualTypeOf<UseQueryResult<number>>()
  expectTypeOf(second.data).toEqualTypeOf<string[] | undefined>()
  expectTypeOf(third.data).toEqualTypeOf<string>()
  expectTypeOf(fourth.data).toEqualTypeOf<boolean | undefined>()
})

test('an array gives an array, and combine its own type', () => {
  const queries = ids.map((id) => ({ queryKey: [id], queryFn: async () => id }))
  expectTypeOf(useQueries({ queries })).toEqualTypeOf<UseQueryResult<number>[]>()
  expectTypeOf(
    useQueries({ queries, combine: (all) => all.map(({ data }) => data) }),
  ).toEqualTypeOf<(number | undefined)[]>()
  expectTypeOf(
    useSuspenseQueries({ queries, combine: (all) => all.map(({ data }) => data) }),
  ).toEqualTypeOf<number[]>()
})

test("an inline queryFn's context is typed", () => {
  const [plain] = useQueries({
    queries: [{ queryKey: ['a'], queryFn: async ({ signal }) => signal.aborted }],
  })
  expectTypeOf(plain.data).toEqualTypeOf<boolean | undefined>()
  const [suspending] = useSuspenseQueries({
    queries: [{ queryKey: ['a'], queryFn: async ({ signal }) => signal.aborted }],
  })
  expectTypeOf(suspending.data).toEqualTypeOf<boolean>()
})

test('a suspending list has data, and cannot be skipped', () => {
  const [first, second] = useSuspenseQueries({ queries: [count, name] })
  expectTypeOf([first.data, second.data] as const).toEqualTypeOf<readonly [number, string]>()
  // @ts-expect-error it must run
  useSuspenseQueries({ queries: [{ queryKey: ['a'], queryFn: skipToken }] })
})

test('select must fit queryFn', () => {
  // @ts-expect-error the data is a string
  useQueries({ queries: [{ ...name, select: (data: number) => data }] })
})
