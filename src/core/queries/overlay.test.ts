import { dehydrate } from 'freshet-query'
import { expect, test } from 'vitest'
import { createClient, observe, queryKey } from '../testing/stage.js'

const withDraft = (notes: any) => [...notes, 'draft']

test('an overlay shows to observers and readers, and never in the state or a snapshot', () => {
  const client = createClient()
  const notes = observe(client, { enabled: false, initialData: ['saved'] })
  const query = notes.observer.getCurrentQuery()
  query.overlay = withDraft
  query.setState({})
  expect(notes.listener).toHaveBeenCalledOnce()
  expect(notes.result.data).toEqual(['saved', 'draft'])
  expect(client.getQueryData(queryKey)).toEqual(['saved', 'draft'])
  expect(dehydrate(client).queries[0]!.state.data).toEqual(['saved'])

  query.overlay = undefined
  query.setState({})
  expect(notes.result.data).toEqual(['saved'])
})

test('a write changes the confirmed data, under the overlay', () => {
  const client = createClient()
  client.setQueryData(queryKey, ['saved'])
  client.getQueryCache().find({ queryKey })!.overlay = withDraft
  client.setQueryData<string[]>(queryKey, (notes) => [...notes!, 'written'])
  expect(client.getQueryData(queryKey)).toEqual(['saved', 'written', 'draft'])
})
