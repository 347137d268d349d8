import { environmentManager } from '../../../core/index.js'
import type { QueryClient, QueryObserverOptions, QueryObserverResult } from '../../../core/index.js'
import { copyKey } from '../../../core/internal.js'
import type { Observer } from '../../common/observer-shape.js'
import { follow } from '../binding/follow.js'
import type { Answer, Request } from '../binding/follow.js'
import type { Accessor, Solid } from '../runtime.js'
import { afterServer, unpackQueries } from '../server/handover.js'
import type { Defaulted, Handover } from '../server/handover.js'
import { serverFeed } from '../server/server-feed.js'

/** An observer of one or more queries, whichever kind it is. */
export interface FeedKind<Result> {
  create(client: QueryClient, queries: Defaulted[]): Observer<Defaulted[], Result>
  queryResults(result: Result): QueryObserverResult[]
  isUrgent?: boolean
}

export type QueryRequest = Request<Defaulted[]>

export type Feed<Result> = Accessor<Answer<QueryRequest, Result>>

/** Adapts an observer to a feed, whose options are always a list of queries. */
export function asFeedObserver<Options, Result>(
  observer: Observer<Options, Result>,
  toOptions: (queries: Defaulted[]) => NoInfer<Options>,
): Observer<Defaulted[], Result> {
  return {
    subscribe: (listener) => observer.subscribe(listener),
    setOptions: (queries) => observer.setOptions(toOptions(queries)),
    getCurrentResult: () => observer.getCurrentResult(),
  }
}

/** `queryFn: () => getNote(id())` must read the `id` in its key, also while the old one is on screen. */
function withCurrentSignals(solid: Solid, queries: Defaulted[]): Defaulted[] {
  const inTransition = solid.captureTransition()
  return queries.map((query) => {
    const { queryFn } = query
    if (typeof queryFn !== 'function') return query
    return { ...query, queryFn: (context) => inTransition(() => queryFn(context)) }
  })
}

/** The reactive result of some queries: loaded on the server, then taken over by the browser. */
export function queryFeed<Result>(
  solid: Solid,
  client: Accessor<QueryClient>,
  getQueries: Accessor<readonly QueryObserverOptions[]>,
  kind: FeedKind<Result>,
): Feed<Result> {
  // The key is copied since it may hold a store, which changes in place.
  // Fields are tracked by Solid, so the observer must report them all.
  const queries = (): Defaulted[] =>
    getQueries().map((query) => ({
      ...client().defaultQueryOptions({ ...query, queryKey: copyKey(query.queryKey) }),
      notifyOnChangeProps: 'all',
    }))
  if (environmentManager.isServer()) return serverFeed(solid, client, queries, kind)

  const isRestoring = solid.useIsRestoring()
  const received = solid.receive()
  let unpacked: Handover | undefined
  let hasMounted = false

  function getRequest(): QueryRequest {
    const handover = hasMounted ? undefined : received?.()
    const request = {
      client: client(),
      options: withCurrentSignals(solid, queries()),
      isHeld: isRestoring() || handover === 'streaming',
    }
    hasMounted ||= !request.isHeld
    if (!handover || handover === 'streaming') return request

    if (handover !== unpacked)
      solid.detached(() => unpackQueries(request.client, (unpacked = handover)))
    const served = new Set(handover.map(({ queryHash }) => queryHash))
    const options = request.options.map((query) =>
      served.has(query.queryHash) ? afterServer(query) : query,
    )
    return { ...request, options, isHydrating: true }
  }

  return follow(solid, getRequest, kind.create, kind)
}
