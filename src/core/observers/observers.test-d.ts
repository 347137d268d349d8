import {
  experimental_streamedQuery,
  InfiniteQueryObserver,
  keepPreviousData,
  QueriesObserver,
  QueryClient,
  QueryObserver,
  skipToken,
  type InfiniteData,
  type QueryObserverResult,
} from 'freshet-query'
import { expectTypeOf, test } from 'vitest'

const client = new QueryClient()
const options = { queryKey: ['title'], queryFn: async () => 'text' }
declare const isReady: boolean

test('a result narrows by status and by its flags', () => {
  const result = new QueryObserver(client, options).getCurrentResult()
  expectTypeOf(result.data).toEqualTypeOf<string | undefined>()
  expectTypeOf(result.error).toEqualTypeOf<Error | null>()
  if (result.isSuccess) expectTypeOf(result.data).toEqualTypeOf<string>()
  if (result.status === 'success') expectTypeOf(result.error).toEqualTypeOf<null>()
  if (result.status === 'error') expectTypeOf(result.error).toEqualTypeOf<Error>()
  if (result.isPending) expectTypeOf(result.data).toEqualTypeOf<undefined>()
  if (result.isLoadingError) expectTypeOf(result.data).toEqualTypeOf<undefined>()
  if (result.isRefetchError) expectTypeOf(result.data).toEqualTypeOf<string>()
  if (result.isPlaceholderData) expectTypeOf(result.data).toEqualTypeOf<string>()
  if (!result.isPending && !result.isError) expectTypeOf(result.data).toEqualTypeOf<string>()
})

test('select types the result, and options that see the query see the plain data', () => {
  const observer = new QueryObserver(client, {
    ...options,
    select: (text: string) => text.length,
    placeholderData: keepPreviousData,
    enabled: (query) => query.state.data?.startsWith('t') ?? true,
    staleTime: (query) => (query.state.data?.startsWith('t') ? 'static' : 0),
    refetchInterval: (query) => (query.state.error?.message ? false : 1000),
    retry: (count, error) => count < error.message.length,
  })
  observer.subscribe((result) => expectTypeOf(result).toEqualTypeOf<QueryObserverResult<number>>())
  expectTypeOf(observer.refetch()).toEqualTypeOf<Promise<QueryObserverResult<number>>>()
})

test('skipToken keeps the type of the other branch', () => {
  const observer = new QueryObserver(client, {
    ...options,
    queryFn: isReady ? options.queryFn : skipToken,
  })
  expectTypeOf(observer.getCurrentResult().data).toEqualTypeOf<string | undefined>()
})

test('enabled takes what people write for "not yet"', () => {
  for (const enabled of [null, 0, '', undefined, isReady] as const) {
    new QueryObserver(client, { ...options, enabled })
  }
})

test('wrong options are errors', () => {
  // @ts-expect-error no such mode
  new QueryObserver(client, { ...options, networkMode: 'never' })
  // @ts-expect-error no such field of a result
  new QueryObserver(client, { ...options, notifyOnChangeProps: ['title'] })
  // @ts-expect-error a duration is a number
  new QueryObserver(client, { ...options, staleTime: '5s' })
})

test('an infinite query infers its pages, and types its parameter', () => {
  const result = new InfiniteQueryObserver(client, {
    queryKey: ['notes'],
    initialPageParam: 0,
    queryFn: ({ pageParam }) => {
      expectTypeOf(pageParam).toEqualTypeOf<number>()
      return { next: pageParam + 1 }
    },
    getNextPageParam: (last) => last.next,
  }).getCurrentResult()
  if (result.isSuccess) expectTypeOf(result.data).toEqualTypeOf<InfiniteData<{ next: number }>>()
  expectTypeOf(result.hasNextPage).toEqualTypeOf<boolean>()
  expectTypeOf(result.fetchNextPage).returns.resolves.toHaveProperty('hasNextPage')
  // @ts-expect-error the first page needs a parameter
  new InfiniteQueryObserver(client, { ...options, getNextPageParam: () => 1 })
})

test('combine types the value of a list', () => {
  const combine = (results: QueryObserverResult[]) => results.length
  const [, combined] = new QueriesObserver(client, [options], { combine }).getOptimisticResult(
    [options],
    combine,
  )
  expectTypeOf(combined()).toEqualTypeOf<number>()
})

test('a stream gives a list of its chunks, or what its reducer makes', () => {
  const streamFn = async function* () {
    yield 'chunk'
  }
  const list = experimental_streamedQuery({ streamFn })
  expectTypeOf(client.fetchQuery({ queryKey: ['chat'], queryFn: list })).toEqualTypeOf<
    Promise<string[]>
  >()
  const length = experimental_streamedQuery({
    streamFn,
    reducer: (sum, chunk) => sum + chunk.length,
    initialValue: 0,
  })
  expectTypeOf(client.fetchQuery({ queryKey: ['chat'], queryFn: length })).toEqualTypeOf<
    Promise<number>
  >()
  // @ts-expect-error a reducer needs an initial value
  experimental_streamedQuery({ streamFn, reducer: (sum: number) => sum })
})
