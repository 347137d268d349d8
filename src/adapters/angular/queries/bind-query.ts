import type { QueryObserverOptions } from '../../../core/index.js'
import type { ObserverKind, QueryKind } from '../../common/observer-kinds.js'
import type { Observer, ResultOf } from '../../common/observer-shape.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { bindObserver } from '../binding/bind-observer.js'
import type { Binding } from '../binding/bind-observer.js'
import { signalFields } from '../binding/signal-fields.js'
import { injectQueryActivity } from './query-activity.js'

export const queryMethods = ['refetch', 'fetchNextPage', 'fetchPreviousPage'] as const

/** Signals do their own filtering, and the pending task must hear of every change. */
export function notifyingOfAll<Options extends QueryObserverOptions>(options: Options): Options {
  return { ...options, notifyOnChangeProps: 'all' }
}

/** Binds an observer of queries, and tells Angular when they fetch or fail. */
export function bindFetching<Options, Bound extends Observer<Options>>(
  kind: ObserverKind<Options, Bound>,
  getOptions: () => NoInfer<Options>,
): Binding<ResultOf<Bound>> {
  const reportActivity = injectQueryActivity()
  return bindObserver(kind, getOptions, (observer) => reportActivity(kind.queriesOf!(observer)))
}

/** One query, plain or infinite, as a record of signals. */
export function bindQuery(kind: QueryKind, getOptions: () => unknown): unknown {
  assertOptionsFunction(getOptions)
  const binding = bindFetching(kind, () => notifyingOfAll(getOptions() as QueryObserverOptions))
  return signalFields(binding, queryMethods)
}
