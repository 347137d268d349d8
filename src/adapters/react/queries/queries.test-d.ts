import {
  infiniteQueryOptions,
  keepPreviousData,
  QueryClient,
  queryOptions,
  skipToken,
  useInfiniteQuery,
  usePrefetchInfiniteQuery,
  usePrefetchQuery,
  useQuery,
  useSuspenseInfiniteQuery,
  useSuspenseQuery,
} from 'freshet-query/react'
import type { InfiniteData, UseQueryOptions, UseQueryResult } from 'freshet-query/react'
import { expectTypeOf, test } from 'vitest'

const count = { queryKey: ['count'], queryFn: async () => 1 }
const client = new QueryClient()
declare const id: number | undefined

test('data follows queryFn and select, and narrows by status', () => {
  const result = useQuery(count)
  expectTypeOf(result.data).toEqualTypeOf<number | undefined>()
  if (result.isSuccess) expectTypeOf(result.data).toEqualTypeOf<number>()
  if (result.status === 'error') expectTypeOf(result.error).toEqualTypeOf<Error>()
  expectTypeOf(useQuery({ ...count, select: (data) => data.toFixed() }).data).toEqualTypeOf<
    string | undefined
  >()
  expectTypeOf(useQuery({ ...count, placeholderData: keepPreviousData }).data).toEqualTypeOf<
    number | undefined
  >()
  expectTypeOf(
    useQuery({ queryKey: [id], queryFn: id ? async () => id : skipToken }).data,
  ).toEqualTypeOf<number | undefined>()
})

test('only certain initialData rules out undefined', () => {
  expectTypeOf(useQuery({ ...count, initialData: 0 }).data).toEqualTypeOf<number>()
  expectTypeOf(
    useQuery(queryOptions({ ...count, initialData: () => 0 })).data,
  ).toEqualTypeOf<number>()
  expectTypeOf(useQuery({ ...count, initialData: id }).data).toEqualTypeOf<number | undefined>()
  expectTypeOf(useQuery({ ...count, initialData: () => id }).data).toEqualTypeOf<
    number | undefined
  >()
})

test('queryOptions tags the key, and fits every hook and client method', async () => {
  const options = queryOptions({
    queryKey: ['note', 1] as const,
    queryFn: ({ queryKey }) => `${queryKey[1]}` as string,
  })
  expectTypeOf(client.getQueryData(options.queryKey)).toEqualTypeOf<string | undefined>()
  expectTypeOf(await client.fetchQuery(options)).toEqualTypeOf<string>()
  expectTypeOf(useSuspenseQuery(options).data).toEqualTypeOf<string>()
  usePrefetchQuery(options)
  // @ts-expect-error the key holds a string
  client.setQueryData(options.queryKey, 1)
  // @ts-expect-error no such option
  queryOptions({ ...count, stallTime: 1 })
})

test('a generic wrapper passes its types through', () => {
  function useWrapped<Data>(options: UseQueryOptions<Data>): UseQueryResult<Data> {
    return useQuery({ ...options, staleTime: 1 })
  }
  expectTypeOf(useWrapped(count).data).toEqualTypeOf<number | undefined>()
})

test('a suspense query cannot be skipped', () => {
  // @ts-expect-error it must run
  useSuspenseQuery({ ...count, enabled: false })
  // @ts-expect-error it must run
  useSuspenseQuery({ queryKey: [], queryFn: skipToken })
  // @ts-expect-error it has no placeholder
  useSuspenseQuery({ ...count, placeholderData: 0 })
})

test('pages and their parameters are inferred, or can be written out', () => {
  const options = infiniteQueryOptions({
    queryKey: ['pages'],
    queryFn: async ({ pageParam }) => pageParam.toFixed(),
    initialPageParam: 0,
    getNextPageParam: (last, _all, param) => (last ? param + 1 : null),
  })
  type Pages = InfiniteData<string, number>
  expectTypeOf(useInfiniteQuery(options).data).toEqualTypeOf<Pages | undefined>()
  expectTypeOf(useSuspenseInfiniteQuery(options).data).toEqualTypeOf<Pages>()
  expectTypeOf(client.getQueryData(options.queryKey)).toEqualTypeOf<Pages | undefined>()
  expectTypeOf(useInfiniteQuery({ ...options, select: ({ pages }) => pages }).data).toEqualTypeOf<
    string[] | undefined
  >()
  usePrefetchInfiniteQuery(options)

  const plain = {
    queryKey: ['pages'],
    queryFn: () => '',
    initialPageParam: 0,
    getNextPageParam: () => 1,
  }
  expectTypeOf(useInfiniteQuery(plain).data).toEqualTypeOf<Pages | undefined>()
  expectTypeOf(
    useInfiniteQuery({ ...plain, initialData: { pages: [''], pageParams: [0] } }).data,
  ).toEqualTypeOf<Pages>()
  expectTypeOf(useInfiniteQuery<string>(plain).data).toEqualTypeOf<
    InfiniteData<string> | undefined
  >()
  const written = useInfiniteQuery<string, TypeError, number, string[], number>({
    ...plain,
    select: () => 1,
  })
  expectTypeOf(written.data).toEqualTypeOf<number | undefined>()
  expectTypeOf(written.error).toEqualTypeOf<TypeError | null>()
})

test('a generated call that leaves the paging to its caller keeps its written types', () => {
  type Pages = InfiniteData<string>
  const unpaged = { queryKey: ['pages'], queryFn: async () => '' }
  // @ts-expect-error The paging options are missing.
  const generated = infiniteQueryOptions<string, Error, Pages, string[], number>(unpaged)
  const paged = { ...generated, initialPageParam: 0, getNextPageParam: () => 1 }
  expectTypeOf(useInfiniteQuery(paged).data.pages).toEqualTypeOf<string[]>()
  // @ts-expect-error The paging options are missing.
  const plain = useInfiniteQuery<string, Error, Pages, string[], number>(unpaged)
  expectTypeOf(plain.data).toEqualTypeOf<Pages>()
  // @ts-expect-error The paging options are missing.
  const awaited = useSuspenseInfiniteQuery<string, Error, Pages, string[], number>(unpaged)
  expectTypeOf(awaited.data).toEqualTypeOf<Pages>()
})
