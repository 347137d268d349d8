import { createMutation, useIsMutating, useMutationState } from 'freshet-query/svelte'
import { expect, test, vi } from 'vitest'
import { pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { mount } from './testing/mount.svelte.js'

useFakeTime()

const mutationFn = (value) => reply(value)

test('goes from idle through pending to success, and back on reset', async () => {
  const { used, text } = mount(() => createMutation(() => ({ mutationFn })), {
    render: ({ status, variables, data }) => `${status} ${variables} ${data}`,
  })
  expect(used.mutate('a')).toBeUndefined()
  await pass(1)
  expect(text()).toBe('pending a undefined')
  await pass()
  expect(text()).toBe('success a a')
  used.reset()
  await pass()
  expect(text()).toBe('idle undefined undefined')
})

test('`mutateAsync` rejects, where `mutate` only shows the error', async () => {
  const error = new Error('refused')
  const onError = vi.fn()
  const { used } = mount(() => createMutation(() => ({ mutationFn })))
  used.mutate(error, { onError })
  await pass()
  expect([used.error, onError.mock.calls[0][0]]).toEqual([error, error])
  await Promise.all([expect(used.mutateAsync(error)).rejects.toBe(error), pass()])
})

test('`throwOnError` hands the error to a boundary', async () => {
  const { used, text } = mount(() => createMutation(() => ({ mutationFn, throwOnError: true })))
  used.mutate(new Error('refused'))
  await pass()
  expect(text()).toBe('Caught: refused')
})

test('`mutate` uses options that changed in the same tick', async () => {
  let id = $state(1)
  const { used, client } = mount(() => createMutation(() => ({ mutationFn, mutationKey: [id] })))
  id = 2
  used.mutate('a')
  await pass()
  expect([client.getMutationCache().getAll()[0].options.mutationKey, used.data]).toEqual([[2], 'a'])
})

test('after unmounting, a running mutation ends without the callbacks of its call', async () => {
  const [ofOptions, ofCall] = [vi.fn(), vi.fn()]
  const { used, unmount } = mount(() =>
    createMutation(() => ({ mutationFn, onSuccess: ofOptions })),
  )
  used.mutate('a', { onSuccess: ofCall })
  unmount()
  await pass()
  expect(ofOptions).toHaveBeenCalledOnce()
  expect(ofCall).not.toHaveBeenCalled()
})

test('useIsMutating and useMutationState follow mutations and their filters, until unmounted', async () => {
  let name = $state('add')
  const { used, client, text, unmount } = mount(
    () => ({
      add: createMutation(() => ({ mutationFn, mutationKey: ['add'] })),
      count: useIsMutating(() => ({ mutationKey: [name] })),
      sent: useMutationState(() => ({
        filters: { mutationKey: [name], status: 'pending' },
        select: ({ state }) => state.variables,
      })),
      states: useMutationState(),
    }),
    { render: ({ count, sent }) => `${count.current} [${sent.join()}]` },
  )
  used.add.mutate('a')
  used.add.mutate('b')
  await pass(1)
  expect(text()).toBe('2 [a,b]')
  name = 'remove'
  await pass(1)
  expect(text()).toBe('0 []')
  name = 'add'
  await pass()
  expect(text()).toBe('0 []')
  expect(used.states.map(({ data }) => data)).toEqual(['a', 'b'])
  unmount()
  await pass()
  expect(client.getMutationCache().hasListeners()).toBe(false)
})
