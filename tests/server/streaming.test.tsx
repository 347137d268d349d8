import { setImmediate, setTimeout } from 'node:timers/promises'
import {
  QueryClient,
  QueryClientProvider,
  usePrefetchQuery,
  useQuery,
  useSuspenseQuery,
} from 'freshet-query/react'
import { ReactQueryStreamedHydration } from 'freshet-query/react/stream'
import { lazy, Suspense } from 'react'
import { afterEach, expect, test, vi } from 'vitest'
import { render, streamedMessages } from './render.js'

afterEach(() => void vi.restoreAllMocks())

const later = (name: string, value: unknown) => ({
  queryKey: [name],
  async queryFn() {
    for (let turn = 0; turn < 5; turn++) await setImmediate()
    if (value instanceof Error) throw value
    return value
  },
})

function stream(View, props = {}) {
  return render(
    <QueryClientProvider client={new QueryClient()}>
      <ReactQueryStreamedHydration {...props}>
        <main>
          <Suspense>
            <View />
          </Suspense>
        </main>
      </ReactQueryStreamedHydration>
    </QueryClientProvider>,
  )
}

const awaiting = (...queries) =>
  function View() {
    for (const query of queries) useSuspenseQuery(query)
    return <p>rendered</p>
  }

const outline = (html: string) =>
  streamedMessages(html).map(
    ({ queryHash, entry }) => `${queryHash} ${entry?.state.status ?? 'dropped'}`,
  )

const lastData = (html: string) => streamedMessages(html).at(-1).entry.state.data

test('announces each query of a waterfall, and sends its data ahead of the markup', async () => {
  const html = await stream(awaiting(later('a', 'first'), later('b', 'second')))
  expect(outline(html)).toEqual([
    '["a"] pending',
    '["a"] success',
    '["b"] pending',
    '["b"] success',
  ])
  expect(html.indexOf('second')).toBeLessThan(html.indexOf('rendered'))
})

test('holds the response open for a prefetch that nothing suspends on', async () => {
  function View() {
    usePrefetchQuery(later('a', 'data'))
    return <p>{useQuery(later('a', 'data')).status}</p>
  }
  const html = await stream(View)
  expect(html).toContain('<p>pending</p>')
  expect(lastData(html)).toBe('data')
})

test('sends nothing for a page that starts no query', async () => {
  expect(outline(await stream(() => useQuery(later('a', 1)).status))).toEqual([])
})

test.each([
  '</script><img src=x>',
  '</ScRiPt\t>',
  '<!--<script>',
  '\u2028\u2029',
  '\\u003c"\ud800',
])('keeps %j as data, in a key too', async (text) => {
  const html = await stream(awaiting(later(text, { [text]: text })))
  expect(lastData(html)).toEqual({ [text]: text })
  for (const [, script] of html.matchAll(/<script>(\(self\[.*?)<\/script>/gs)) {
    expect(script).not.toMatch(/[<\u2028\u2029]/)
  }
})

test('keeps a field named __proto__ as a field', async () => {
  const html = await stream(awaiting(later('a', JSON.parse('{"__proto__":{"isAdmin":true}}'))))
  expect(Object.keys(lastData(html))).toEqual(['__proto__'])
})

test("sends no part of a server's error, whatever the options let through", async () => {
  const error = Object.assign(new Error('secret'), { body: 'secret' })
  const html = await stream(
    () => usePrefetchQuery({ ...later('a', error), retry: 1, retryDelay: 0 }),
    {
      options: { dehydrate: { shouldDehydrateQuery: () => true, shouldRedactErrors: () => false } },
    },
  )
  expect(outline(html)).toEqual(['["a"] pending', '["a"] dropped'])
  expect(html).not.toContain('secret')
})

test('does not name a query that shouldDehydrateQuery keeps back', async () => {
  const html = await stream(awaiting(later('secret', 1), later('open', 2)), {
    options: { dehydrate: { shouldDehydrateQuery: ({ queryKey }) => queryKey[0] === 'open' } },
  })
  expect(lastData(html)).toBe(2)
  expect(html).not.toContain('secret')
})

test('drops only the query whose data is not JSON, and says what to do', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const html = await stream(awaiting(later('a', 1n), later('b', 2)))
  expect(outline(html)).toEqual([
    '["a"] pending',
    '["a"] dropped',
    '["b"] pending',
    '["b"] success',
  ])
  expect(String(logged.mock.calls)).toMatch(/\["a"\] cannot be streamed.*transformer/)
})

test('gives its scripts the nonce, and its messages to the transformer', async () => {
  const transformer = {
    serialize: (message) => ({ wrapped: message }),
    deserialize: ({ wrapped }) => wrapped,
  }
  const html = await stream(awaiting(later('a', 1)), { nonce: 'n0nce', transformer })
  expect(html.match(/<script[^>]*>\(self/g)).toEqual(Array(2).fill('<script nonce="n0nce">(self'))
  expect(streamedMessages(html).at(-1).wrapped.entry.state.data).toBe(1)
})

test('warns of a query that starts after streaming has ended, and of no other', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  await stream(awaiting(later('a', 1), later('b', 2)))
  expect(warn).not.toHaveBeenCalled()
  // Timers fire in order, so two in a row outlast the one that ends the streaming.
  const pause = () => setTimeout(5).then(() => setTimeout(5))
  await stream(lazy(() => pause().then(() => ({ default: awaiting(later('late', 1)) }))))
  expect(String(warn.mock.calls)).toMatch(
    /\["late"\] started after.*Move ReactQueryStreamedHydration/,
  )
})
