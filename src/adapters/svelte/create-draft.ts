import type { DefaultError, QueryClient, QueryKey } from '../../core/index.js'
import { DraftObserver } from '../../extensions/index.js'
import type { DraftOptions, DraftResult } from '../../extensions/index.js'
import { aboutToApply } from '../common/about-to-apply.js'
import { detaching } from '../common/detach.js'
import { bindObserver, checkAccessor, toFields } from './bind-observer.svelte.js'
import type { Accessor } from './context.js'
import { throwToBoundary } from './observe-query.svelte.js'

/** Edits a query's data. The edits stay out of the cache until saved, and server changes are merged in. */
export function createDraft<
  Data = unknown,
  Failure = DefaultError,
  Key extends QueryKey = QueryKey,
>(
  options: Accessor<DraftOptions<Data, Failure, Key>>,
  queryClient?: Accessor<QueryClient>,
): DraftResult<Data, Failure>
export function createDraft(
  source: Accessor<unknown>,
  queryClient?: Accessor<QueryClient>,
): unknown {
  checkAccessor('createDraft', source)
  const binding = bindObserver(
    {
      options: (client): DraftOptions => client.defaultQueryOptions(source() as DraftOptions),
      create: (client, options) => new DraftObserver(client, options),
      read: (observer) => observer.getCurrentResult(),
      predict: (observer, options, isRestoring) =>
        observer.getOptimisticResult(aboutToApply(options, isRestoring)),
      waitsForRestore: true,
    },
    queryClient,
  )
  throwToBoundary(
    () => binding.observer.queryObserver,
    () => binding.result.query,
  )
  const draft = toFields(binding)
  return Object.assign(draft, { update: detaching(draft.update) })
}
