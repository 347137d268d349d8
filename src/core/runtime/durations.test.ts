// A timer of the platform fires at once if its delay is over 2^31 ms, about 25 days.
import { describe, expect, test, vi } from 'vitest'
import {
  cachedKeys,
  createClient,
  days,
  minutes,
  observe,
  observeMutation,
  pass,
  queryKey,
  throwFailure,
} from '../testing/stage.js'

const long = 90 * days

describe('any duration works', () => {
  test('gcTime of a query', async () => {
    const client = createClient()
    await client.prefetchQuery({ queryKey, queryFn: () => 1, gcTime: long })
    await pass(long - 1)
    expect(cachedKeys(client)).toEqual([queryKey])
    await pass(1)
    expect(cachedKeys(client)).toEqual([])
  })

  test('gcTime of a mutation', async () => {
    const client = createClient()
    const save = observeMutation(client, { mutationFn: async () => 1, gcTime: long })
    await save.observer.mutate(undefined)
    save.stop()
    await pass(long - 1)
    expect(client.getMutationCache().getAll()).toHaveLength(1)
    await pass(1)
    expect(client.getMutationCache().getAll()).toHaveLength(0)
  })

  test('staleTime', async () => {
    const notes = observe(createClient(), { initialData: 1, staleTime: long })
    await pass(long - 1)
    expect(notes.result.isStale).toBe(false)
    await pass(2)
    expect(notes.result.isStale).toBe(true)
  })

  test.for(['refetchInterval', 'retryDelay'])('%s', async (option) => {
    const queryFn = vi.fn(option === 'retryDelay' ? throwFailure : () => 1)
    observe(createClient(), { queryFn, [option]: long })
    await pass(100)
    expect(queryFn).toHaveBeenCalledOnce()
    await pass(long - 101)
    expect(queryFn).toHaveBeenCalledOnce()
    await pass(1)
    expect(queryFn).toHaveBeenCalledTimes(2)
  })
})

test.for([-60 * minutes, 60 * minutes])(
  'polling and collection keep their pace when the clock jumps by %i ms',
  async (jump) => {
    const client = createClient()
    const queryFn = vi.fn(() => 1)
    observe(client, { queryKey: ['polled'], queryFn, refetchInterval: 1000 })
    client.setQueryData(queryKey, 1)
    await pass(500)
    vi.setSystemTime(Date.now() + jump)
    client.setQueryData(['written after the jump'], 1)
    await pass(2500)
    expect(queryFn.mock.calls.length).toBeGreaterThanOrEqual(3)
    await pass(5 * minutes)
    expect(client.getQueryData(queryKey)).toBeUndefined()
  },
)
