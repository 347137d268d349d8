import { injectMutation, injectQueries, injectQuery } from 'freshet-query/angular'
import * as Angular from 'freshet-query/angular'
import { queryOptions, useQueries, useSuspenseQueries } from 'freshet-query/react'
import type { QueryFunction, QueryKey } from 'freshet-query/react'
import type { UseQueryOptions, UseSuspenseQueryOptions } from 'freshet-query/react'
import * as Svelte from 'freshet-query/svelte'
import * as Vue from 'freshet-query/vue'
import { expectTypeOf, test } from 'vitest'

export function useAnyOptions<Fetched, Failure, Data, Key extends QueryKey>(
  queries: Array<UseQueryOptions<Fetched, Failure, Data, Key>>,
  awaited: Array<UseSuspenseQueryOptions<Fetched, Failure, Data, Key>>,
): boolean[] {
  return [
    ...useQueries({ queries }),
    ...useQueries({ queries: queries.map((query) => ({ gcTime: 1, ...query })) }),
    ...useSuspenseQueries({ queries: awaited }),
  ].map((result) => result.isError)
}

export function useAnyKeys<Data, Key extends QueryKey>(
  keys: Key[],
  queryFn: QueryFunction<Data, Key>,
): Array<Data | undefined> {
  const queries = keys.map((queryKey) => ({ queryKey, queryFn }))
  return [
    ...useQueries({ queries }).map(({ data }) => data),
    ...useSuspenseQueries({ queries }).map(({ data }) => data),
    ...Vue.useQueries({ queries }).value.map(({ data }) => data),
    ...Svelte.createQueries(() => ({ queries })).map(({ data }) => data),
    ...injectQueries(() => ({ queries }))().map(({ data }) => data()),
    injectQuery(() => queries[0]!).data(),
  ]
}

export function useBesideAFixedQuery<Key extends QueryKey>(queryKey: Key): [string?, number?] {
  const name = queryOptions({ queryKey, queryFn: async () => '' })
  const [first, second] = useQueries({ queries: [name, { queryKey: ['n'], queryFn: () => 1 }] })
  return [first.data, second.data]
}

test('an array is still checked', () => {
  const queries = [{ queryKey: ['a'], queryFn: () => '', select: (data: number) => data }]
  // @ts-expect-error The data is a string.
  useQueries({ queries })
})

test('a type argument that names no error leaves it unknown', () => {
  const query = { queryKey: ['a'], queryFn: () => 1 }
  const [tuple, named, told] = useQueries<[[number], { queryFnData: number }, [number, string]]>({
    queries: [{ ...query, retry: (_count, error) => !error.message }, query, query],
  })
  expectTypeOf(tuple.error).toBeUnknown()
  expectTypeOf(named.error).toBeUnknown()
  expectTypeOf(told.error).toEqualTypeOf<string | null>()
})

test('inline `mutationOptions` with a key keep the default error', () => {
  const options = { mutationKey: ['add'], mutationFn: async (title: string) => title }
  const inAngular = injectMutation(() => Angular.mutationOptions(options))
  expectTypeOf(inAngular.error()).toEqualTypeOf<Error | null>()
  const inSvelte = Svelte.createMutation(() => Svelte.mutationOptions(options))
  expectTypeOf(inSvelte.error).toEqualTypeOf<Error | null>()
})
