import { expect, test, vi } from 'vitest'
import { createClient, endpoint, observe, pass, queryKey } from '../testing/stage.js'

const removals = [
  ['clear', (client) => client.clear()],
  ['removeQueries', (client) => client.removeQueries()],
] as const

test.for(removals)(
  "after %s, a mounted query follows its key's next entry, and fetches nothing",
  async ([, remove]) => {
    const client = createClient()
    const options = { queryKey, queryFn: vi.fn(() => 'first') }
    const notes = observe(client, options)
    await pass()
    remove(client)
    client.setQueryData(queryKey, 'second')
    notes.observer.setOptions(options)
    await pass(10 * 60_000)
    expect([notes.result.data, client.getQueryData(queryKey)]).toEqual(['second', 'second'])
    expect(options.queryFn).toHaveBeenCalledOnce()
  },
)

test.for(removals)(
  'after %s during a load, it stops saying so, and its next options load again',
  async ([, remove]) => {
    const client = createClient()
    const options = { queryKey, queryFn: endpoint() }
    const notes = observe(client, options)
    remove(client)
    await pass()
    expect([notes.result.isFetching, options.queryFn.mock.calls.length]).toEqual([false, 1])
    notes.observer.getOptimisticResult(client.defaultQueryOptions(options))
    notes.observer.setOptions(options)
    await options.queryFn.reply('loaded', 1)
    expect(notes.result.data).toBe('loaded')
  },
)

test('a load that clears the cache makes no loop through the renders that it causes', async () => {
  const client = createClient()
  const queryFn = vi.fn(() => new Promise(() => setTimeout(() => client.clear(), 5)))
  const notes = observe(client, { queryFn })
  notes.listener.mockImplementation(({ isFetching }) => {
    if (!isFetching) setTimeout(() => notes.observer.setOptions({ queryKey, queryFn }))
  })
  await pass(1000)
  expect(queryFn.mock.calls.length).toBeLessThanOrEqual(5)
  expect(notes.result.isFetching).toBe(false)
})
