import { MutationCache } from 'freshet-query'
import { expect, test, vi } from 'vitest'
import {
  createClient,
  endpoint,
  failure,
  observeMutation,
  pass,
  throwFailure,
} from '../testing/stage.js'

function traced(overrides?: object) {
  const calls: unknown[][] = []
  const callbacks = (owner: string, argumentsToDrop: number) =>
    Object.fromEntries(
      ['onMutate', 'onSuccess', 'onError', 'onSettled'].map((name) => [
        name,
        (...args: unknown[]) => (
          calls.push([`${owner} ${name}`, ...args.slice(0, -argumentsToDrop)]),
          'snapshot'
        ),
      ]),
    )
  const client = createClient({ mutationCache: new MutationCache(callbacks('cache', 2)) })
  const mutationFn = endpoint()
  const save = observeMutation(client, { mutationFn, ...callbacks('option', 1), ...overrides })
  return { client, calls, mutationFn, save, perCall: callbacks('call', 1) }
}

test("on success: the cache's callbacks, the options', then the call's", async () => {
  const { calls, mutationFn, save, perCall } = traced()
  const outcome = save.mutate('draft', perCall)
  await mutationFn.reply('saved')
  expect(outcome).toEqual({ status: 'resolved', value: 'saved' })
  expect(calls).toEqual([
    ['cache onMutate', 'draft'],
    ['option onMutate', 'draft'],
    ['cache onSuccess', 'saved', 'draft', 'snapshot'],
    ['option onSuccess', 'saved', 'draft', 'snapshot'],
    ['cache onSettled', 'saved', null, 'draft', 'snapshot'],
    ['option onSettled', 'saved', null, 'draft', 'snapshot'],
    ['call onSuccess', 'saved', 'draft', 'snapshot'],
    ['call onSettled', 'saved', null, 'draft', 'snapshot'],
  ])
})

test('on failure: the same order, with no retry', async () => {
  const { calls, mutationFn, save, perCall } = traced()
  const outcome = save.mutate('draft', perCall)
  await mutationFn.fail()
  expect(outcome).toEqual({ status: 'rejected', value: failure })
  expect(calls.slice(2)).toEqual([
    ['cache onError', failure, 'draft', 'snapshot'],
    ['option onError', failure, 'draft', 'snapshot'],
    ['cache onSettled', undefined, failure, 'draft', 'snapshot'],
    ['option onSettled', undefined, failure, 'draft', 'snapshot'],
    ['call onError', failure, 'draft', 'snapshot'],
    ['call onSettled', undefined, failure, 'draft', 'snapshot'],
  ])
})

test('the function gets the client, meta and the key', async () => {
  const { client, mutationFn, save } = traced({ meta: { a: 1 }, mutationKey: ['save'] })
  save.mutate('draft')
  await pass()
  expect(mutationFn).toHaveBeenCalledWith('draft', {
    client,
    meta: { a: 1 },
    mutationKey: ['save'],
  })
})

test('waits for onMutate before sending, and for onSettled before it is done', async () => {
  const [onMutate, onSettled] = [endpoint(), endpoint()]
  const { mutationFn, save } = traced({ onMutate, onSettled })
  save.mutate()
  await pass()
  expect(mutationFn).not.toHaveBeenCalled()
  await onMutate.reply('snapshot')
  await mutationFn.reply('saved')
  expect(save.result.status).toBe('pending')
  await onSettled.reply(undefined)
  expect(save.result.status).toBe('success')
})

test.for(['onMutate', 'onSuccess'])('a throw in %s fails the mutation', async (name) => {
  const { calls, save } = traced({ mutationFn: async () => 1, [name]: throwFailure })
  const outcome = save.mutate()
  await pass()
  expect(outcome).toEqual({ status: 'rejected', value: failure })
  expect(calls.map(([label]) => label)).toContain('option onError')
})

test("a call's callbacks run only for the last call, and only while observed", async () => {
  const { calls, mutationFn, save, perCall } = traced()
  save.mutate(1, perCall)
  save.mutate(2, perCall)
  await mutationFn.reply('one')
  save.stop()
  await mutationFn.reply('two')
  expect(calls.map(([label]) => label).filter((label) => /Success/.test(`${label}`))).toEqual([
    'cache onSuccess',
    'option onSuccess',
    'cache onSuccess',
    'option onSuccess',
  ])
})

test('a running mutation takes the newest callbacks', async () => {
  const { mutationFn, save } = traced()
  save.mutate()
  const onSuccess = vi.fn()
  save.observer.setOptions({ mutationFn, onSuccess })
  await mutationFn.reply('saved')
  expect(onSuccess).toHaveBeenCalledOnce()
})
