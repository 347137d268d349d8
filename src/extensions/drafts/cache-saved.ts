import { notifyManager, type QueryClient } from '../../core/index.js'
import { type AnyQuery, currentFetch, hasOverlay, invalidate } from '../../core/hooks.js'
import { isEqual } from '../common/equality.js'
import type { ItemIndex } from './item-index.js'
import { merge } from './merge.js'
import { findNewIds } from './new-rows.js'

/** Puts a saved edit of `base` in the cache, with whatever else has changed there since. */
export function cacheSaved(
  client: QueryClient,
  query: AnyQuery,
  base: unknown,
  saved: unknown,
  index: ItemIndex,
): void {
  const { data: confirmed, isInvalidated } = query.state
  const hasNews = confirmed !== undefined && ![base, saved].some((it) => isEqual(it, confirmed))
  let data = saved
  // Optimistic edits that showed in the base were saved with it, and would now apply twice.
  if (hasNews || (hasOverlay(query) && confirmed !== undefined)) {
    const { rename } = findNewIds({ before: base, value: saved }, confirmed, index, {
      isReply: false,
    })
    data = merge(base, rename(saved), confirmed, index).value
  }
  // What came during the save, or is on its way, may be older than it or newer.
  const owesRefetch = isInvalidated || hasNews || !!currentFetch(query)
  notifyManager.batch(() => {
    void query.cancel({ revert: true })
    query.setData(data, { manual: true })
    if (owesRefetch) void invalidate(client, { queries: [query] })
  })
}
