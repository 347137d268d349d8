import type { QueryClient, QueryObserverResult } from '../../../core/index.js'
import type { Feed, FeedKind } from '../queries/query-feed.js'
import type { Accessor, Solid } from '../runtime.js'
import { packQueries } from './handover.js'
import type { Defaulted } from './handover.js'

const isUnsettled = (result: QueryObserverResult) =>
  result.isFetching || (result.isEnabled && (result.isPending || result.isPlaceholderData))

/**
 * A feed for the server, where nothing is reactive: it loads what has no data, and each read
 * suspends until that is done, so that every field of the page agrees with what the browser gets.
 */
export function serverFeed<Result>(
  solid: Solid,
  client: Accessor<QueryClient>,
  queries: Accessor<Defaulted[]>,
  kind: FeedKind<Result>,
): Feed<Result> {
  const open = (options: Defaulted[]) =>
    kind.create(
      client(),
      options.map((query) => ({
        ...query,
        refetchOnMount: false,
        retryOnMount: false,
        notifyOnChangeProps: 'all',
      })),
    )

  function load(options: Defaulted[]) {
    const observer = open(options)
    const results = () => kind.queryResults(observer.getCurrentResult())
    const pack = () => packQueries(client(), options)
    if (!results().some(isUnsettled)) return pack()

    let unsubscribe: () => void
    const settled = new Promise<void>((resolve) => {
      function check() {
        if (!results().some(({ isFetching }) => isFetching)) resolve()
      }
      unsubscribe = observer.subscribe(check)
      check()
    })
    return settled.then(() => {
      unsubscribe()
      return pack()
    })
  }

  const suspend = solid.serve(queries, load)
  let seen: { answer: ReturnType<Feed<Result>>; mustWait: boolean } | undefined

  function look() {
    const options = queries()
    const result = open(options).getCurrentResult()
    // One look serves a whole pass of rendering. The next pass may find more loaded, and other options.
    queueMicrotask(() => {
      seen = undefined
    })
    return {
      answer: { request: { client: client(), options }, result },
      mustWait: kind.queryResults(result).some(isUnsettled),
    }
  }

  return () => {
    seen ??= look()
    const { answer, mustWait } = seen
    suspend(mustWait)
    return answer
  }
}
