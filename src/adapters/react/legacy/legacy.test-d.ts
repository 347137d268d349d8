import {
  QueryClient,
  QueryClientProvider,
  useInfiniteQuery,
  useMutation,
  usePaginatedQuery,
  useQueries,
  useQuery,
  useQueryClient,
} from 'freshet-query/react/legacy'
import { expectTypeOf, test } from 'vitest'

test('a query is inferred in each call style, and narrows by the old statuses', () => {
  const result = useQuery('count', async () => 1, {
    cacheTime: 1,
    onSuccess: (count) => count.toFixed(),
  })
  if (!result.isLoading && !result.isIdle && !result.isError)
    expectTypeOf(result.data).toEqualTypeOf<number>()
  expectTypeOf(result.status).toEqualTypeOf<'idle' | 'loading' | 'error' | 'success'>()
  expectTypeOf(
    useQuery({ queryKey: 'a', queryFn: () => 1, select: (count) => [count] }).data,
  ).toEqualTypeOf<number[] | undefined>()
  expectTypeOf(useQuery(['a', 1] as const, ({ queryKey }) => queryKey[1]).data).toEqualTypeOf<
    1 | undefined
  >()
  expectTypeOf(useQuery(['a', 1], async (_key: string, id: number) => id).data).toEqualTypeOf<
    number | undefined
  >()
  expectTypeOf(useQuery<string, Error>('a').error).toEqualTypeOf<Error | null>()
  const [first, second] = useQueries([
    { queryKey: 'a', queryFn: async () => 1 },
    { queryKey: 'b', queryFn: () => '' },
  ])
  expectTypeOf([first.data, second.data] as const).toEqualTypeOf<
    readonly [number | undefined, string | undefined]
  >()
})

test('pages need no initialPageParam', () => {
  const { data } = useInfiniteQuery(
    'a',
    async ({ pageParam = 0 }) => ({ next: Number(pageParam) }),
    { getNextPageParam: (last) => last.next },
  )
  expectTypeOf(data?.pages).toEqualTypeOf<{ next: number }[] | undefined>()
  const paginated = usePaginatedQuery(['a', 1], async (_key: string, page: number) => [page])
  expectTypeOf(paginated.resolvedData).toEqualTypeOf<number[] | undefined>()
})

test('a mutation is an object or a pair', () => {
  const result = useMutation(async (name: string) => name.length)
  expectTypeOf(result.mutateAsync('')).toEqualTypeOf<Promise<number>>()
  const [mutate, { isLoading }] = result
  expectTypeOf(mutate('')).toEqualTypeOf<Promise<number | undefined>>()
  expectTypeOf(isLoading).toEqualTypeOf<boolean>()
})

test('the client takes both styles, and fits the provider', () => {
  const client: QueryClient = new QueryClient({ defaultOptions: { queries: { cacheTime: 1 } } })
  QueryClientProvider({ client })
  void useQueryClient().invalidateQueries('a', { refetchInactive: true })
  void client.invalidateQueries({ queryKey: ['a'] })
  expectTypeOf(client.fetchQuery('a', async () => 1, { staleTime: 1 })).toEqualTypeOf<
    Promise<number>
  >()
  expectTypeOf(client.getQueryData<number>('a')).toEqualTypeOf<number | undefined>()
  client.setQueryData<number[]>('a', (old = []) => [...old, 1])
})
