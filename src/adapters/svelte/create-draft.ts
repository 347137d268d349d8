import type { DefaultError, QueryClient, QueryKey } from '../../core/index.js'
import type { DraftOptions, DraftResult } from '../../extensions/index.js'
import { detaching } from '../common/detach.js'
import { draftKind } from '../common/draft-kind.js'
import { bindObserver, checkAccessor } from './bind-observer.svelte.js'
import type { Accessor } from './context.js'
import { throwToBoundary } from './observe-query.svelte.js'
import { toFields } from './result-fields.svelte.js'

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
  const options = source as Accessor<DraftOptions>
  const binding = bindObserver(draftKind, { options, queryClient, startsAfterScript: true })
  throwToBoundary(
    () => binding.observer.queryObserver,
    () => binding.result.query,
  )
  const draft = toFields(binding)
  return Object.assign(draft, { update: detaching(draft.update) })
}
