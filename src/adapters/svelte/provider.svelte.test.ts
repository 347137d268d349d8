import * as core from 'freshet-query'
import * as adapter from 'freshet-query/svelte'
import * as svelte from 'svelte'
import { expect, onTestFinished, test } from 'vitest'
import { echoKey, pass, useFakeTime } from '../common/testing/fake-time.js'
import Consumer from './testing/consumer.svelte'
import { mount, newClient } from './testing/mount.svelte.js'

const { createQuery, dehydrate, focusManager, useIsFetching, useQueryClient } = adapter

useFakeTime()

function clientWith(data, updatedAt = Date.now()) {
  const client = newClient()
  client.setQueryData(['a'], data, { updatedAt })
  return client
}

const cached = () =>
  createQuery(() => ({ queryKey: ['a'], queryFn: echoKey(), staleTime: Infinity }))
const render = (query) => query.data

test('the entry has the whole core', () => {
  expect({ ...adapter }).toMatchObject({ ...core })
})

test('the provider gives its client, and a missing one says what to do', () => {
  const { used, client } = mount(() => [
    useQueryClient(),
    adapter.getQueryClientContext(),
    adapter.useIsRestoring().current,
  ])
  expect(used).toEqual([client, client, false])
  const props = { setup: useQueryClient, render: () => '' }
  expect(() => svelte.mount(Consumer, { target: document.body, props })).toThrow(
    '<QueryClientProvider',
  )
})

test('a component may set the client and the restoring flag itself', async () => {
  const own = newClient()
  const isRestoring = $state({ current: true })
  const { used } = mount(() => {
    adapter.setQueryClientContext(own)
    adapter.setIsRestoringContext(isRestoring)
    return cached()
  })
  await pass()
  expect([used.status, used.fetchStatus]).toEqual(['pending', 'idle'])
  isRestoring.current = false
  await pass()
  expect(own.getQueryData(['a'])).toBe('a')
})

test('given another client, queries show its data and leave the first', () => {
  const { client, text, setProps } = mount(cached, { client: clientWith('first'), render })
  setProps({ client: clientWith('second') })
  expect(text()).toBe('second')
  expect(client.getQueryCache().findAll({ type: 'active' })).toEqual([])
})

test('the client refetches on focus until the provider unmounts', async () => {
  onTestFinished(() => focusManager.setFocused(undefined))
  const queryFn = echoKey()
  const { unmount } = mount(() => createQuery(() => ({ queryKey: ['a'], queryFn })))
  await pass()
  focusManager.setFocused(false)
  focusManager.setFocused(true)
  await pass()
  expect(queryFn).toHaveBeenCalledTimes(2)
  unmount()
  expect(focusManager.hasListeners()).toBe(false)
})

test('HydrationBoundary fills the cache before its children render, and with each new state', () => {
  const { client, text, setProps } = mount(cached, {
    state: dehydrate(clientWith('old', 1)),
    render,
  })
  expect([text(), client.isFetching()]).toEqual(['old', 0])
  setProps({ state: dehydrate(clientWith('new', 2)) })
  expect(text()).toBe('new')
})

test('useHydrate fills the cache', () => {
  const { client } = mount(() => adapter.useHydrate(dehydrate(clientWith('sent'))))
  expect(client.getQueryData(['a'])).toBe('sent')
})

test('useIsFetching wakes its readers only when the count changes, and follows the client', async () => {
  const seen = []
  const { client, setProps, unmount } = mount(() => {
    const count = useIsFetching({ queryKey: ['a'] })
    $effect(() => void seen.push(count.current))
  })
  for (const queryKey of [['b'], ['a']]) {
    void client.prefetchQuery({ queryKey, queryFn: echoKey() })
    await pass(1)
  }
  await pass()
  expect(seen).toEqual([0, 1, 0])

  const next = newClient()
  setProps({ client: next })
  void next.prefetchQuery({ queryKey: ['a'], queryFn: echoKey() })
  await pass(1)
  expect(seen.at(-1)).toBe(1)
  unmount()
  await pass()
  expect([client, next].map((each) => each.getQueryCache().hasListeners())).toEqual([false, false])
})
