import { skipToken, type QueryClient } from 'freshet-query'
import { describe, expect, test } from 'vitest'
import {
  captureConsole,
  createClient,
  endpoint,
  failure,
  observe,
  pass,
  queryKey,
  throwFailure,
} from '../testing/stage.js'

describe("a result follows today's options", () => {
  const broken = { enabled: false, initialData: 'plain', select: throwFailure }

  test('a select that threw is taken away', () => {
    const notes = observe(createClient(), broken)
    notes.observer.setOptions({ queryKey, enabled: false })
    expect(notes.result).toMatchObject({ status: 'success', data: 'plain', error: null })
  })

  test('the key changes to one that has no data yet', () => {
    const notes = observe(createClient(), broken)
    notes.observer.setOptions({ queryKey: ['other'], queryFn: endpoint(), select: throwFailure })
    expect(notes.result).toMatchObject({ status: 'pending', error: null })
  })

  test('the data that made select throw is reset', async () => {
    const client = createClient()
    client.setQueryData(queryKey, 'bad')
    const notes = observe(client, { enabled: false, select: throwFailure })
    await client.resetQueries()
    expect(notes.result).toMatchObject({ status: 'pending', error: null })
  })

  test("a select that throws on a new key does not show the old key's selection", () => {
    const client = createClient()
    const select = (text: string) => (text === 'bad' ? throwFailure() : text)
    const notes = observe(client, { enabled: false, initialData: 'good', select })
    notes.observer.setOptions({ queryKey: ['other'], enabled: false, initialData: 'bad', select })
    expect(notes.result).toMatchObject({ error: failure, data: undefined })
  })

  test('select changes while a placeholder shows', () => {
    const options = { queryKey, enabled: false, placeholderData: 1 }
    const notes = observe(createClient(), { ...options, select: (count: number) => count * 10 })
    notes.observer.setOptions({ ...options, select: (count) => count * 100 })
    expect(notes.result.data).toBe(100)
  })
})

describe("a second observer with skipToken leaves the first one's function in place", () => {
  test.for<[string, (client: QueryClient) => unknown]>([
    ['invalidateQueries', (client) => client.invalidateQueries()],
    ['refetchQueries', (client) => client.refetchQueries()],
    ['resetQueries', (client) => client.resetQueries()],
  ])('for %s', async ([, refetch]) => {
    captureConsole()
    const client = createClient()
    let count = 0
    const notes = observe(client, { queryFn: () => ++count })
    await pass()
    observe(client, { queryFn: skipToken })
    void refetch(client)
    await pass()
    expect(notes.result.data).toBe(2)
  })

  test('after it has left', async () => {
    captureConsole()
    const client = createClient()
    let count = 0
    const notes = observe(client, { queryFn: () => ++count })
    await pass()
    observe(client, { queryFn: skipToken }).stop()
    void client.invalidateQueries()
    await pass()
    expect(notes.result.data).toBe(2)
  })
})
