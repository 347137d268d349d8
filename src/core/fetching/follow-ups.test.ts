import { expect, test, vi } from 'vitest'
import { createClient, endpoint, failure, minutes, observe, pass } from '../testing/stage.js'

test.for(['success', 'error'])('a load that invalidates itself ends, in %s', async (status) => {
  const client = createClient()
  const queryFn = vi.fn(async () => {
    await new Promise((resolve) => setTimeout(resolve, 10))
    void client.invalidateQueries()
    return status === 'success' ? 'notes' : Promise.reject(failure)
  })
  const notes = observe(client, { queryFn, retry: false, staleTime: Infinity })
  await pass(10 * minutes)
  expect(queryFn.mock.calls.length).toBeLessThanOrEqual(5)
  expect(notes.result).toMatchObject({ status, fetchStatus: 'idle', isStale: status === 'error' })
})

test.for([1, 2, 3, 4])(
  'the last of %i invalidations in a row, each during a load, is not lost',
  async (count) => {
    const client = createClient()
    const queryFn = endpoint()
    const notes = observe(client, { queryFn, staleTime: Infinity })
    for (let version = 0; version < count; version++) {
      void client.invalidateQueries()
      await queryFn.reply(version)
    }
    await pass(1000)
    await queryFn.reply('latest')
    expect(notes.result).toMatchObject({ data: 'latest', isStale: false })
  },
)
