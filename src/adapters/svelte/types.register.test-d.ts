import { createMutation, createQueries, createQuery } from 'freshet-query/svelte'
import { expectTypeOf, test } from 'vitest'

declare module 'freshet-query/svelte' {
  interface Register {
    defaultError: { status: number }
  }
}

declare module 'freshet-query' {
  interface Register {
    queryMeta: { level: number }
  }
}

test('what is registered through the adapter and through the root entry both hold', () => {
  type Failure = { status: number } | null
  expectTypeOf(createQuery(() => ({ queryKey: ['a'] })).error).toEqualTypeOf<Failure>()
  expectTypeOf(createMutation(() => ({})).error).toEqualTypeOf<Failure>()
  const [first] = createQueries(() => ({ queries: [{ queryKey: ['a'], queryFn: () => 1 }] }))
  expectTypeOf(first.error).toEqualTypeOf<Failure>()
  // @ts-expect-error The level is a number.
  createQuery(() => ({ queryKey: ['a'], meta: { level: 'high' } }))
})
