import { useMutation, useQuery } from 'freshet-query/solid-v1'
import { expectTypeOf, test } from 'vitest'

declare module 'freshet-query/solid-v1' {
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
  const query = useQuery(() => ({ queryKey: ['note'], queryFn: ({ meta }) => meta!.level }))
  expectTypeOf(query.data).toEqualTypeOf<number | undefined>()
  expectTypeOf(query.error).toEqualTypeOf<{ status: number } | null>()
  expectTypeOf(useMutation(() => ({})).error).toEqualTypeOf<{ status: number } | null>()
})
