// Each wait lasts as long as the timers of its moment say, alone or in a burst that shares a timer.
import fc from 'fast-check'
import { timeoutManager } from 'freshet-query'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { cachedKeys, createClient, minutes, observe, pass, start } from '../testing/stage.js'

const fill = (client, name: string, count: number) => {
  for (let id = 0; id < count; id++) client.setQueryData([name, id], id)
}
const countOf = (client, name: string) => cachedKeys(client, { queryKey: [name] }).length

test('a burst of waits shares a few timers, and leaves none behind', async () => {
  const client = createClient()
  fill(client, 'row', 1000)
  await pass()
  expect(vi.getTimerCount()).toBeLessThan(40)
  client.removeQueries()
  expect(vi.getTimerCount()).toBe(0)
})

describe.for([1, 100])('%i entries at a time', (count) => {
  test('last their gcTime when the timers advance and Date does not, even within one task', () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    vi.spyOn(Date, 'now').mockReturnValue(start)
    onTestFinished(() => void vi.restoreAllMocks())
    const client = createClient()
    fill(client, 'early', count)
    vi.advanceTimersByTime(4 * minutes)
    fill(client, 'late', count)
    vi.advanceTimersByTime(2 * minutes)
    expect([countOf(client, 'early'), countOf(client, 'late')]).toEqual([0, count])
  })

  test('are collected under a fake clock that has replaced another', () => {
    const client = createClient()
    fill(client, 'first', count)
    vi.useRealTimers()
    vi.useFakeTimers({ now: start })
    fill(client, 'second', count)
    vi.advanceTimersByTime(5 * minutes)
    expect(countOf(client, 'second')).toBe(0)
  })
})

test('every entry goes exactly when its gcTime is over, however the clock jumps', async () => {
  const burst = fc.record({
    count: fc.constantFrom(1, 50),
    gcTime: fc.constantFrom(10, 50, 200),
    wait: fc.nat(60),
    jump: fc.constantFrom(0, -60 * minutes, 60 * minutes),
  })
  const client = createClient()
  const property = fc.asyncProperty(fc.array(burst, { maxLength: 8 }), async (bursts) => {
    client.clear()
    let elapsed = 0
    const dueAt: number[] = []
    for (const { count, gcTime, wait, jump } of bursts) {
      vi.setSystemTime(Date.now() + jump)
      for (let i = 0; i < count; i++) {
        client.getQueryCache().build(client, { queryKey: [dueAt.length], gcTime })
        dueAt.push(elapsed + gcTime)
      }
      await pass(wait)
      elapsed += wait
      expect(cachedKeys(client).flat()).toEqual([...dueAt.keys()].filter((i) => dueAt[i] > elapsed))
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 60 })
})

test('data goes stale after a write, although the timer of the data before it was dropped', async () => {
  const client = createClient()
  const notes = observe(client, { initialData: 1, staleTime: 1000 })
  vi.clearAllTimers()
  await pass(10)
  client.setQueryData(['notes'], 2)
  await pass(1001)
  expect(notes.result.isStale).toBe(true)
})

test("a poll is an interval of the app's provider", async () => {
  const client = createClient()
  const setInterval = vi.spyOn(timeoutManager, 'setInterval')
  onTestFinished(() => setInterval.mockRestore())
  const queryFn = vi.fn(() => 1)
  observe(client, { queryFn, initialData: 0, staleTime: Infinity, refetchInterval: minutes })
  const [tick, period] = setInterval.mock.lastCall!
  tick()
  expect([period, queryFn.mock.calls.length]).toEqual([minutes, 1])
})
