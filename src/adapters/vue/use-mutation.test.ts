import {
  optimistic,
  useIsMutating,
  useMutation,
  useMutationState,
  useQuery,
} from 'freshet-query/vue'
import { expect, test, vi } from 'vitest'
import { ref, watchEffect } from 'vue'
import { echoKey, keysAskedOf, pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { mount } from './testing/mount.js'

useFakeTime()

const mutationFn = (value) => reply(value)

test('goes from idle through pending to success, and back on reset', async () => {
  const { used, text } = mount(() => useMutation({ mutationFn }), {
    render: ({ status, variables, data }) => `${status.value} ${variables.value} ${data.value}`,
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
  const { used, errors } = mount(() => useMutation({ mutationFn }))
  used.mutate(error, { onError })
  await pass()
  expect([used.error.value, onError.mock.calls[0][0], errors]).toEqual([error, error, []])
  await Promise.all([expect(used.mutateAsync(error)).rejects.toBe(error), pass()])
})

test('`throwOnError` hands the error to the app', async () => {
  const error = new Error('refused')
  const { used, errors } = mount(() => useMutation({ mutationFn, throwOnError: true }))
  used.mutate(error)
  await pass()
  expect(errors).toEqual([error])
})

test('`mutate` uses options that changed in the same tick', async () => {
  const id = ref(1)
  const { used, client } = mount(() =>
    useMutation({ mutationFn, mutationKey: () => ['note', id.value], scope: { id } }),
  )
  id.value = 2
  used.mutate('a')
  await pass()
  const [{ options }] = client.getMutationCache().getAll()
  expect([options.mutationKey, options.scope, used.data.value]).toEqual([
    ['note', 2],
    { id: 2 },
    'a',
  ])
})

test('an effect that calls `mutate` runs again only for what it read itself', async () => {
  const title = ref('a')
  const mutationFn = vi.fn(reply)
  mount(() => {
    const { mutate } = useMutation({ mutationFn })
    watchEffect(() => mutate(title.value))
  })
  await pass(50)
  title.value = 'b'
  await pass(50)
  expect(mutationFn.mock.calls.map(([variables]) => variables)).toEqual(['a', 'b'])
})

test('`invalidates` takes keys with refs', async () => {
  const id = ref(1)
  const queryFn = echoKey()
  const { used } = mount(() => {
    for (const each of [1, 2]) useQuery({ queryKey: [each], queryFn })
    return useMutation({ mutationFn, invalidates: [[id]] })
  })
  await pass()
  id.value = 2
  used.mutate('a')
  await pass(20)
  expect(keysAskedOf(queryFn)).toEqual([[1], [2], [2]])
})

test('an optimistic edit finds a key with refs, and goes when its mutation fails', async () => {
  const queryKey = ['note', ref(1)]
  const { used, text } = mount(
    () => ({
      ...useMutation(
        optimistic({ mutationFn, apply: (_, edit) => edit(queryKey, (data) => `${data}!`) }),
      ),
      note: useQuery({ queryKey, queryFn: echoKey() }),
    }),
    { render: ({ note }) => note.data.value },
  )
  await pass()
  used.mutate(new Error('refused'))
  await pass(1)
  expect(text()).toBe('note-1!')
  await pass()
  expect(text()).toBe('note-1')
})

test('after unmounting, a running mutation ends without the callbacks of its call', async () => {
  const [ofOptions, ofCall] = [vi.fn(), vi.fn()]
  const { used, unmount } = mount(() => useMutation({ mutationFn, onSuccess: ofOptions }))
  used.mutate('a', { onSuccess: ofCall })
  unmount()
  await pass()
  expect(ofOptions).toHaveBeenCalledOnce()
  expect(ofCall).not.toHaveBeenCalled()
})

test('useIsMutating and useMutationState follow mutations and their filters, until unmounted', async () => {
  const name = ref('add')
  const { used, client, unmount } = mount(() => ({
    add: useMutation({ mutationFn, mutationKey: ['add'] }),
    count: useIsMutating(() => ({ mutationKey: [name] })),
    sent: useMutationState({
      filters: { mutationKey: [name], status: 'pending' },
      select: ({ state }) => state.variables,
    }),
    states: useMutationState(),
  }))
  const read = () => [used.count.value, used.sent.value]
  used.add.mutate('a')
  used.add.mutate('b')
  await pass(1)
  expect(read()).toEqual([2, ['a', 'b']])
  name.value = 'remove'
  expect(read()).toEqual([0, []])
  name.value = 'add'
  await pass()
  expect(read()).toEqual([0, []])
  expect(used.states.value.map(({ data }) => data)).toEqual(['a', 'b'])
  unmount()
  expect(client.getMutationCache().hasListeners()).toBe(false)
})
