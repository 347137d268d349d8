import type { Signal } from '@angular/core'
import type { QueryFilters } from '../../../core/index.js'
import { cacheSignal } from '../binding/cache-signal.js'
import { inContext } from '../binding/injection-context.js'
import type { InjectorOption } from '../binding/injection-context.js'
import { injectQueryClient } from '../providers.js'

/** The second argument of `injectIsFetching`. */
export interface InjectIsFetchingOptions extends InjectorOption {}

/** How many of the matching queries are fetching. */
export function injectIsFetching(
  filters?: Omit<QueryFilters, 'fetchStatus'>,
  options?: InjectIsFetchingOptions,
): Signal<number> {
  return inContext(injectIsFetching, options?.injector, () => {
    const client = injectQueryClient()
    return cacheSignal(client.getQueryCache(), () => client.isFetching(filters))
  })
}
