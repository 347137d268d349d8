import { computed } from '@angular/core'
import type { QueryObserver, QueryObserverOptions } from '../../../core/index.js'
import { aboutToApply } from '../../common/about-to-apply.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { bindObserver } from '../binding/bind-observer.js'
import { signalFields } from '../binding/signal-fields.js'
import { injectIsRestoring } from '../is-restoring.js'
import { injectQueryClient } from '../providers.js'
import { injectQueryActivity, queryMethods, withDefaults } from './query-activity.js'

/** One query, plain or infinite, as a record of signals. */
export function bindQuery(Observer: typeof QueryObserver, getOptions: () => unknown): unknown {
  assertOptionsFunction(getOptions)
  const client = injectQueryClient()
  const isRestoring = injectIsRestoring()
  const reportActivity = injectQueryActivity()

  const binding = bindObserver({
    options: computed(() => withDefaults(client, getOptions() as QueryObserverOptions)),
    isHeld: isRestoring,
    create: (options) => new Observer(client, options),
    predict: (observer, options) =>
      observer.getOptimisticResult(aboutToApply(options, isRestoring())),
    onChange: (observer) => reportActivity([observer]),
  })
  return signalFields(binding, queryMethods)
}
