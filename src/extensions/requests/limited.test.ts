import { limited, QueryClient, QueryObserver } from 'freshet-query'
import { expect, it } from 'vitest'
import { answeredByHand } from '../testing/deferred.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

function setUp(concurrency) {
  const client = new QueryClient()
  const limit = limited({ concurrency })
  const server = answeredByHand()
  const optionsOf = (name, priority) => ({
    queryKey: [name],
    queryFn: limit(server, { priority }),
  })
  const ask = (name, priority) => void client.prefetchQuery(optionsOf(name, priority))
  const started = () => server.calls.map(({ args }) => args[0].queryKey[0]).join('')
  return { client, limit, server, optionsOf, ask, started }
}

it('runs at most `concurrency` functions, and frees a slot on success and on failure', async () => {
  const { client, server, ask, started } = setUp(2)
  for (const name of 'abcde') ask(name)
  await pass()
  expect(started()).toBe('ab')
  server.calls[0].resolve('A')
  await pass()
  expect(started()).toBe('abc')
  server.calls[1].reject(new Error('down'))
  await pass()
  expect(started()).toBe('abcd')
  expect(client.getQueryData(['a'])).toBe('A')
  expect(client.getQueryState(['b']).error.message).toBe('down')
})

it('starts higher priorities first, and equals in the order asked', async () => {
  const { server, ask, started } = setUp(1)
  for (const [name, priority] of Object.entries({ a: -1, b: 0, c: 5, d: 0, e: 5 })) {
    ask(name, priority)
  }
  for (let index = 0; index < 5; index++) {
    await pass()
    server.calls[index].resolve(index)
  }
  expect(started()).toBe('cebda')
})

it('never starts a query that is cancelled or unmounted while queued', async () => {
  const { client, server, optionsOf, ask, started } = setUp(1)
  ask('a')
  ask('b')
  const unmount = new QueryObserver(client, optionsOf('c')).subscribe(() => {})
  ask('d')
  await pass()
  await client.cancelQueries({ queryKey: ['b'] })
  unmount()
  await pass()
  server.calls[0].resolve('A')
  await pass()
  expect(started()).toBe('ad')
})

it('keeps the slot of a cancelled function until it really ends', async () => {
  const { client, server, ask, started } = setUp(1)
  ask('a')
  ask('b')
  await pass()
  await client.cancelQueries({ queryKey: ['a'] })
  await pass()
  expect(started()).toBe('a')
  server.calls[0].resolve('A')
  await pass()
  expect(started()).toBe('ab')
})

it('drains a long queue of functions that throw at once', async () => {
  const throwing = limited({ concurrency: 1 })(() => JSON.parse('{'))
  const results = await Promise.allSettled(Array.from({ length: 10_000 }, () => throwing({})))
  expect(results.every(({ reason }) => reason instanceof SyntaxError)).toBe(true)
})

it('refuses bad options at once', () => {
  const { limit } = setUp(1)
  expect(() => limited({ concurrency: 1.5 })).toThrow('`concurrency` must be a whole number')
  expect(() => limit(Promise.resolve())).toThrow('`queryFn` must be a function')
  expect(() => limit(() => 1, 5)).toThrow('`options` must be an object')
  expect(() => limit(() => 1, { priority: 'high' })).toThrow('`priority` must be a finite number')
})
