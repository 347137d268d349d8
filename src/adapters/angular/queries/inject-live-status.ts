import type { Signal } from '@angular/core'
import { noop } from '../../../core/index.js'
import type { QueryKey } from '../../../core/index.js'
import type { LiveStatus } from '../../../extensions/index.js'
import { liveStatusKind } from '../../common/live-status-kind.js'
import { bindObserver } from '../binding/bind-observer.js'
import { inContext } from '../binding/injection-context.js'
import type { InjectorOption } from '../binding/injection-context.js'

/** The second argument of `injectLiveStatus`. */
export interface InjectLiveStatusOptions extends InjectorOption {}

/** How the connection of the live query with this key stands. It does not keep that connection open. */
export function injectLiveStatus(
  queryKey: QueryKey | (() => QueryKey),
  options?: InjectLiveStatusOptions,
): Signal<LiveStatus> {
  const read = () => ({ queryKey: typeof queryKey === 'function' ? queryKey() : queryKey })
  const bind = () => bindObserver(liveStatusKind, read, noop).result
  return inContext(injectLiveStatus, options?.injector, bind)
}
