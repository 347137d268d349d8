import { act } from '@testing-library/react'
import { useQuery, useSuspenseQueries, useSuspenseQuery } from 'freshet-query/react'
import { describe, expect, test, vi } from 'vitest'
import { createStage } from '../testing/stage.js'

async function passSeconds(seconds: number) {
  for (let step = 0; step < seconds * 10; step++) await act(() => vi.advanceTimersByTimeAsync(100))
}

const One = ({ options }) => useSuspenseQuery(options).data

describe.each(
  Object.entries({
    'in a list': ({ queries }) => useSuspenseQueries({ queries }).map(({ data }) => data),
    'one after the other': ({ queries }) => queries.map((query) => useSuspenseQuery(query).data),
    'in siblings': ({ queries }) =>
      queries.map((query) => <One key={query.queryKey} options={query} />),
    'with the suspense option': ({ queries }) =>
      queries.map((query) => useQuery({ ...query, suspense: true }).data),
  }),
)('suspending queries %s that are slower than their gcTime', (_name, Page) => {
  const slow = (query) =>
    [query('a', 1500), query('b', 4000), query('c', 2500)].map((options) => ({
      ...options,
      gcTime: 0,
      staleTime: Infinity,
    }))

  test('each load once', async () => {
    const { query, show, text, requests } = createStage()
    await show(<Page queries={slow(query)} />)
    await passSeconds(10)
    expect([text(), requests]).toEqual(['a1b1c1', ['a', 'b', 'c']])
  })

  test('are collected once the page has been left', async () => {
    const { client, query, show } = createStage()
    await show(<Page queries={slow(query)} />)
    await passSeconds(2)
    await show(null)
    await passSeconds(6)
    expect(client.getQueryCache().getAll()).toEqual([])
  })
})
