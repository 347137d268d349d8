import { computed, toRaw } from 'vue'
import type { DefaultError, QueryKey, QueryObserverResult } from '../../core/index.js'
import type { DraftActions, DraftOptions, DraftResult } from '../../extensions/index.js'
import { detaching } from '../common/detach.js'
import { draftKind } from '../common/draft-kind.js'
import type { Keyed, PlainKey, ShallowOption } from './reactive-types.js'
import type { QueryClient } from './query-client.js'
import { withFollowedTimings } from './timing-getters.js'
import { unwrapQueryOptions } from './unwrap.js'
import { superviseQuery } from './use-observed-query.js'
import { toFields, useObserver, type Fields } from './use-observer.js'
import { useQueryClient } from './use-query-client.js'

/** The options of `useDraft`: any of them may be reactive. */
export type UseDraftOptions<
  Data = unknown,
  Failure = DefaultError,
  Key extends QueryKey = QueryKey,
> = Keyed<DraftOptions<Data, Failure, PlainKey<Key>> & ShallowOption, Key>

/** What `useDraft` returns. Its functions act on the current key. */
export type UseDraftReturnType<Data = unknown, Failure = DefaultError> = Fields<
  DraftResult<Data, Failure>,
  keyof DraftActions
> & {
  /** Resolves once the query has loaded. Await it in `setup` to make `<Suspense>` wait. */
  suspense: () => Promise<QueryObserverResult<Data, Failure>>
}

/** Edits a query's data. The edits stay out of the cache until saved, and server changes are merged in. */
export function useDraft<Data = unknown, Failure = DefaultError, Key extends QueryKey = QueryKey>(
  options: UseDraftOptions<Data, Failure, Key>,
  queryClient?: QueryClient,
): UseDraftReturnType<Data, Failure>
export function useDraft(source: unknown, client = useQueryClient()): unknown {
  const read = () => unwrapQueryOptions<DraftOptions>(source)
  const binding = useObserver(draftKind, client, read, withFollowedTimings)
  const { observer, options } = binding
  const fields = toFields(binding, () => (options.value as ShallowOption).shallow)
  const suspense = superviseQuery({
    client,
    options,
    observer: observer.queryObserver,
    result: computed(() => binding.result.value.query),
    flush: binding.flush,
  })
  return { ...fields, suspense, update: detaching(fields.update as DraftResult['update'], toRaw) }
}
