import { DraftObserver } from '../../extensions/index.js'
import type { DraftOptions } from '../../extensions/index.js'
import { aboutToApply } from './about-to-apply.js'
import type { ObserverKind } from './observer-kinds.js'

export const draftKind: ObserverKind<DraftOptions, DraftObserver> = {
  withDefaults: (client, options) => client.defaultQueryOptions(options),
  create: (client, options) => new DraftObserver(client, options),
  predict: (observer, options, isRestoring) =>
    observer.getOptimisticResult(aboutToApply(options, isRestoring)),
  queriesOf: (observer) => [observer.queryObserver],
}
