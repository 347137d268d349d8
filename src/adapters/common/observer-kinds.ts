import { InfiniteQueryObserver, MutationObserver } from '../../core/index.js'
import { QueriesObserver, QueryObserver } from '../../core/index.js'
import type { MutationObserverOptions, QueryClient } from '../../core/index.js'
import type { QueryObserverOptions } from '../../core/index.js'
import { aboutToApply } from './about-to-apply.js'
import type { Observer, ResultOf } from './observer-shape.js'

/** All that differs from one kind of observer to the next. Each adapter binds any of them. */
export interface ObserverKind<Options, Bound extends Observer<Options>> {
  withDefaults(client: QueryClient, options: Options): Options
  create(client: QueryClient, options: Options): Bound
  /** The result that the observer will have, once it has these options and is subscribed. */
  predict?(observer: Bound, options: Options, isRestoring: boolean): ResultOf<Bound>
  /** The queries that it follows. Such an observer fetches, so it waits while a cache is restored. */
  queriesOf?(observer: Bound): QueryObserver[]
}

export type QueryKind = ObserverKind<QueryObserverOptions, QueryObserver>

function kindOfQuery(Class: typeof QueryObserver): QueryKind {
  return {
    withDefaults: (client, options) => client.defaultQueryOptions(options),
    create: (client, options) => new Class(client, options),
    predict: (observer, options, isRestoring) =>
      observer.getOptimisticResult(aboutToApply(options as DefaultedOptions, isRestoring)),
    queriesOf: (observer) => [observer],
  }
}

type DefaultedOptions = Parameters<QueryObserver['getOptimisticResult']>[0]

export const queryKind: QueryKind = /* @__PURE__ */ kindOfQuery(QueryObserver)

export const infiniteQueryKind: QueryKind = /* @__PURE__ */ kindOfQuery(
  InfiniteQueryObserver as typeof QueryObserver,
)

export const queryListKind: ObserverKind<{ queries: QueryObserverOptions[] }, QueriesObserver> = {
  withDefaults: (client, { queries }) => ({
    queries: queries.map((query) => client.defaultQueryOptions(query)),
  }),
  create: (client, { queries }) => new QueriesObserver(client, queries),
  predict(observer, { queries }, isRestoring) {
    const predicted = queries.map((query) => aboutToApply(query, isRestoring))
    const [results] = observer.getOptimisticResult(predicted, undefined)
    return results
  },
  queriesOf: (observer) => observer.getObservers(),
}

export const mutationKind: ObserverKind<MutationObserverOptions, MutationObserver> = {
  withDefaults: (client, options) => client.defaultMutationOptions(options),
  create: (client, options) => new MutationObserver(client, options),
}
