import { untrack } from 'svelte'
import { shouldThrowError } from '../../core/index.js'
import type { QueryClient, QueryObserver } from '../../core/index.js'
import type { QueryObserverOptions, QueryObserverResult } from '../../core/index.js'
import type { QueryKind } from '../common/observer-kinds.js'
import { bindObserver } from './bind-observer.svelte.js'
import type { Accessor } from './context.js'
import { toFields } from './result-fields.svelte.js'

/** Serves `throwOnError`: Svelte hands what an effect throws to the nearest `<svelte:boundary>`. */
export function throwToBoundary(
  observer: Accessor<QueryObserver>,
  result: Accessor<QueryObserverResult>,
): void {
  const hasFailed = $derived(result().isError && !result().isFetching)
  const error = $derived(result().error)
  $effect(() => {
    if (!hasFailed) return
    const failure = error!
    const { options } = observer()
    const query = observer().getCurrentQuery()
    if (untrack(() => shouldThrowError(options.throwOnError, [failure, query]))) throw failure
  })
}

/** What `createQuery` and `createInfiniteQuery` share: all but the kind of observer. */
export function observeQuery(
  kind: QueryKind,
  options: Accessor<QueryObserverOptions>,
  queryClient: Accessor<QueryClient> | undefined,
): QueryObserverResult {
  const binding = bindObserver(kind, { options, queryClient })
  throwToBoundary(
    () => binding.observer,
    () => binding.result,
  )
  return toFields(binding)
}
