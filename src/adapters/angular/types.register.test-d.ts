import { injectMutation, injectQuery } from 'freshet-query/angular'
import { expectTypeOf, test } from 'vitest'

declare module 'freshet-query/angular' {
  interface Register {
    defaultError: { status: number }
  }
}

declare module 'freshet-query' {
  interface Register {
    queryMeta: { level: number }
  }
}

test('what is registered through this entry and through the root entry both hold', () => {
  const query = injectQuery(() => ({ queryKey: ['note'], queryFn: ({ meta }) => meta!.level }))
  expectTypeOf(query.data()).toEqualTypeOf<number | undefined>()
  expectTypeOf(query.error()).toEqualTypeOf<{ status: number } | null>()
  expectTypeOf(injectMutation(() => ({})).error()).toEqualTypeOf<{ status: number } | null>()
})
