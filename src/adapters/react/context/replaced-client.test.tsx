import { act, render } from '@testing-library/react'
import * as freshet from 'freshet-query/react'
import { QueryClient, QueryClientContext, QueryClientProvider } from 'freshet-query/react'
import { useMutation, useQuery } from 'freshet-query/react'
import { PersistQueryClientProvider } from 'freshet-query/react/persist'
import { Fragment, StrictMode, Suspense, useEffect, useMemo, useState } from 'react'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { after, pass } from '../testing/stage.js'

let warn
let requests
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  requests = 0
})

const profile = (ms = 10) => ({
  queryKey: ['profile'],
  queryFn() {
    requests++
    return after(ms, { name: 'Ada' })
  },
})

async function passSlowly(ms: number) {
  for (let passed = 0; passed < ms; passed += 50) await act(() => vi.advanceTimersByTimeAsync(50))
}

const paging = { initialPageParam: 0, getNextPageParam: () => null }
const readers = {
  useQuery: (options, client?) => useQuery(options, client).data,
  useQueries: (options, client?) => freshet.useQueries({ queries: [options] }, client)[0].data,
  useInfiniteQuery: (options, client?) =>
    freshet.useInfiniteQuery({ ...options, ...paging }, client).data?.pages[0],
  useDraft: (options, client?) => freshet.useDraft(options, client).value,
}

const persister = { persistClient() {}, restoreClient: () => undefined, removeClient() {} }
const providers = {
  QueryClientProvider,
  PersistQueryClientProvider: (props) => (
    <PersistQueryClientProvider {...props} persistOptions={{ persister }} />
  ),
  QueryClientContext: ({ client, children }) => (
    <QueryClientContext.Provider value={client}>{children}</QueryClientContext.Provider>
  ),
}

describe('a client made in render', () => {
  /** Its child hands it each reply, which renders it again. */
  function Loop({ Provider = QueryClientProvider, useData = readers.useQuery, ms = 10 }) {
    const [, setUser] = useState()
    return (
      <Provider client={new QueryClient()}>
        <Suspense>
          <Profile useData={useData} ms={ms} onLoad={setUser} />
        </Suspense>
      </Provider>
    )
  }

  function Profile({ useData, ms, onLoad }) {
    const user = useData(profile(ms))
    useEffect(() => {
      if (user) onLoad(user)
    }, [user])
    return user?.name
  }

  async function expectFewRequests(app, ms = 4000) {
    const { container, rerender } = render(<></>)
    await act(async () => rerender(app))
    await passSlowly(ms)
    expect(container.textContent).toBe('Ada')
    expect(requests).toBeLessThanOrEqual(5)
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('made on every render'))
  }

  test.each(Object.keys(providers))('costs a few requests under %s', (name) =>
    expectFewRequests(<Loop Provider={providers[name]} />),
  )

  test('costs a few requests with a hook that suspends', () =>
    expectFewRequests(<Loop useData={(options) => freshet.useSuspenseQuery(options).data} />))

  test('costs a few requests however slow the server is', () =>
    expectFewRequests(<Loop ms={2000} />, 20_000))

  describe.each([
    ['', Fragment],
    [' in StrictMode', StrictMode],
  ])('costs a few requests%s', (_name, Mode) => {
    test.each(Object.keys(readers))('as the argument of %s', (name) => {
      const View = () => readers[name](profile(), new QueryClient())?.name
      return expectFewRequests(
        <Mode>
          <View />
        </Mode>,
      )
    })

    test('when the parent renders on a timer', () => {
      const View = () => readers.useQuery(profile())?.name
      function Clock() {
        const [, tick] = useState(0)
        useEffect(() => {
          const timer = setInterval(() => tick(Date.now()), 100)
          return () => clearInterval(timer)
        }, [])
        return (
          <QueryClientProvider client={new QueryClient()}>
            <View />
          </QueryClientProvider>
        )
      }
      return expectFewRequests(
        <Mode>
          <Clock />
        </Mode>,
      )
    })
  })

  test("as a hook's argument costs nothing more on later renders", async () => {
    const View = () => readers.useQuery(profile(), new QueryClient())?.name
    const { rerender } = render(<View />)
    await passSlowly(3000)
    const before = requests
    rerender(<View />)
    await passSlowly(500)
    expect(requests).toBe(before)
  })

  test("keeps a running mutation's callbacks, its result and its functions", async () => {
    const onSuccess = vi.fn()
    const mutationFn = vi.fn(() => after(10, 'saved'))
    function Form() {
      const { mutate, status } = useMutation({ mutationFn }, new QueryClient())
      useEffect(() => mutate(undefined, { onSuccess }), [mutate])
      return status
    }
    const { container } = render(<Form />)
    await pass(30)
    expect(container.textContent).toBe('success')
    expect(mutationFn).toHaveBeenCalledOnce()
    expect(onSuccess).toHaveBeenCalledOnce()
  })
})

describe('a client replaced on purpose', () => {
  const accounts = [...'abcdefgh']
  const clientFor = (account: string) =>
    new QueryClient({ defaultOptions: { queries: { queryFn: () => after(5, account) } } })
  const View = () => useQuery<string>({ queryKey: ['account'] }).data
  const provided = (client, content = <View />) => (
    <QueryClientProvider client={client}>{content}</QueryClientProvider>
  )
  const Memoised = ({ account }) => provided(useMemo(() => clientFor(account), [account]))

  test('is followed at any pace, if it was made outside the render', async () => {
    const { container, rerender } = render(<></>)
    for (const account of accounts) {
      const client = await Promise.resolve(clientFor(account))
      rerender(provided(client))
      await pass(10)
      expect(container.textContent).toBe(account)
    }
    expect(warn).not.toHaveBeenCalled()
  })

  test('is followed each time that a useMemo makes one, seconds apart', async () => {
    const { container, rerender } = render(<></>)
    for (const account of accounts) {
      rerender(<Memoised account={account} />)
      await pass(10)
      expect(container.textContent).toBe(account)
      await passSlowly(1100)
    }
    expect(warn).not.toHaveBeenCalled()
  })

  test('ends as the last of many that a useMemo makes in a hurry', async () => {
    const { container, rerender } = render(<></>)
    for (const account of accounts) {
      rerender(<Memoised account={account} />)
      await pass(10)
    }
    await passSlowly(700)
    expect(container.textContent).toBe('h')
  })

  test("does not show the outcome of the last client's mutation", async () => {
    function Form() {
      const { mutate, status } = useMutation({ mutationFn: () => after(1, 'saved') })
      useEffect(() => mutate(), [])
      return status
    }
    const [first, second] = [new QueryClient(), new QueryClient()]
    const { container, rerender } = render(provided(first, <Form />))
    await pass(5)
    expect(container.textContent).toBe('success')
    rerender(provided(second, <Form />))
    await pass(1)
    expect(container.textContent).toBe('idle')
  })
})
