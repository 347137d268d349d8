import { dehydrate, hydrate } from 'freshet-query'
import { expect, test } from 'vitest'
import { createClient, minutes, observe, pass, queryKey, start } from '../testing/stage.js'

test('data that a faster clock has dated goes stale after staleTime, and keeps its date', async () => {
  const [server, client] = [createClient(), createClient()]
  const updatedAt = start + 60 * minutes
  server.setQueryData(queryKey, 'notes', { updatedAt })
  hydrate(client, dehydrate(server))
  const notes = observe(client, { staleTime: 1000 })
  await pass(900)
  hydrate(client, dehydrate(server))
  expect(notes.result).toMatchObject({ isStale: false, dataUpdatedAt: updatedAt })
  await pass(101)
  expect(notes.result.isStale).toBe(true)
})
