import { environmentManager } from '../../../core/index.js'
import type { QueryClient, QueryObserverOptions, QueryObserverResult } from '../../../core/index.js'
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
  /** Has the last word on each query's options. */
  prepare(query: Defaulted): Defaulted
  isUrgent?: boolean
}

export interface QueryRequest extends Request<Defaulted[]> {
  /** The server is still loading these queries. */
  isStreaming?: boolean
}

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
  // Hashing a key reads any store inside it, which is how a change there is followed.
  const queries = () =>
    getQueries().map((query) => kind.prepare(client().defaultQueryOptions(query)))
  if (environmentManager.isServer()) return serverFeed(solid, client, queries, kind)

  const isRestoring = solid.useIsRestoring()
  const received = solid.receive()
  let unpacked: Handover | undefined
  let hasMounted = false

  function getRequest(): QueryRequest {
    const handover = hasMounted ? undefined : received?.()
    const isStreaming = handover === 'streaming'
    const request = {
      client: client(),
      options: withCurrentSignals(solid, queries()),
      isHeld: isRestoring() || isStreaming,
      isStreaming,
    }
    hasMounted ||= !request.isHeld
    if (!handover || isStreaming) return request

    if (handover !== unpacked) {
      unpacked = handover
      solid.detached(() => unpackQueries(request.client, handover))
    }
    const served = new Set(handover.map(({ queryHash }) => queryHash))
    const options = request.options.map((query) =>
      served.has(query.queryHash) ? afterServer(query) : query,
    )
    return { ...request, options, isHydrating: true }
  }

  return follow(solid, getRequest, kind.create, kind)
}
