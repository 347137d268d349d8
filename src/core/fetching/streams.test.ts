import { experimental_streamedQuery, type QueryClient } from 'freshet-query'
import { describe, expect, test, vi } from 'vitest'
import { cachedKeys, createClient, failure, observe, pass, queryKey } from '../testing/stage.js'

/** A chunk every 10 ms. */
async function* chunks(...values: unknown[]) {
  for (const value of values) {
    await new Promise((resolve) => setTimeout(resolve, 10))
    if (value instanceof Error) throw value
    yield value
  }
}

const stream = (client: QueryClient, params: any) =>
  observe(client, { queryFn: experimental_streamedQuery(params), retry: false })

test('shows chunks as they come, and is fetching until the stream ends', async () => {
  const chat = stream(createClient(), { streamFn: async () => chunks('a', 'b') })
  expect(chat.result.status).toBe('pending')
  await pass(10)
  expect(chat.result).toMatchObject({ data: ['a'], status: 'success', isFetching: true })
  await pass(10)
  expect(chat.result).toMatchObject({ data: ['a', 'b'], isFetching: false })
})

test('an empty stream gives the initial value', async () => {
  const chat = stream(createClient(), { streamFn: () => chunks() })
  await pass()
  expect(chat.result.data).toEqual([])
})

test('a reducer folds the chunks', async () => {
  const chat = stream(createClient(), {
    streamFn: () => chunks('a', 'b'),
    reducer: (text: string, chunk: string) => text + chunk,
    initialValue: '>',
  })
  await pass(20)
  expect(chat.result.data).toBe('>ab')
})

test.for([
  [undefined, [undefined, ['c'], ['c', 'd']]],
  ['append', [['a'], ['a', 'c'], ['a', 'c', 'd']]],
  ['replace', [['a'], ['a'], ['c', 'd']]],
])('a refetch in mode %s shows %j', async ([refetchMode, expected]) => {
  const streamFn = vi.fn(() => chunks('c', 'd')).mockReturnValueOnce(chunks('a'))
  const chat = stream(createClient(), { streamFn, refetchMode })
  await pass(10)
  void chat.observer.refetch()
  const shown = []
  for (const ms of [0, 10, 10]) {
    await pass(ms)
    shown.push(chat.result.data)
  }
  expect(shown).toEqual(expected)
})

test('a stream that breaks keeps its chunks', async () => {
  const chat = stream(createClient(), { streamFn: () => chunks('a', failure) })
  await pass(20)
  expect(chat.result).toMatchObject({ data: ['a'], error: failure })
})

test.for([
  [true, ['a']],
  [false, ['a', 'b', 'c']],
])(
  'with signal read: %s, a stream that loses its observer ends on %j',
  async ([readsSignal, expected]) => {
    const client = createClient()
    const chat = stream(client, {
      streamFn: (context: any) => (
        readsSignal && context.signal.throwIfAborted(),
        chunks('a', 'b', 'c')
      ),
    })
    await pass(10)
    chat.stop()
    await pass(20)
    expect(client.getQueryData(queryKey)).toEqual(expected)
  },
)

describe("one fetch's state is its own", () => {
  test('a cancelled stream writes no more, though signal was not read', async () => {
    const client = createClient()
    const chat = stream(client, { streamFn: () => chunks('a', 'b') })
    await pass(10)
    await client.cancelQueries()
    await pass(10)
    expect(chat.result.data).toEqual(['a'])
  })

  test('a restarted stream does not mix with the one before', async () => {
    const streamFn = vi.fn(() => chunks('c', 'd')).mockReturnValueOnce(chunks('a', 'b'))
    const chat = stream(createClient(), { streamFn })
    await pass(15)
    void chat.observer.refetch()
    await pass(20)
    expect(chat.result.data).toEqual(['c', 'd'])
  })

  test('a stream writes to its own entry, whatever its hash function', async () => {
    const client = createClient()
    const queryFn = experimental_streamedQuery({ streamFn: () => chunks('a', 'b') })
    const chat = observe(client, { queryFn, queryKeyHashFn: () => 'own' })
    await pass(10)
    expect(chat.result.data).toEqual(['a'])
    expect(cachedKeys(client)).toHaveLength(1)
  })
})
