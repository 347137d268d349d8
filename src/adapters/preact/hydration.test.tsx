import { dehydrate, HydrationBoundary, QueryClient, useQuery } from 'freshet-query/preact'
import { expect, test } from 'vitest'
import { createStage, pass } from '../react/testing/stage.js'

test("a boundary gives its first render the server's data, and later its newer data", async () => {
  const { query, requests, show } = createStage()
  const shown = []
  function View() {
    shown.push(useQuery({ ...query('a'), staleTime: 60_000 }).data)
    return null
  }
  for (const data of ['first', 'newer']) {
    const server = new QueryClient()
    server.setQueryData(['a'], data)
    await show(
      <HydrationBoundary state={dehydrate(server)}>
        <View />
      </HydrationBoundary>,
    )
    await pass(5)
  }
  expect([[...new Set(shown)], requests]).toEqual([['first', 'newer'], []])
})
