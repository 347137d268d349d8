import { useMutation, useQueries, useQuery } from 'freshet-query/vue'
import { expectTypeOf, test } from 'vitest'
import { ref } from 'vue'

declare module 'freshet-query/vue' {
  interface Register {
    defaultError: { status: number }
    queryKey: readonly ['note' | 'folder', ...unknown[]]
  }
}

declare module 'freshet-query' {
  interface Register {
    queryMeta: { level: number }
  }
}

test('what is registered through the adapter and through the root entry both hold', () => {
  const { error } = useQuery({
    queryKey: ['note', ref(1)],
    queryFn: ({ meta }) => meta?.level ?? 0,
    meta: { level: ref(1) },
  })
  expectTypeOf(error.value).toEqualTypeOf<{ status: number } | null>()
  expectTypeOf(useMutation({}).error.value).toEqualTypeOf<{ status: number } | null>()
  const list = useQueries({ queries: [{ queryKey: ['note'] as const, queryFn: () => 1 }] })
  expectTypeOf(list.value[0].error).toEqualTypeOf<{ status: number } | null>()
  // @ts-expect-error No key starts like this.
  useQuery({ queryKey: ['author'] })
  // @ts-expect-error The level is a number.
  useQuery({ queryKey: ['note'], meta: { level: 'high' } })
})
