import { computed } from '@angular/core'
import { noop } from '../../../core/index.js'
import type { DefaultError, QueryKey, QueryObserver } from '../../../core/index.js'
import { DraftObserver } from '../../../extensions/drafts/draft-observer.js'
import type { DraftOptions, DraftResult } from '../../../extensions/drafts/draft-options.js'
import { aboutToApply } from '../../common/about-to-apply.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { bindObserver } from '../binding/bind-observer.js'
import { inContext } from '../binding/injection-context.js'
import type { InjectorOption } from '../binding/injection-context.js'
import { injectPendingPromises } from '../binding/pending-work.js'
import { signalFields } from '../binding/signal-fields.js'
import type { SignalFields } from '../binding/signal-fields.js'
import { injectIsRestoring } from '../is-restoring.js'
import { injectQueryClient } from '../providers.js'
import { injectQueryActivity, queryMethods } from './query-activity.js'
import type { CreateQueryResult } from './query-results.js'

/** What `injectDraft` returns: a signal for each value, and the query's own signals as `query`. */
export type CreateDraftResult<Data = unknown, Failure = DefaultError> = SignalFields<
  Omit<DraftResult<Data, Failure>, 'query'>
> & { query: CreateQueryResult<Data, Failure> }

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
    const client = injectQueryClient()
    const isRestoring = injectIsRestoring()
    const reportActivity = injectQueryActivity()
    const track = injectPendingPromises()

    const draft = bindObserver({
      options: computed(getOptions),
      isHeld: isRestoring,
      create: (first) => new DraftObserver(client, first),
      predict: (observer, next) => observer.getOptimisticResult(aboutToApply(next, isRestoring())),
      onChange: (observer) => reportActivity([observer.queryObserver as unknown as QueryObserver]),
    })
    const query = {
      result: computed(() => draft.result().query),
      settled: () => draft.settled().query,
    }

    return signalFields(draft, ['update', 'reset', 'resolve'], {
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
