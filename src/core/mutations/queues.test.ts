import * as peer from '@tanstack/query-core'
import { dehydrate, hydrate, MutationObserver, onlineManager, QueryClient } from 'freshet-query'
import { describe, expect, test, vi } from 'vitest'
import {
  createClient,
  endpoint,
  observe,
  observeMutation,
  pass,
  queryKey,
  reconnect,
} from '../testing/stage.js'

const scope = { id: 'note' }
const sent = (mutationFn: { mock: { calls: unknown[][] } }) =>
  mutationFn.mock.calls.map(([variables]) => variables)

test('a scope sends one at a time, in order, whether each succeeds or fails', async () => {
  const client = createClient()
  const mutationFn = endpoint()
  const onMutate = vi.fn()
  const save = observeMutation(client, { mutationFn, onMutate, scope })
  for (const number of [1, 2, 3]) save.mutate(number)
  observeMutation(client, { mutationFn, scope: { id: 'other' } }).mutate('other')
  await pass()
  expect(new Set(sent(mutationFn))).toEqual(new Set([1, 'other']))
  expect(onMutate).toHaveBeenCalledTimes(3)
  expect(save.result.isPaused).toBe(true)
  await mutationFn.fail()
  await mutationFn.reply('saved')
  await mutationFn.reply('saved')
  expect(sent(mutationFn).filter(Number)).toEqual([1, 2, 3])
})

test('offline, mutations pause, and are sent in order before queries refetch', async () => {
  const client = createClient()
  const [mutationFn, queryFn] = [endpoint(), endpoint()]
  observe(client, { queryFn, initialData: 1, refetchOnMount: false })
  onlineManager.setOnline(false)
  const save = observeMutation(client, { mutationFn })
  save.mutate(1)
  save.mutate(2)
  await client.resumePausedMutations()
  expect(save.result.isPaused).toBe(true)
  await reconnect()
  expect(sent(mutationFn)).toEqual([1, 2])
  await mutationFn.reply('saved')
  expect(queryFn).not.toHaveBeenCalled()
  await mutationFn.reply('saved')
  expect(queryFn).toHaveBeenCalledOnce()
})

test("networkMode 'always' sends without a network", async () => {
  const save = observeMutation(createClient(), { mutationFn: async () => 1, networkMode: 'always' })
  onlineManager.setOnline(false)
  expect(await save.observer.mutate(undefined)).toBe(1)
})

describe('a paused mutation in a snapshot', () => {
  async function snapshotOf(engine: any, ...variables: unknown[]) {
    engine.onlineManager.setOnline(false)
    const client = new engine.QueryClient()
    const options = { mutationKey: ['save'], scope, meta: { a: 1 }, onMutate: () => 'snapshot' }
    for (const each of variables) void new engine.MutationObserver(client, options).mutate(each)
    await pass()
    engine.onlineManager.setOnline(true)
    return JSON.stringify(engine.dehydrate(client))
  }
  const ours = { onlineManager, QueryClient, MutationObserver, dehydrate }

  function restoring() {
    const client = createClient()
    const defaults = {
      mutationFn: vi.fn(async () => 'saved'),
      onMutate: vi.fn(),
      onSuccess: vi.fn(),
    }
    client.setMutationDefaults(['save'], defaults)
    return { client, ...defaults }
  }

  test('is written as the peer writes it', async () => {
    createClient()
    expect(await snapshotOf(ours, 'draft')).toBe(await snapshotOf(peer, 'draft'))
  })

  test('is sent through the defaults of its key, without a second onMutate', async () => {
    const { client, onMutate, onSuccess } = restoring()
    hydrate(client, JSON.parse(await snapshotOf(peer, 'draft')))
    await client.resumePausedMutations()
    expect(onSuccess).toHaveBeenCalledExactlyOnceWith(
      'saved',
      'draft',
      'snapshot',
      expect.anything(),
    )
    expect(onMutate).not.toHaveBeenCalled()
  })

  test('is two writes if the snapshot holds two equal ones', async () => {
    const { client, mutationFn } = restoring()
    hydrate(client, JSON.parse(await snapshotOf(ours, 'like', 'like')))
    await client.resumePausedMutations()
    expect(sent(mutationFn)).toEqual(['like', 'like'])
  })

  test.for([[['a']], [['a', 'a']], [['a', 'b']]])(
    'is sent once though hydrated twice: %j',
    async ([writes]) => {
      const { client, mutationFn } = restoring()
      const text = await snapshotOf(ours, ...writes!)
      hydrate(client, JSON.parse(text))
      hydrate(client, JSON.parse(text))
      await client.resumePausedMutations()
      expect(sent(mutationFn)).toEqual(writes)
    },
  )

  test('is not sent again when hydrated after it was sent', async () => {
    const { client, mutationFn } = restoring()
    const text = await snapshotOf(ours, 'draft')
    for (let round = 0; round < 2; round++) {
      hydrate(client, JSON.parse(text))
      await client.resumePausedMutations()
    }
    expect(sent(mutationFn)).toEqual(['draft'])
  })

  test('is sent once when hydrated into the client that it came from', async () => {
    const { client, mutationFn } = restoring()
    onlineManager.setOnline(false)
    observeMutation(client, { mutationKey: ['save'] }).mutate('draft')
    await pass()
    hydrate(client, dehydrate(client))
    await reconnect()
    expect(sent(mutationFn)).toEqual(['draft'])
  })
})

describe('queues always drain', () => {
  function twoQueued() {
    const client = createClient()
    const mutationFn = endpoint()
    const [first, second] = [1, 2].map(() => observeMutation(client, { mutationFn, scope }))
    first!.mutate(1)
    second!.mutate(2)
    return { client, mutationFn, first: first! }
  }

  test.for([{ id: 'other' }, undefined])(
    'when the scope of the running mutation changes to %j',
    async (changed) => {
      const { mutationFn, first } = twoQueued()
      await pass()
      first.observer.setOptions({ mutationFn, scope: changed })
      await mutationFn.reply('saved')
      expect(sent(mutationFn)).toEqual([1, 2])
    },
  )

  test('when the running mutation is removed from the cache', async () => {
    const { client, mutationFn } = twoQueued()
    await pass()
    client.getMutationCache().remove(client.getMutationCache().getAll()[0]!)
    await mutationFn.reply('saved')
    expect(sent(mutationFn)).toEqual([1, 2])
  })

  test('when a snapshot brought a mutation that another page was sending', async () => {
    const [source, client] = [createClient(), createClient()]
    observeMutation(source, { mutationFn: endpoint(), scope }).mutate(1)
    await pass()
    hydrate(client, dehydrate(source, { shouldDehydrateMutation: () => true }))
    const outcome = observeMutation(client, { mutationFn: async () => 'saved', scope }).mutate(2)
    await reconnect()
    expect(outcome.status).toBe('resolved')
  })

  test.for(['mutationFn', 'onSuccess'])(
    'when %s awaits a query that paused with it',
    async (name) => {
      const client = createClient()
      onlineManager.setOnline(false)
      const token = { queryKey, queryFn: () => 'token' }
      const query = observe(client, token)
      const outcome = observeMutation(client, {
        mutationFn: async () => 1,
        [name]: () => client.fetchQuery(token),
      }).mutate()
      await pass()
      await reconnect()
      expect([query.result.status, outcome.status]).toEqual(['success', 'resolved'])
    },
  )
})
