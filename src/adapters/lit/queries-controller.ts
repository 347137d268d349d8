import type { ReactiveControllerHost } from 'lit'
import { QueriesObserver } from '../../core/index.js'
import type {
  DefaultError,
  QueryClient,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../core/index.js'
import type { QueriesInput, QueriesResults } from '../common/query-list.js'
import { readAccessor } from './accessor.js'
import type { Accessor, ValueAccessor } from './accessor.js'
import { ObserverController } from './observer-controller.js'

/** The options of one query in a list. */
export type CreateQueriesInput<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = QueryObserverOptions<Fetched, Failure, Data, Fetched, Key>

/** A list of queries, and what to make of their results. */
export type CreateQueriesControllerOptions<
  Entries extends unknown[] = any[],
  Combined = QueriesResults<Entries>,
> = {
  /** The queries, or a function that gives them before each update. */
  queries: Accessor<QueriesInput<Entries>>
  /** Makes one value of the results. By default the controller gives the list of them. */
  combine?: (results: QueriesResults<Entries>) => Combined
}

/** The options of `createQueriesController`, or a function that gives them. */
export type QueriesControllerOptions<
  Entries extends unknown[] = any[],
  Combined = QueriesResults<Entries>,
> = Accessor<CreateQueriesControllerOptions<Entries, Combined>>

/** What `createQueriesController` returns. */
export type QueriesResultAccessor<Combined> = ValueAccessor<Combined> & {
  /** Stops following the queries for good. */
  destroy: () => void
}

interface ListOptions {
  queries: Accessor<QueryObserverOptions[]>
  combine?: (results: QueryObserverResult[]) => unknown
}

/** Follows a list of queries, which may be empty or change length. */
export function createQueriesController<
  Entries extends unknown[],
  Combined = QueriesResults<Entries>,
>(
  host: ReactiveControllerHost,
  options: QueriesControllerOptions<Entries, Combined>,
  client?: QueryClient,
): QueriesResultAccessor<Combined>
export function createQueriesController(
  host: ReactiveControllerHost,
  options: unknown,
  client?: QueryClient,
): QueriesResultAccessor<unknown> {
  function readList() {
    const { queries, combine } = readAccessor(options as Accessor<ListOptions>)
    return { queries: readAccessor(queries), combine }
  }
  return new ObserverController(host, readList, client, {
    create: (owner, { queries, combine }) => new QueriesObserver(owner, queries, { combine }),
    read: (observer) => observer.getCombinedResult(),
    // Whoever destructures the list needs all of its entries.
    blank: readList,
  }).accessor({})
}
