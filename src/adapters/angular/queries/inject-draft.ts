import { computed } from '@angular/core'
import { noop } from '../../../core/index.js'
import type { DefaultError, QueryKey } from '../../../core/index.js'
import type { DraftOptions, DraftResult } from '../../../extensions/index.js'
import { draftKind } from '../../common/draft-kind.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { inContext } from '../binding/injection-context.js'
import type { InjectorOption } from '../binding/injection-context.js'
import { injectPendingPromises } from '../binding/pending-work.js'
import { signalFields } from '../binding/signal-fields.js'
import type { SignalFields } from '../binding/signal-fields.js'
import { bindFetching, queryMethods } from './bind-query.js'
import type { CreateQueryResult } from './query-results.js'

/** What `injectDraft` returns: a signal for each value, and the query's own signals as `query`. */
export type CreateDraftResult<Data = unknown, Failure = DefaultError> = SignalFields<
  Omit<DraftResult<Data, Failure>, 'query'>
> & {
  /** The query's own result: its status, its error, and `refetch`. */
  query: CreateQueryResult<Data, Failure>
}

/** The second argument of `injectDraft`. */
export interface InjectDraftOptions extends InjectorOption {}

/**
 * Holds edits of a query's data, which stay out of the cache until they are saved.
 * @example draft = injectDraft(() => ({ ...bookQuery(this.id()), save: putBook }))
 */
export function injectDraft<Data, Failure = DefaultError, Key extends QueryKey = QueryKey>(
  getOptions: () => DraftOptions<Data, Failure, Key>,
  options?: InjectDraftOptions,
): CreateDraftResult<Data, Failure> {
  assertOptionsFunction(getOptions)
  return inContext(injectDraft, options?.injector, () => {
    const track = injectPendingPromises()
    const draft = bindFetching(draftKind, getOptions as unknown as () => DraftOptions)
    const query = {
      result: computed(() => draft.result().query),
      settled: () => draft.settled().query,
    }

    return signalFields(draft, ['update', 'reset', 'resolve', 'undo', 'redo'], {
      query: signalFields(query, queryMethods),
      save() {
        const saved = track(draft.settled().save())
        // `saveError` shows a failure, so a template need not handle it.
        saved.catch(noop)
        return saved
      },
    })
  })
}
