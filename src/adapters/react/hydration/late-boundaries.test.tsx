import { act } from '@testing-library/react'
import * as freshet from 'freshet-query/react'
import { dehydrate, hydrate, HydrationBoundary, QueryClient } from 'freshet-query/react'
import { QueryClientProvider, useQuery, useSuspenseQuery } from 'freshet-query/react'
import { PersistQueryClientProvider, persistQueryClientRestore } from 'freshet-query/react/persist'
import { lazy, Suspense } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { describe, expect, onTestFinished, test } from 'vitest'
import { after, pass, silenceErrors } from '../testing/stage.js'

const price = { queryKey: ['price'], queryFn: () => after(10, 'fetched') }
const summary = ({ data, fetchStatus }) => `${data ?? 'none'} ${fetchStatus}`

function stateWith(data: string, age = 5000) {
  const server = new QueryClient()
  server.setQueryData(price.queryKey, data, { updatedAt: Date.now() - age })
  return dehydrate(server)
}

const storageWith = (data: string) => ({
  persistClient() {},
  removeClient() {},
  restoreClient: async () => ({
    buster: '',
    timestamp: Date.now(),
    clientState: stateWith(data, 0),
  }),
})

/**
 * Renders a shell and a part on the server. In the browser the part's code comes after `meanwhile`.
 * Returns the part's text as it was sent, and as it ends up. React must report no mismatch.
 */
async function hydrateLate(Part, steps) {
  const { Shell = Part, Provider = QueryClientProvider, state } = steps
  const errors = silenceErrors()
  const app = (client, Late) => (
    <Provider client={client}>
      <HydrationBoundary state={state}>
        <h1>{Shell && <Shell />}</h1>
        <Suspense>
          <p>
            <Late />
          </p>
        </Suspense>
      </HydrationBoundary>
    </Provider>
  )
  const [server, browser] = [new QueryClient(), new QueryClient()]
  const container = document.createElement('div')
  await steps.onServer?.(server)
  container.innerHTML = renderToString(app(server, Part))
  const part = container.querySelector('p')!
  const sent = part.textContent

  await steps.first?.(browser)
  const Late = lazy(() => after(80, { default: Part }))
  const root = await act(async () =>
    hydrateRoot(container, app(browser, Late), { onRecoverableError: console.error }),
  )
  onTestFinished(() => act(() => root.unmount()))
  await pass(30)
  void steps.meanwhile?.(browser)
  await pass(100)
  expect(errors).not.toHaveBeenCalled()
  expect(container.querySelector('p')).toBe(part)
  return [sent, part.textContent]
}

describe.each([
  ['useQuery', (options) => useQuery(options)],
  ['useQueries', (options) => freshet.useQueries({ queries: [options] })[0]],
  ['useDraft', (options) => freshet.useDraft(options).query],
])('a late boundary with %s matches', (_name, useResult) => {
  const Stale = () => summary(useResult(price))
  const Fresh = () => summary(useResult({ ...price, staleTime: Infinity }))

  test('after its query has loaded', async () => {
    expect(await hydrateLate(Fresh, {})).toEqual(['none fetching', 'fetched idle'])
  })

  test('after a prefetch that no hook has seen', async () => {
    const meanwhile = (client) => client.prefetchQuery(price)
    expect(await hydrateLate(Fresh, { Shell: null, meanwhile })).toEqual([
      'none fetching',
      'fetched idle',
    ])
  })

  test('after a refetch', async () => {
    expect(await hydrateLate(Stale, { state: stateWith('sent') })).toEqual([
      'sent fetching',
      'fetched idle',
    ])
  })

  test('after an edit', async () => {
    const meanwhile = (client) => client.setQueryData(price.queryKey, 'edited')
    expect(await hydrateLate(Fresh, { state: stateWith('sent'), meanwhile })).toEqual([
      'sent idle',
      'edited idle',
    ])
  })

  test('after its provider has restored the cache', async () => {
    const persistOptions = { persister: storageWith('stored') }
    const Provider = (props) => <PersistQueryClientProvider {...{ ...props, persistOptions }} />
    expect(await hydrateLate(Fresh, { Provider })).toEqual(['none idle', 'stored idle'])
  })

  test.each(['first', 'meanwhile'])('after a restore that comes %s', async (moment) => {
    const restore = (queryClient) =>
      persistQueryClientRestore({ queryClient, persister: storageWith('stored') })
    expect(await hydrateLate(Fresh, { state: stateWith('sent'), [moment]: restore })).toEqual([
      'sent idle',
      'stored idle',
    ])
  })

  describe.each([
    ['hydrate', (client) => hydrate(client, stateWith('sent'))],
    ['setQueryData', (client) => client.setQueryData(price.queryKey, 'sent')],
  ])('when a router calls %s', (_call, deliver) => {
    test('before the page hydrates', async () => {
      expect(await hydrateLate(Stale, { onServer: deliver, first: deliver })).toEqual([
        'sent fetching',
        'fetched idle',
      ])
    })

    test('as the data streams in', async () => {
      async function meanwhile(client) {
        deliver(client)
        await client.fetchQuery(price)
      }
      expect(await hydrateLate(Fresh, { Shell: null, onServer: deliver, meanwhile })).toEqual([
        'sent idle',
        'fetched idle',
      ])
    })
  })

  test("when the server's data comes after the browser's newer data", async () => {
    const deliver = (client) => hydrate(client, stateWith('sent'))
    function Shell() {
      useQuery(price)
      return null
    }
    expect(await hydrateLate(Fresh, { Shell, onServer: deliver, meanwhile: deliver })).toEqual([
      'sent idle',
      'fetched idle',
    ])
  })
})

describe('a late boundary that suspends matches', () => {
  const Part = () => useSuspenseQuery(price).data

  test('after a refetch', async () => {
    expect(await hydrateLate(Part, { state: stateWith('sent') })).toEqual(['sent', 'fetched'])
  })

  test('when both sides fetch for themselves, and so does a plain hook below it', async () => {
    const Child = () => useQuery(price).data
    const Parent = () => [useSuspenseQuery(price).data, <Child key="child" />]
    const onServer = (client) => client.setQueryData(price.queryKey, 'fetched')
    const meanwhile = (client) => client.prefetchQuery(price)
    const [sent, shown] = await hydrateLate(Parent, { Shell: null, onServer, meanwhile })
    expect([sent, shown]).toEqual(['fetchedfetched', 'fetchedfetched'])
  })
})
