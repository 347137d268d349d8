import type { QueryClient } from 'freshet-query'
import { describe, expect, test, vi } from 'vitest'
import {
  createClient,
  endpoint,
  observePages,
  paging,
  pass,
  queryKey,
  throwFailure,
} from '../testing/stage.js'

const pageOf = ({ pageParam }: any) => `page ${pageParam}`

async function list(options?: object) {
  const client = createClient()
  const queryFn = vi.fn(pageOf)
  const pages = observePages(client, { queryFn, retryDelay: 10, ...options })
  await pass()
  return { client, queryFn, pages, observer: pages.observer }
}

test('loads pages in both directions, until there are no more', async () => {
  const { queryFn, pages, observer } = await list()
  await observer.fetchPreviousPage()
  for (let count = 0; count < 5; count++) await observer.fetchNextPage()
  expect(pages.result).toMatchObject({ hasNextPage: false, hasPreviousPage: false })
  expect(pages.result.data).toEqual({
    pages: ['page -1', 'page 0', 'page 1', 'page 2', 'page 3'],
    pageParams: [-1, 0, 1, 2, 3],
  })
  expect(queryFn.mock.calls.map(([{ direction }]) => direction)).toEqual([
    'forward',
    'backward',
    'forward',
    'forward',
    'forward',
  ])
})

test('maxPages drops pages from the far end', async () => {
  const { pages, observer } = await list({ maxPages: 2 })
  await observer.fetchNextPage()
  await observer.fetchNextPage()
  expect(pages.result.data?.pageParams).toEqual([1, 2])
  await observer.fetchPreviousPage()
  expect(pages.result.data).toEqual({ pages: ['page 0', 'page 1'], pageParams: [0, 1] })
})

test.for([
  ['fetchNextPage', 'isFetchingNextPage', 'isFetchNextPageError'],
  ['fetchPreviousPage', 'isFetchingPreviousPage', 'isFetchPreviousPageError'],
] as const)('%s has flags of its own, and is no refetch', async ([method, fetching, failed]) => {
  const queryFn = endpoint()
  const pages = observePages(createClient(), { queryFn, retry: false })
  await queryFn.reply('first')
  void pages.result[method]()
  expect(pages.result).toMatchObject({ [fetching]: true, isFetching: true, isRefetching: false })
  await queryFn.fail()
  expect(pages.result).toMatchObject({
    [failed]: true,
    isRefetchError: false,
    data: { pages: ['first'] },
  })
})

test('a refetch follows the new cursors in turn, and shows the pages together', async () => {
  const queryFn = endpoint()
  const initialData = {
    pages: [{ next: 'old' }, { next: 'x' }, { next: null }],
    pageParams: ['first', 'old', 'x'],
  }
  const pages = observePages(createClient(), {
    queryFn,
    initialData,
    getNextPageParam: (page: any) => page.next,
  })
  await queryFn.reply({ next: 'new' })
  expect(pages.result.data).toBe(initialData)
  await queryFn.reply({ next: null })
  expect(pages.result).toMatchObject({ isFetching: false, data: { pageParams: ['first', 'new'] } })
})

test('a retry goes on from the page that failed', async () => {
  const { queryFn, observer } = await list()
  await observer.fetchNextPage()
  queryFn.mockClear().mockImplementationOnce(pageOf).mockImplementationOnce(throwFailure)
  void observer.refetch()
  await pass(10)
  expect(queryFn.mock.calls.map(([{ pageParam }]) => pageParam)).toEqual([0, 1, 1])
})

test('asking twice for the next page adds it once', async () => {
  const { pages, observer } = await list()
  await Promise.all([observer.fetchNextPage(), observer.fetchNextPage()])
  expect(pages.result.data?.pageParams).toEqual([0, 1])
})

test('select changes the data, and not the paging', async () => {
  const { pages } = await list({ select: (data: any) => data.pages.join() })
  expect(pages.result).toMatchObject({ data: 'page 0', hasNextPage: true })
})

test('null is a first page parameter like any other', async () => {
  const { pages } = await list({ initialPageParam: null })
  expect(pages.result.data).toEqual({ pages: ['page null'], pageParams: [null] })
})

test.for([
  'fetchInfiniteQuery',
  'prefetchInfiniteQuery',
  'ensureInfiniteQueryData',
  'infiniteQuery',
] as const)('%s loads as many pages as asked', async (method) => {
  const client = createClient()
  await client[method]({ queryKey, ...paging, queryFn: pageOf, pages: 2 })
  expect(client.getQueryData(queryKey)).toEqual({ pages: ['page 0', 'page 1'], pageParams: [0, 1] })
})

describe("one fetch's state is its own", () => {
  test.for([
    ['fetchNextPage', ['edited', 'added']],
    ['fetchPreviousPage', ['added', 'edited']],
  ] as const)('an edit made during %s stays', async ([method, expected]) => {
    const client = createClient()
    const queryFn = endpoint()
    const pages = observePages(client, { queryFn })
    await queryFn.reply('first')
    void pages.observer[method]()
    client.setQueryData(queryKey, { pages: ['edited'], pageParams: [0] })
    await queryFn.reply('added')
    expect(pages.result.data?.pages).toEqual(expected)
  })

  test.for<[string, (client: QueryClient) => unknown]>([
    ['cancelQueries', (client) => client.cancelQueries()],
    ['removeQueries', (client) => client.removeQueries()],
    ['resetQueries', (client) => client.resetQueries()],
    ['clear', (client) => client.clear()],
  ])('no further page is asked for after %s, though signal was not read', async ([, end]) => {
    const client = createClient()
    const queryFn = endpoint()
    void client.prefetchInfiniteQuery({ queryKey, ...paging, queryFn, pages: 4 })
    await pass()
    await end(client)
    await queryFn.reply('first')
    expect(queryFn).toHaveBeenCalledOnce()
  })

  test('a refetch that was restarted asks for no further page', async () => {
    const queryFn = endpoint()
    const { observer } = observePages(createClient(), {
      queryFn,
      initialData: { pages: ['a', 'b'], pageParams: [0, 1] },
    })
    void observer.refetch()
    await queryFn.reply('obsolete')
    expect(queryFn.mock.calls.map(([{ pageParam }]) => pageParam)).toEqual([0, 0])
  })

  test('the number of pages of a prefetch does not limit a later refetch', async () => {
    const client = createClient()
    const { observer } = observePages(client, { queryFn: pageOf, staleTime: Infinity })
    await pass()
    await client.prefetchInfiniteQuery({ queryKey, ...paging, queryFn: pageOf, pages: 1 })
    await observer.fetchNextPage()
    await client.invalidateQueries()
    expect(observer.getCurrentResult().data?.pageParams).toEqual([0, 1])
  })
})
