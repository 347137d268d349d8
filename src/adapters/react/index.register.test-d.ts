import { QueryObserver, type QueryClient } from 'freshet-query'
import { useMutation, useQueries, useQuery } from 'freshet-query/react'
import { expectTypeOf, test } from 'vitest'

// One program augments both names, as an app and a package that it uses may.
declare module 'freshet-query/react' {
  interface Register {
    defaultError: RangeError & { code: number }
    queryKey: ['notes' | 'folders', ...unknown[]]
    mutationKey: ['save']
  }
}

declare module 'freshet-query' {
  interface Register {
    queryMeta: { source: string }
    mutationMeta: { toast: boolean }
  }
}

declare const client: QueryClient

test('what is registered through the adapter reaches its hooks and the core', () => {
  expectTypeOf(useQuery({ queryKey: ['notes'] }).error?.code).toEqualTypeOf<number | undefined>()
  expectTypeOf(useMutation({ mutationKey: ['save'] }).error?.code).toEqualTypeOf<
    number | undefined
  >()
  const [listed] = useQueries({ queries: [{ queryKey: ['notes'], queryFn: () => 1 }] })
  expectTypeOf(listed.error?.code).toEqualTypeOf<number | undefined>()
  const observer = new QueryObserver(client, { queryKey: ['notes'] })
  expectTypeOf(observer.getCurrentResult().error?.code).toEqualTypeOf<number | undefined>()
  // @ts-expect-error not a registered key
  useQuery({ queryKey: ['books'] })
  // @ts-expect-error not a registered key
  useMutation({ mutationKey: ['drop'] })
})

test('what is registered through the core reaches the hooks', () => {
  // @ts-expect-error source is a string
  useQuery({ queryKey: ['notes'], meta: { source: 1 } })
  // @ts-expect-error toast is a boolean
  useMutation({ meta: { toast: 1 } })
})
