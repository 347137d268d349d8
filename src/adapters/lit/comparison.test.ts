// Each program runs on both libraries, and must do the same on each.
import { ContextConsumer, ContextProvider } from '@lit/context'
import * as peer from '@tanstack/lit-query'
import * as freshet from 'freshet-query/lit'
import { describe, expect, it, vi } from 'vitest'
import { after, echo, hostOf, pass, stageFor } from './testing/stage.js'

it("has all of the peer's exports", () => {
  expect(Object.keys(freshet)).toEqual(expect.arrayContaining(Object.keys(peer)))
})

describe.each([
  ['the peer', peer],
  ['Freshet', freshet],
])('%s', (_, lib) => {
  const { newClient, provide } = stageFor(lib)
  const noteHost = (client?, show?) =>
    hostOf((host) => lib.createQueryController(host, () => echo('note', host.n), client), show)
  const observers = (client) => client.getQueryCache().findAll({ type: 'active' }).length

  it('loads, and follows the properties that its options read', async () => {
    const host = noteHost()
    await provide(host)
    expect(host.shown).toBe('pending fetching undefined')
    await pass(10)
    expect(host.shown).toBe('success idle note 1')
    host.renders = []
    host.n = 2
    await pass(10)
    expect(host.renders).toEqual(['pending fetching undefined', 'success idle note 2'])
    expect(host.controller.current).toBe(host.controller())
  })

  it('reads no options and fetches nothing until it is connected', async () => {
    const options = vi.fn(() => echo('note'))
    const host = hostOf((it) => lib.createQueryController(it, options, newClient()))
    expect(host.controller()).toMatchObject({ status: 'pending', fetchStatus: 'idle' })
    await pass(10)
    expect(options).not.toHaveBeenCalled()
  })

  it('renders only for the fields that were read', async () => {
    const host = noteHost(undefined, ({ data }) => data)
    await provide(host)
    await pass(10)
    host.renders = []
    host.controller.refetch()
    await pass(10)
    expect(host.renders).toEqual([])
  })

  it('refetches with options that it has not rendered yet', async () => {
    const host = noteHost()
    await provide(host)
    await pass(10)
    host.n = 2
    const refetched = host.controller.refetch()
    await pass(10)
    expect((await refetched).data).toBe('note 2')
  })

  it.each([
    ['refetch()', (host) => host.controller.refetch()],
    ['suspense()', (host) => host.controller.suspense()],
    ['a return to the page', (host) => host.parentNode.append(host)],
  ])('reads an object of options again on %s', async (_name, act) => {
    const options = echo('note', 1)
    const host = hostOf((it) => lib.createQueryController(it, options))
    await provide(host)
    await pass(10)
    Object.assign(options, echo('note', 2))
    act(host)
    await pass(20)
    expect(host.shown).toBe('success idle note 2')
  })

  it('lets go when it is removed, and catches up when it is back', async () => {
    const host = noteHost()
    const provider = await provide(host)
    await pass(10)
    host.remove()
    expect(observers(provider.client)).toBe(0)
    provider.client.setQueryData(['note', 1], 'edited')
    provider.append(host)
    await pass()
    expect(host.shown).toBe('success fetching edited')
  })

  it('stays stopped once it is destroyed', async () => {
    const host = noteHost()
    const provider = await provide(host)
    host.controller.destroy()
    provider.append(host)
    await pass(10)
    expect(observers(provider.client)).toBe(0)
  })

  it("follows its provider's client, and prefers its own", async () => {
    const [own, next] = [newClient(), newClient()]
    const hosts = [noteHost(), noteHost(own)]
    const provider = await provide(hosts)
    const first = provider.client
    provider.client = next
    await pass(10)
    expect([first, next, own].map(observers)).toEqual([0, 1, 1])
    expect(lib.useQueryClient()).toBe(next)
  })

  it('refetches on focus inside a provider', async () => {
    const host = noteHost()
    await provide(host)
    await pass(10)
    lib.focusManager.setFocused(false)
    lib.focusManager.setFocused(undefined)
    await pass()
    expect(host.shown).toBe('success fetching note 1')
  })

  it('says that it has no client, and recovers inside a provider', async () => {
    const host = noteHost()
    await expect(host.controller.refetch()).rejects.toThrow('No QueryClient available')
    document.body.append(host)
    await pass()
    expect(host.shown).toMatch('No QueryClient available')
    await provide(host)
    await pass(10)
    expect(host.shown).toBe('success idle note 1')
  })

  it('has a default client only while there is exactly one', async () => {
    expect(() => lib.useQueryClient()).toThrow('No QueryClient available')
    const { client } = await provide([])
    const twin = await provide([], client)
    twin.remove()
    expect(lib.resolveQueryClient()).toBe(client)
    await provide([])
    expect(lib.getDefaultQueryClient()).toBeUndefined()
    expect(() => lib.useQueryClient()).toThrow('Multiple QueryClients')
    expect(lib.resolveQueryClient(client)).toBe(client)
  })

  it('works with both ends of @lit/context', async () => {
    const context = lib.queryClientContext
    const consumer = hostOf(
      (host) => {
        const consumed = new ContextConsumer(host, { context, subscribe: true })
        return () => consumed.value
      },
      (client) => client,
    )
    const provider = await provide(consumer)
    provider.client = newClient()
    await pass()
    expect(consumer.shown).toBe(provider.client)

    const initialValue = newClient()
    const outer = hostOf((host) => new ContextProvider(host, { context, initialValue }))
    outer.append(noteHost())
    document.body.append(outer)
    await pass()
    expect(observers(initialValue)).toBe(1)
  })

  it('serves a host that is no element', async () => {
    const host = { addController: vi.fn(), requestUpdate: vi.fn() }
    const note = lib.createQueryController(host, echo('note'), newClient())
    host.addController.mock.calls[0][0].hostConnected()
    await pass(10)
    expect(note().data).toBe('note')
    expect(host.requestUpdate).toHaveBeenCalled()
  })

  it('shows an error in the result, whatever throwOnError says', async () => {
    const options = {
      queryKey: ['a'],
      queryFn: () => after(10, new Error('down')),
      throwOnError: true,
    }
    const host = hostOf((it) => lib.createQueryController(it, options))
    await provide(host)
    await pass(10)
    expect(host.shown).toBe('error idle undefined')
  })

  it('waits in suspense() for an enabled query that has no fresh data', async () => {
    const suspense = (options) =>
      hostOf((host) =>
        lib.createQueryController(
          host,
          { queryKey: ['a'], queryFn: async () => 'fetched', ...options },
          newClient(),
        ),
      ).controller.suspense()
    expect((await suspense({})).data).toBe('fetched')
    expect((await suspense({ enabled: false })).status).toBe('pending')
    expect((await suspense({ initialData: 'kept', staleTime: 1000 })).data).toBe('kept')
    await expect(suspense({ queryFn: () => Promise.reject(new Error('down')) })).rejects.toThrow(
      'down',
    )
  })

  it('pages in both directions', async () => {
    const options = {
      queryKey: ['pages'],
      queryFn: ({ pageParam }) => pageParam,
      initialPageParam: 5,
      getNextPageParam: (last) => last + 1,
      getPreviousPageParam: (first) => first - 1,
    }
    const host = hostOf(
      (it) => lib.createInfiniteQueryController(it, options),
      ({ data }) => data?.pages,
    )
    expect(host.controller().hasNextPage).toBe(false)
    await provide(host)
    await host.controller.fetchNextPage()
    await host.controller.fetchPreviousPage()
    await pass()
    expect(host.shown).toEqual([4, 5, 6])
  })

  it('combines a list that grows', async () => {
    const host = hostOf(
      (it) =>
        lib.createQueriesController(it, {
          queries: () => Array.from({ length: it.n ?? 1 }, (_item, index) => echo(index)),
          combine: (results) => results.map(({ data }) => data ?? '?').join(),
        }),
      String,
    )
    expect(host.controller()).toBe('?')
    await provide(host)
    await pass(10)
    host.n = 3
    await pass()
    expect(host.shown).toBe('0,?,?')
    await pass(10)
    expect(host.shown).toBe('0,1,2')
  })

  it('mutates with its latest options, and resets', async () => {
    const host = hostOf(
      (it) =>
        lib.createMutationController(it, () => {
          const { n } = it
          return { mutationFn: (error) => after(10, error ?? n) }
        }),
      ({ status, data }) => `${status} ${data}`,
    )
    expect(() => host.controller.mutate()).toThrow('No QueryClient available')
    host.controller.reset()
    await provide(host)
    const onSuccess = vi.fn()
    host.n = 2
    expect(host.controller.mutate(undefined, { onSuccess })).toBeUndefined()
    expect(host.controller().isPending).toBe(true)
    await pass(10)
    expect(host.shown).toBe('success 2')
    expect(onSuccess).toHaveBeenCalledOnce()

    const failing = host.controller.mutateAsync(new Error('down')).catch(({ message }) => message)
    await pass(10)
    expect([await failing, host.shown]).toEqual(['down', 'error undefined'])
    host.controller.reset()
    await pass()
    expect(host.shown).toBe('idle undefined')
  })

  it('counts what matches its filters', async () => {
    const hosts = [
      (it) => lib.useIsFetching(it, () => ({ queryKey: [it.n] })),
      (it) => lib.useIsMutating(it, () => ({ mutationKey: [it.n] })),
      (it) =>
        lib.useMutationState(it, {
          filters: () => ({ mutationKey: [it.n] }),
          select: ({ state }) => state.status,
        }),
    ].map((create) => hostOf(create, (value) => value))
    const shown = () => hosts.map((host) => host.shown)
    const { client } = await provide(hosts)
    client.prefetchQuery(echo(1))
    new lib.MutationObserver(client, { mutationKey: [1], mutationFn: () => after(10) }).mutate()
    await pass()
    expect(shown()).toEqual([1, 1, ['pending']])
    await pass(10)
    expect(shown()).toEqual([0, 0, ['success']])
    for (const host of hosts) host.n = 2
    await pass()
    expect(shown()).toEqual([0, 0, []])
  })
})
