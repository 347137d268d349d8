import { expect, test } from 'vitest'
import {
  cachedKeys,
  createClient,
  endpoint,
  observe,
  observeMutation,
  pass,
} from '../testing/stage.js'

function withNotes(invalidates: unknown) {
  const client = createClient()
  for (const key of [['notes', 1], ['notes', 2], ['tags']]) client.setQueryData(key, 'old')
  const mutationFn = endpoint()
  const outcome = observeMutation(client, { mutationFn, invalidates }).mutate({ id: 2 })
  const invalidated = () =>
    cachedKeys(client, { predicate: (query: any) => query.state.isInvalidated })
  return { client, mutationFn, outcome, invalidated }
}

test('invalidates its keys by prefix, on success', async () => {
  const { mutationFn, invalidated } = withNotes([['notes']])
  await pass()
  expect(invalidated()).toEqual([])
  await mutationFn.reply('saved')
  expect(invalidated()).toEqual([
    ['notes', 1],
    ['notes', 2],
  ])
})

test('takes its keys from the data and the variables', async () => {
  const { mutationFn, invalidated } = withNotes((data: string, { id }: any) => [
    [data],
    ['notes', id],
  ])
  await mutationFn.reply('tags')
  expect(invalidated()).toEqual([['notes', 2], ['tags']])
})

test('invalidates nothing on failure', async () => {
  const { mutationFn, invalidated } = withNotes([['notes']])
  await mutationFn.fail()
  expect(invalidated()).toEqual([])
})

test('an empty list invalidates nothing', async () => {
  const { mutationFn, invalidated } = withNotes([])
  await mutationFn.reply('saved')
  expect(invalidated()).toEqual([])
})

test('does not wait for the refetch', async () => {
  const { client, mutationFn, outcome } = withNotes([['tags']])
  const tags = observe(client, { queryKey: ['tags'], queryFn: endpoint(), staleTime: Infinity })
  await mutationFn.reply('saved')
  expect(outcome.status).toBe('resolved')
  expect(tags.result.isFetching).toBe(true)
})
