import { untrack } from 'svelte'
import { shouldThrowError } from '../../core/index.js'
import type { QueryClient, QueryObserver } from '../../core/index.js'
import type { QueryObserverOptions, QueryObserverResult } from '../../core/index.js'
import { aboutToApply } from '../common/about-to-apply.js'
import { bindObserver, toFields } from './bind-observer.svelte.js'
import type { Accessor } from './context.js'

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

/** What `createQuery` and `createInfiniteQuery` share: all but the observer's class. */
export function observeQuery(
  Observer: typeof QueryObserver,
  options: Accessor<QueryObserverOptions>,
  queryClient: Accessor<QueryClient> | undefined,
): QueryObserverResult {
  const binding = bindObserver(
    {
      options: (client) => client.defaultQueryOptions(options()),
      create: (client, resolved): QueryObserver => new Observer(client, resolved),
      read: (observer) => observer.getCurrentResult(),
      predict: (observer, resolved, isRestoring) =>
        observer.getOptimisticResult(aboutToApply(resolved, isRestoring)),
      waitsForRestore: true,
    },
    queryClient,
  )
  throwToBoundary(
    () => binding.observer,
    () => binding.result,
  )
  return toFields(binding)
}
