import { onlineManager } from 'freshet-query'
import { expect, test } from 'vitest'
import {
  createClient,
  endpoint,
  minutes,
  observe,
  outcomeOf,
  pass,
  queryKey,
  reconnect,
} from '../testing/stage.js'

function offline(options?: object) {
  const client = createClient()
  onlineManager.setOnline(false)
  const queryFn = endpoint()
  return { client, queryFn, notes: observe(client, { queryFn, ...options }) }
}

test('online: pauses without a request, and goes on when the network returns', async () => {
  const { queryFn, notes } = offline()
  expect(notes.result).toMatchObject({ status: 'pending', fetchStatus: 'paused', isLoading: false })
  expect(queryFn).not.toHaveBeenCalled()
  await reconnect()
  await queryFn.reply(1)
  expect(notes.result.data).toBe(1)
  expect(queryFn).toHaveBeenCalledOnce()
})

test('always: fetches and retries without a network', async () => {
  const { queryFn, notes } = offline({ networkMode: 'always' })
  await queryFn.fail()
  await pass(1000)
  await queryFn.reply(1)
  await reconnect()
  expect(notes.result).toMatchObject({ data: 1, isFetching: false })
})

test('offlineFirst: tries once, then pauses', async () => {
  const { queryFn, notes } = offline({ networkMode: 'offlineFirst' })
  await queryFn.fail()
  await pass(minutes)
  expect(notes.result).toMatchObject({ isPaused: true, failureCount: 1 })
  await reconnect()
  await queryFn.reply(1)
  expect(notes.result.data).toBe(1)
})

test('a paused fetch that nobody observes goes on too', async () => {
  const client = createClient()
  onlineManager.setOnline(false)
  const fetched = outcomeOf(client.fetchQuery({ queryKey, queryFn: () => 1 }))
  await reconnect()
  expect(fetched).toEqual({ status: 'resolved', value: 1 })
})

test('a paused fetch that is cancelled never starts', async () => {
  const { client, queryFn, notes } = offline({ refetchOnReconnect: false })
  await client.cancelQueries()
  await reconnect()
  expect(notes.result.fetchStatus).toBe('idle')
  expect(queryFn).not.toHaveBeenCalled()
})
