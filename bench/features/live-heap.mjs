import { live, noop, QueryClient, QueryObserver } from 'freshet-query'
import { note } from '../support/client.mjs'
import { expectSame, nextTimer, range } from '../support/trial.mjs'

const burst = 5_000

/** The hard case: a refetch is under way throughout, so events are kept for its reply. */
function receive(events) {
  const client = new QueryClient()
  let update
  const options = live({
    queryKey: ['board'],
    queryFn: () => new Promise(noop),
    initialData: () => ({ rows: range(10_000).map((id) => note(id)), version: 0 }),
    subscribe: (context) => void (update = context.update),
  })
  const shownVersion = () => client.getQueryData(options.queryKey).version
  return {
    async run() {
      new QueryObserver(client, options).subscribe(noop)
      for (let version = 1; version <= events; version++) {
        update((board) => ({ ...board, version }))
        if (version % burst === 0) await nextTimer()
      }
      while (shownVersion() < events) await nextTimer()
    },
    check: () => expectSame('fetches under way', client.isFetching(), 1),
    dispose: () => client.clear(),
  }
}

export default {
  title: 'Heap of a live query of 10,000 rows after 1,000,000 events, against after 50,000',
  browser: true,
  metric: 'heap',
  target: 0.5,
  warmUps: 0,
  samples: 1,
  subject: ({ scaled }) => receive(scaled(1_000_000)),
  baseline: ({ scaled }) => receive(scaled(50_000)),
}
