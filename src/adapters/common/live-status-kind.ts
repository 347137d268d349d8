import { LiveStatusObserver } from '../../extensions/index.js'
import type { LiveStatusOptions } from '../../extensions/index.js'
import type { ObserverKind } from './observer-kinds.js'

export const liveStatusKind: ObserverKind<LiveStatusOptions, LiveStatusObserver> = {
  withDefaults: (_client, options) => options,
  create: (client, options) => new LiveStatusObserver(client, options),
  predict: (observer, options) => observer.getOptimisticResult(options),
}
