import { batched, MissingItemError, QueryClient } from 'freshet-query'
import { expect, it, vi } from 'vitest'
import { answeredByHand } from '../testing/deferred.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

const keyOf = (item) => item.id
const echo = () => vi.fn(async (ids) => ids.map((id) => ({ id })).reverse())
const idsAsked = (fetchMany) => fetchMany.mock.calls.map(([ids]) => ids)

it('shares one request among ids asked for together, each id once', async () => {
  const fetchMany = echo()
  const load = batched({ fetchMany, keyOf })
  const items = Promise.all([load(1), load(2), load(1), load('1')])
  await pass()
  expect(await items).toEqual([{ id: 1 }, { id: 2 }, { id: 1 }, { id: '1' }])
  expect(idsAsked(fetchMany)).toEqual([[1, 2, '1']])
})

it('makes 10 requests for 1,000 queries', async () => {
  const fetchMany = echo()
  const load = batched({ fetchMany, keyOf })
  const client = new QueryClient()
  for (let id = 0; id < 1000; id++) {
    void client.prefetchQuery({ queryKey: [id], queryFn: ({ signal }) => load(id, signal) })
  }
  await pass()
  expect(fetchMany).toHaveBeenCalledTimes(10)
  expect(client.getQueryData([999])).toEqual({ id: 999 })
})

it('gathers for waitMs and splits at maxSize', async () => {
  const fetchMany = echo()
  const load = batched({ fetchMany, keyOf, waitMs: 20, maxSize: 2 })
  void load(1)
  await pass(19)
  void Promise.all([load(2), load(3), load(1)])
  await pass(1)
  void load(4)
  await pass(20)
  expect(idsAsked(fetchMany)).toEqual([[1, 2], [3], [4]])
})

it('matches composite ids by value', async () => {
  const fetchMany = vi.fn(async (ids) => structuredClone(ids).map((id) => ({ id })))
  const load = batched({ fetchMany, keyOf })
  const items = Promise.all([load({ x: 1, y: 2 }), load({ y: 2, x: 1 })])
  await pass()
  expect((await items)[1]).toEqual({ id: { x: 1, y: 2 } })
  expect(idsAsked(fetchMany)).toEqual([[{ x: 1, y: 2 }]])
})

it('rejects only the callers of a missing id', async () => {
  const load = batched({ fetchMany: async () => [{ id: 1 }, null], keyOf })
  const results = Promise.allSettled([load(1), load(2)])
  await pass()
  const [found, missing] = await results
  expect(found.value).toEqual({ id: 1 })
  expect(missing.reason).toBeInstanceOf(MissingItemError)
  expect(missing.reason).toMatchObject({ id: 2, message: expect.stringContaining('the id 2') })
})

it.each([
  ['rejects', () => Promise.reject(new Error('down')), /down/],
  ['throws', () => JSON.parse('{'), /JSON/],
  ['returns no array', async () => ({ items: [] }), /must be an array of items/],
])('rejects every caller when fetchMany %s', async (_, fetchMany, message) => {
  const load = batched({ fetchMany, keyOf })
  const results = Promise.allSettled([load(1), load(2)])
  await pass()
  for (const { reason } of await results) expect(reason.message).toMatch(message)
})

it('aborts the request only once every caller has aborted', async () => {
  const fetchMany = answeredByHand()
  const load = batched({ fetchMany, keyOf })
  const callers = [1, 1, 2].map((id) => ({ id, controller: new AbortController() }))
  const results = Promise.allSettled(callers.map((it) => load(it.id, it.controller.signal)))
  await pass()
  const { signal } = fetchMany.calls[0].args[1]
  for (const { controller } of callers) {
    expect(signal.aborted).toBe(false)
    controller.abort('left')
  }
  expect(signal.aborted).toBe(true)
  expect((await results).map((result) => result.reason)).toEqual(['left', 'left', 'left'])
})

it('does not ask for an id whose callers aborted before the request', async () => {
  const fetchMany = echo()
  const load = batched({ fetchMany, keyOf })
  const controller = new AbortController()
  void Promise.allSettled([load(1, controller.signal), load(2), load(3, AbortSignal.abort())])
  controller.abort()
  await pass()
  expect(idsAsked(fetchMany)).toEqual([[2]])
})

it.each([
  [{ keyOf }, '`fetchMany` must be a function, but it is undefined'],
  [{ fetchMany: echo(), keyOf: 'id' }, '`keyOf` must be a function, but it is "id"'],
  [{ fetchMany: echo(), keyOf, maxSize: 0 }, '`maxSize` must be a whole number, 1 or more'],
  [{ fetchMany: echo(), keyOf, waitMs: NaN }, '`waitMs` must be a number of milliseconds'],
  [undefined, '`options` must be an object'],
])('refuses bad options at once (%#)', (options, message) => {
  expect(() => batched(options)).toThrow(message)
})

it('is not blocked by a timer that a fake clock has dropped', async () => {
  const load = batched({ fetchMany: (ids: number[]) => ids, keyOf: (id) => id })
  const first = load(1)
  vi.clearAllTimers()
  await pass()
  const second = load(2)
  await pass()
  expect([await first, await second]).toEqual([1, 2])
})

it('rejects with an AbortError where signals have no reason', async () => {
  const load = batched({ fetchMany: (ids: number[]) => ids, keyOf: (id) => id })
  await expect(load(1, { aborted: true } as AbortSignal)).rejects.toMatchObject({
    name: 'AbortError',
  })
})
