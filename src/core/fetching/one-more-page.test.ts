import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createClient, endpoint, observePages, queryKey } from '../testing/stage.js'

const run = (first: number, length: number) => {
  const pageParams = Array.from({ length }, (_, i) => first + i)
  return { pages: pageParams.map(String), pageParams }
}
const endless = {
  getNextPageParam: (_page, _pages, param) => param + 1,
  getPreviousPageParam: (_page, _pages, param) => param - 1,
  staleTime: Infinity,
}

test('a list stays unbroken, whatever replaces it while a page loads', async () => {
  const client = createClient()
  const list = fc.tuple(fc.nat(5), fc.integer({ min: 1, max: 5 })).map((args) => run(...args))
  const method = fc.constantFrom('fetchNextPage', 'fetchPreviousPage')
  const property = fc.asyncProperty(list, list, method, async (initialData, written, fetchPage) => {
    const queryFn = endpoint()
    const { observer, stop } = observePages(client, { ...endless, queryFn, initialData })
    void observer[fetchPage]()
    client.setQueryData(queryKey, written)
    await queryFn.reply(String(queryFn.mock.calls[0][0].pageParam))
    const { data } = observer.getCurrentResult()
    expect(data).toEqual(run(data.pageParams[0], data.pages.length))
    expect(data.pageParams).toEqual(expect.arrayContaining(written.pageParams))
    stop()
    client.clear()
  })
  await fc.assert(property, { seed: 1, numRuns: 100 })
})

test.for([
  ['fetchNextPage', run(4, 2)],
  ['fetchPreviousPage', run(-1, 2)],
] as const)('%s trims a longer list to maxPages', async ([fetchPage, expected]) => {
  const queryFn = ({ pageParam }) => String(pageParam)
  const { observer } = observePages(createClient(), {
    ...endless,
    queryFn,
    initialData: run(0, 5),
    maxPages: 2,
  })
  expect((await observer[fetchPage]()).data).toEqual(expected)
})

test('a refetch starts from a first parameter that is null', async () => {
  const initialData = { pages: ['old'], pageParams: [null] }
  const { observer } = observePages(createClient(), {
    ...endless,
    queryFn: () => 'new',
    initialData,
  })
  expect((await observer.refetch()).data).toEqual({ pages: ['new'], pageParams: [null] })
})

test('an unmount leaves a page alone that has not read its signal, although an earlier one did', async () => {
  const client = createClient()
  const queryFn = endpoint()
  const { observer, stop } = observePages(client, { queryFn })
  expect(queryFn.mock.calls[0][0].signal.aborted).toBe(false)
  await queryFn.reply('first')
  void observer.fetchNextPage()
  stop()
  await queryFn.reply('second')
  expect(client.getQueryData<any>(queryKey).pages).toEqual(['first', 'second'])
})
