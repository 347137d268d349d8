import * as core from 'freshet-query'
import * as adapter from 'freshet-query/vue'
import { expect, onTestFinished, test } from 'vitest'
import { createApp, inject } from 'vue'
import { echoKey, pass, useFakeTime } from '../common/testing/fake-time.js'
import { mount, newClient } from './testing/mount.js'

const { environmentManager, focusManager, useQuery, useQueryClient, VueQueryPlugin } = adapter

useFakeTime()

test('the entry has the whole core, and its own client and caches', () => {
  const ours = new Map(Object.entries(adapter))
  const replaced = Object.entries(core).flatMap(([name, it]) => (ours.get(name) === it ? [] : name))
  expect(replaced.sort()).toEqual(['MutationCache', 'QueryCache', 'QueryClient'])
})

test('makes a client from `queryClientConfig`, under the key that other packages inject', () => {
  const queryClientConfig = { defaultOptions: { queries: { staleTime: 5 } } }
  const app = createApp({ render: () => '' }).use(VueQueryPlugin, { queryClientConfig })
  const client = app.runWithContext(useQueryClient)
  app.mount(document.createElement('div'))
  expect(client.getDefaultOptions().queries.staleTime).toBe(5)
  expect(app.runWithContext(() => inject(adapter.VUE_QUERY_CLIENT))).toBe(client)
  app.unmount()
})

test('a named client is found by its name alone', () => {
  const { used, client } = mount(() => useQueryClient('admin'), { queryClientKey: 'admin' })
  expect(used).toBe(client)
  expect(() => createApp({}).runWithContext(() => useQueryClient('admin'))).toThrow(
    "app.use(VueQueryPlugin, { queryClientKey: 'admin' })",
  )
})

test('a missing plugin and a call outside setup each say what to do', () => {
  expect(() => createApp({}).runWithContext(useQueryClient)).toThrow('app.use(VueQueryPlugin)')
  expect(useQueryClient).toThrow('Call this in setup()')
})

test('the client refetches on focus until the app unmounts', async () => {
  onTestFinished(() => focusManager.setFocused(undefined))
  const queryFn = echoKey()
  const { unmount } = mount(() => useQuery({ queryKey: ['a'], queryFn }))
  await pass()
  focusManager.setFocused(false)
  focusManager.setFocused(true)
  await pass()
  expect(queryFn).toHaveBeenCalledTimes(2)
  unmount()
  expect(focusManager.hasListeners()).toBe(false)
})

test('on a server, nothing global holds on to the client', () => {
  environmentManager.setIsServer(() => true)
  onTestFinished(() => environmentManager.setIsServer(() => false))
  createApp({}).use(VueQueryPlugin, { queryClient: newClient() })
  expect(focusManager.hasListeners()).toBe(false)
})
