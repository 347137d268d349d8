import { matchMutation } from 'freshet-query'
import { expect, test } from 'vitest'
import {
  createClient,
  endpoint,
  eventsOf,
  failure,
  minutes,
  observeMutation,
  pass,
  start,
} from '../testing/stage.js'

test('goes from idle through pending to success, and back on reset', async () => {
  const mutationFn = endpoint()
  const save = observeMutation(createClient(), { mutationFn })
  expect(save.result).toMatchObject({ status: 'idle', isIdle: true, submittedAt: 0 })
  save.mutate('draft')
  expect(save.result).toMatchObject({ isPending: true, variables: 'draft', submittedAt: start })
  await mutationFn.reply('saved')
  expect(save.result).toMatchObject({ isSuccess: true, data: 'saved' })
  save.result.reset()
  expect(save.result).toMatchObject({ isIdle: true, data: undefined, variables: undefined })
  expect(save.listener.mock.calls.map(([result]) => result.status)).toEqual([
    'pending',
    'success',
    'idle',
  ])
})

test('retries if asked, counting the failures', async () => {
  const mutationFn = endpoint()
  const save = observeMutation(createClient(), { mutationFn, retry: 1, retryDelay: 10 })
  save.mutate()
  await mutationFn.fail()
  expect(save.result).toMatchObject({ isPending: true, failureCount: 1, failureReason: failure })
  await pass(10)
  await mutationFn.fail()
  expect(save.result).toMatchObject({ isError: true, error: failure, failureCount: 2 })
})

test('shows the last call, whichever ends last', async () => {
  const mutationFn = endpoint()
  const save = observeMutation(createClient(), { mutationFn })
  save.mutate(1)
  save.mutate(2)
  await mutationFn.reply('two', 1)
  await mutationFn.reply('one')
  expect(save.result.data).toBe('two')
})

test('takes its function from the defaults of its key, and forgets its result when the key changes', async () => {
  const client = createClient()
  client.setMutationDefaults(['notes'], { mutationFn: async () => 'by default' })
  const save = observeMutation(client, { mutationKey: ['notes', 1] })
  expect(await save.observer.mutate(undefined)).toBe('by default')
  save.observer.setOptions({ mutationKey: ['notes', 2] })
  expect(save.result.status).toBe('idle')
})

test('the cache finds mutations by key, status and predicate', async () => {
  const client = createClient()
  const cache = client.getMutationCache()
  const mutationFn = endpoint()
  observeMutation(client, { mutationFn, mutationKey: ['notes', 'add'] }).mutate(1)
  observeMutation(client, { mutationFn, mutationKey: ['notes'] }).mutate(2)
  observeMutation(client, { mutationFn }).mutate(3)
  await mutationFn.reply('saved')
  const found = (filters: object) => cache.findAll(filters).map(({ state }) => state.variables)

  expect(found({ mutationKey: ['notes'] })).toEqual([1, 2])
  expect(found({ status: 'pending' })).toEqual([2, 3])
  expect(found({ predicate: ({ mutationId }: any) => mutationId === 3 })).toEqual([3])
  expect(cache.find({ mutationKey: ['notes'] })?.state.variables).toBe(2)
  expect(matchMutation({ mutationKey: ['notes'], exact: true }, cache.getAll()[0]!)).toBe(false)
  expect([client.isMutating(), client.isMutating({ mutationKey: ['notes'] })]).toEqual([2, 1])
})

test("the cache tells of each step, and has onMutate's result during a pending action", async () => {
  const client = createClient()
  const events = eventsOf(client.getMutationCache())
  const contexts: unknown[] = []
  client.getMutationCache().subscribe((event) => {
    if (event.type === 'updated' && event.action.type === 'pending')
      contexts.push(event.mutation.state.context)
  })
  const save = observeMutation(client, { mutationFn: async () => 1, onMutate: () => 'snapshot' })
  save.mutate()
  await pass()
  save.stop()
  await pass(5 * minutes)
  expect(contexts).toEqual([undefined, 'snapshot'])
  expect(events.filter((event) => event !== 'observerOptionsUpdated')).toEqual([
    'added',
    'observerAdded',
    'updated:pending',
    'updated:pending',
    'updated:success',
    'observerRemoved',
    'removed',
  ])
})

test('a mutation is collected only once it is settled and unobserved', async () => {
  const client = createClient()
  const mutationFn = endpoint()
  const save = observeMutation(client, { mutationFn, gcTime: 100 })
  save.mutate()
  save.stop()
  await pass(1000)
  expect(client.getMutationCache().getAll()).toHaveLength(1)
  await mutationFn.reply(1)
  await pass(100)
  expect(client.getMutationCache().getAll()).toEqual([])
})
