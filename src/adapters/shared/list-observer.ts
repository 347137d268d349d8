import { QueriesObserver } from '../../core/index.js'
import type { QueryObserverOptions } from '../../core/index.js'

/** A `QueriesObserver` in the shape of every other observer, for adapters that combine for themselves. */
export class ListObserver extends QueriesObserver {
  setOptions(queries: QueryObserverOptions[]): void {
    this.setQueries(queries)
  }
}
