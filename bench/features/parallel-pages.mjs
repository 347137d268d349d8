import { parallelPages, QueryClient } from 'freshet-query'
import { expectSame } from '../support/trial.mjs'

const latencyMs = 50

function loadAll(count, fetchWith) {
  const client = new QueryClient()
  const getPage = (page) =>
    new Promise((resolve) => setTimeout(resolve, latencyMs, { page, last: page >= count - 1 }))
  return {
    run: () => fetchWith(client, getPage),
    check({ pages }) {
      expectSame('pages', pages.length, count)
      expectSame('pages out of place', pages.filter(({ page }, index) => page !== index).length, 0)
    },
    dispose: () => client.clear(),
  }
}

export default {
  title: '200 pages at 50 ms each with `parallelPages`, against one after another',
  label: 'Parallel pages',
  target: 8,
  metric: 'elapsed',
  warmUps: 0,
  samples: 1,
  subject: ({ scaled }) =>
    loadAll(scaled(200), (client, getPage) =>
      client.fetchQuery({
        queryKey: ['export'],
        queryFn: parallelPages({
          fetchPage: ({ page }) => getPage(page),
          isLast: (reply) => reply.last,
        }),
      }),
    ),
  baseline: ({ scaled }) =>
    loadAll(scaled(200), (client, getPage) =>
      client.fetchInfiniteQuery({
        queryKey: ['export'],
        queryFn: ({ pageParam }) => getPage(pageParam),
        initialPageParam: 0,
        getNextPageParam: (reply) => (reply.last ? undefined : reply.page + 1),
        pages: Infinity,
      }),
    ),
}
