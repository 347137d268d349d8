import { type Fetch, fetchOf } from '../../core/hooks.js'
import type { QueryFunction, QueryFunctionContext, QueryKey } from '../../core/index.js'
import { sleep } from '../../core/toolkit.js'
import { aDuration, aFunction, anObject, checkOption } from '../common/check-option.js'
import type { InferredEarly } from '../common/inferred-early.js'

export interface DebouncedOptions {
  /** How long a key has to stay before its request is sent, in milliseconds. */
  waitMs: number
}

/**
 * A query function that sends no request for a key which loses its observers within `waitMs`.
 * Retries, refetches and prefetches do not wait.
 *
 * @example
 * queryFn: debounced(({ signal }) => search(text, signal), { waitMs: 300 })
 */
export function debounced<Data, Key extends QueryKey = QueryKey, PageParam = never>(
  queryFn: QueryFunction<Data, Key, PageParam>,
  options: DebouncedOptions,
): InferredEarly<QueryFunction<Data, Key, PageParam>> {
  checkOption('debounced', 'queryFn', queryFn, aFunction)
  checkOption('debounced', 'options', options, anObject)
  const { waitMs } = options
  checkOption('debounced', 'waitMs', waitMs, aDuration)

  async function afterWait(
    context: QueryFunctionContext<Key, PageParam>,
    fetch: Fetch,
  ): Promise<Data> {
    // The fetch's signal, since reading the context's would let an unmount abort a sent request.
    await sleep(waitMs, fetch.signal)
    if (!fetch.isAbandoned) return queryFn(context)
    void fetch.query.cancel({ revert: true })
    return fetch.promise as Promise<never>
  }

  return (context) => {
    const fetch = fetchOf(context)
    if (!fetch || !isForNewKey(fetch) || waited.has(fetch)) return queryFn(context)
    waited.add(fetch)
    return afterWait(context, fetch)
  }
}

/** A fetch waits once, however many attempts and pages it has. */
const waited = /* @__PURE__ */ new WeakSet<Fetch>()

function isForNewKey({ cause, query }: Fetch): boolean {
  const isArrival = cause === 'mount' || cause === 'key' || cause === 'enabled'
  return isArrival && (cause === 'key' || query.state.data === undefined)
}
