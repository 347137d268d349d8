import { renderHook } from '@testing-library/react'
import * as current from 'freshet-query/react'
import * as legacy from 'freshet-query/react/legacy'
import { describe, expect, test, vi } from 'vitest'
import { createStage, pass, silenceErrors } from '../testing/stage.js'

// tests/legacy compares each call style with the real libraries. These are what they cannot show.

describe.each([
  ['current', current],
  ['legacy', legacy],
])('with a %s client', (_name, library) => {
  test('old and new files share one request and one entry', async () => {
    const { client, query, requests, show, text } = createStage(library as never)
    let oldClient, newClient
    function OldFile() {
      oldClient = legacy.useQueryClient()
      return legacy.useQuery('a', query('a').queryFn).data
    }
    function NewFile() {
      newClient = current.useQueryClient()
      return current.useQuery(query('a')).data
    }
    await show(
      <>
        <OldFile />
        <NewFile />
      </>,
    )
    await pass(20)
    expect([text(), requests]).toEqual(['a1a1', ['a']])
    void oldClient.invalidateQueries('a')
    await pass(20)
    expect(text()).toBe('a2a2')
    void newClient.invalidateQueries({ queryKey: ['a'] })
    await pass(20)
    expect(text()).toBe('a3a3')
    expect(oldClient).toBeInstanceOf(current.QueryClient)
    expect(oldClient.getQueryCache()).toBe(client.getQueryCache())
  })
})

test('a suspended query runs its callbacks once', async () => {
  const { query, show } = createStage()
  const onSuccess = vi.fn()
  const View = () => legacy.useQuery('a', query('a').queryFn, { suspense: true, onSuccess }).data
  await show(<View />)
  await pass(400)
  expect(onSuccess.mock.calls).toEqual([['a1']])
})

test('a page that fails shows its error', async () => {
  const { query, failing, show, text } = createStage()
  const View = ({ name }) => legacy.usePaginatedQuery(name, query(name).queryFn).status
  failing.add('b')
  for (const name of ['a', 'b']) {
    await show(<View name={name} />)
    await pass(20)
  }
  expect(text()).toBe('error')
})

test("a result's functions keep their identity", async () => {
  const client = new legacy.QueryClient()
  const { result, rerender } = renderHook(
    () => {
      const { refetch, remove, fetchNextPage } = legacy.useInfiniteQuery('a', () => 1)
      return [refetch, remove, fetchNextPage, legacy.useMutation(async () => {}).mutate]
    },
    { wrapper: (props) => <legacy.QueryClientProvider client={client} {...props} /> },
  )
  const first = result.current
  await pass(5)
  rerender()
  expect(result.current).toEqual(first)
})

test('a missing key says what to write', () => {
  silenceErrors()
  expect(() => new legacy.QueryClient().fetchQuery(null as never, () => 1)).toThrow(
    /needs a key.*enabled/,
  )
})
