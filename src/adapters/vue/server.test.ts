// @vitest-environment node
import { setImmediate } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { QueryClient, useQuery, VueQueryPlugin } from 'freshet-query/vue'
import { expect, test, vi } from 'vitest'
import { createSSRApp, onServerPrefetch } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { pass, reply, useFakeTime } from '../common/testing/fake-time.js'

useFakeTime()

const Greeting = {
  props: ['user'],
  setup(props) {
    const queryFn = () => reply(props.user)
    const { data, suspense } = useQuery({
      queryKey: ['me'],
      queryFn,
      staleTime: 1000,
      refetchInterval: 1000,
    })
    onServerPrefetch(suspense)
    return () => data.value
  },
}

test('1,000 concurrent renders keep their users apart, and leave no timer or client behind', async () => {
  const users = Array.from({ length: 1000 }, (_, number) => `user ${number}`)
  const clients = []
  const pages = users.map((user) => {
    const queryClient = new QueryClient()
    clients.push(new WeakRef(queryClient))
    return renderToString(createSSRApp(Greeting, { user }).use(VueQueryPlugin, { queryClient }))
  })
  await pass()
  expect(await Promise.all(pages)).toEqual(users)
  expect(vi.getTimerCount()).toBe(0)

  vi.useRealTimers()
  setFlagsFromString('--expose-gc')
  // A weak reference holds on until the task that made it has ended.
  await setImmediate()
  runInNewContext('gc')()
  // Vue and the engine's own caches may keep the latest.
  expect(clients.filter((client) => client.deref()).length).toBeLessThan(5)
}, 30_000)
