import { act } from '@testing-library/react'
import {
  dehydrate,
  HydrationBoundary,
  QueryClient,
  QueryClientProvider,
  useDraft,
  useIsFetching,
  useQueries,
  useQuery,
  useSuspenseQueries,
  useSuspenseQuery,
} from 'freshet-query/react'
import { startTransition, useState, type ReactNode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { after, createStage, pass, silenceErrors } from '../testing/stage.js'

/** A server's state with data, or a promise of it, under the key `['a']`. */
function stateWith(data: unknown) {
  const server = new QueryClient()
  if (data instanceof Promise) void server.prefetchQuery({ queryKey: ['a'], queryFn: () => data })
  else server.setQueryData(['a'], data)
  return dehydrate(server, { shouldDehydrateQuery: () => true })
}

const fresh = { staleTime: 60_000 }
const readers = {
  useQuery: (options) => useQuery(options).data,
  useQueries: (options) => useQueries({ queries: [options], combine: ([first]) => first.data }),
  useSuspenseQuery: (options) => useSuspenseQuery(options).data,
  useSuspenseQueries: (options) => useSuspenseQueries({ queries: [options] })[0].data,
}
const Header = () => <h1>{useQuery({ queryKey: ['a'], enabled: false }).data ?? 'none'}, </h1>

describe.each(Object.entries(readers))('a child with %s', (_name, useData) => {
  const Child = ({ options }) => <p>{useData({ ...options, ...fresh })}</p>

  test.each([
    ['data', () => 'server', true],
    ['data', () => 'server', false],
    ['a promise', () => after(10, 'server'), true],
    ['a promise', () => after(10, 'server'), false],
  ])(
    'takes %s from the server with no request, below a disabled query (%#)',
    async (_what, make, isHeaderFirst) => {
      const { query, requests, show, text } = createStage()
      const page = (
        <HydrationBoundary key="page" state={stateWith(make())}>
          <Child options={query('a')} />
        </HydrationBoundary>
      )
      if (isHeaderFirst) await show([<Header key="header" />])
      await show([<Header key="header" />, page])
      await pass(400)
      expect([text(), requests]).toEqual(['server, server', []])
    },
  )

  test('takes newer data, and ignores older', async () => {
    const { query, requests, show, text } = createStage()
    const states = []
    for (const data of ['older', 'first', 'newer']) {
      states.push(stateWith(data))
      await pass(1)
    }
    const shown = []
    for (const state of [states[1], states[0], states[2]]) {
      await show(
        <HydrationBoundary state={state}>
          <Child options={query('a')} />
        </HydrationBoundary>,
      )
      await pass(5)
      shown.push(text())
    }
    expect([shown, requests]).toEqual([['first', 'first', 'newer'], []])
  })

  test.each([undefined, 'cached'])(
    'changes nothing on screen in an abandoned transition, with %s in the cache',
    async (cached) => {
      const { client, query, requests, show, text } = createStage()
      client.setQueryData(['a'], cached, { updatedAt: 1 })
      const state = stateWith('server')
      const never = new Promise(() => {})
      let setIsOpen
      function Stall(): never {
        throw never
      }
      function App() {
        const [isOpen, set] = useState(false)
        setIsOpen = set
        return (
          <>
            <Header />
            {isOpen && (
              <HydrationBoundary state={state}>
                <Child options={query('a')} />
                <Stall />
              </HydrationBoundary>
            )}
          </>
        )
      }
      await show(<App />)
      for (const isOpen of [true, false]) {
        await act(async () => startTransition(() => setIsOpen(isOpen)))
        await pass(20)
        expect([text(), requests]).toEqual([`${cached ?? 'none'}, `, []])
      }
    },
  )
})

test('a suspending child has deserialised, selected data from its first render', async () => {
  const { query, show } = createStage()
  const seen = new Set()
  function Child() {
    const { data, isFetching } = useSuspenseQuery({
      ...query('a'),
      ...fresh,
      select: (text) => `${text}!`,
    })
    seen.add(`${data} ${isFetching}`)
    return null
  }
  const options = { defaultOptions: { deserializeData: (text) => `read ${text}` } }
  await show([<Header key="header" />])
  await show([
    <Header key="header" />,
    <HydrationBoundary key="page" state={stateWith('server')} options={options}>
      <Child />
    </HydrationBoundary>,
  ])
  await pass(5)
  expect([...seen]).toEqual(['read server! false'])
})

test('passes over a missing state and malformed entries', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { show, text } = createStage()
  const damaged = { queries: [null, {}, ...stateWith('server').queries] }
  for (const state of [undefined, null, {}])
    await show(<HydrationBoundary state={state as never} />)
  await show(
    <HydrationBoundary state={damaged as never}>
      <Header />
    </HydrationBoundary>,
  )
  expect(text()).toBe('server, ')
  expect(warn).toHaveBeenCalledTimes(2)
})

describe('hydrating HTML', () => {
  const app = (state, content: ReactNode) => (
    <QueryClientProvider client={new QueryClient({ defaultOptions: { queries: fresh } })}>
      <HydrationBoundary state={state}>{content}</HydrationBoundary>
    </QueryClientProvider>
  )

  async function hydrateHtml(serverState, browserState, content: ReactNode) {
    const errors = silenceErrors()
    const container = document.createElement('div')
    container.innerHTML = renderToString(app(serverState, content))
    const sent = container.textContent
    const root = await act(async () =>
      hydrateRoot(container, app(browserState, content), { onRecoverableError: console.error }),
    )
    onTestFinished(() => act(() => root.unmount()))
    await pass(20)
    expect(errors).not.toHaveBeenCalled()
    return [sent, container.textContent]
  }

  /** As React streams it: a promise that has resolved calls back at once. */
  function streamed(hasResolved: boolean) {
    const state = stateWith(after(10, 'server'))
    // oxlint-disable-next-line no-thenable
    if (hasResolved) state.queries[0]!.promise = { then: (resolve) => resolve('server') } as never
    return state
  }

  const options = { queryKey: ['a'], placeholderData: 'soon' }
  describe.each([
    ['useQuery', () => readers.useQuery(options), ['soon', 'server']],
    ['useQueries', () => readers.useQueries(options), ['soon', 'server']],
    ['useDraft', () => useDraft(options).value ?? 'none', ['none', 'server']],
    ['useIsFetching', () => useIsFetching(), ['0', '0']],
  ])('%s', (_name, useText, texts) => {
    const View = () => <p>{useText()}</p>
    test.each([
      [false, false],
      [false, true],
      [true, false],
      [true, true],
    ])(
      'matches, with the promise resolved on the server (%s) and in the browser (%s)',
      async (onServer, inBrowser) => {
        expect(await hydrateHtml(streamed(onServer), streamed(inBrowser), <View />)).toEqual(texts)
      },
    )
  })

  test('a child of a suspending hook has the data on both sides', async () => {
    const Parent = () => (useSuspenseQuery({ queryKey: ['a'] }), (<Header />))
    expect(await hydrateHtml(streamed(true), streamed(true), <Parent />)).toEqual([
      'server, ',
      'server, ',
    ])
  })

  test('awaited data costs no second render', async () => {
    let renders = 0
    const View = () => (renders++, useQuery({ queryKey: ['a'] }).data as string)
    const state = stateWith('server')
    expect(await hydrateHtml(state, state, <View />)).toEqual(['server', 'server'])
    expect(renders).toBe(2)
  })
})
