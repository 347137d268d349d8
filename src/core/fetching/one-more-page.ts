// A list may be edited or invalidated while one more page loads. Only infinite observers ask for such
// a page, so they bring these rules along, and an app without them does not carry them.
import { type Fields, isPlainObject, noop } from '../values.js'
import type { PageRules } from './fetch-options.js'
import type { Fetch } from './fetch.js'
import { endOf, type LoadedPage, type Pages, paramBeyond, withPage } from './pages.js'

export const pageRules: PageRules = { onStart: passInvalidationOn, onLoaded: joinCurrentList }

/** One more page leaves the others as old as they are, so it answers no invalidation. */
function passInvalidationOn(page: Fetch, replaced: Fetch | undefined): void {
  if (!page.isPartial) return
  const { isInvalidated, error } = page.query.state
  if (replaced?.isOutdated || (isInvalidated && !error)) page.onInvalidated()
  if (replaced?.isOutdated || replaced?.cause === 'invalidation') page.join().catch(noop)
}

/** Has the page join the list as it is by then, with any edit made in the meantime. */
function joinCurrentList(fetch: Fetch, began: Pages, loaded: LoadedPage): void {
  const { options, pageParam, direction } = loaded
  const endParam = ({ pages, pageParams }: Pages): unknown => pageParams[endOf(pages, direction)]
  fetch.amendReply(() => {
    const current: Pages | undefined = fetch.query.state.data
    if (!current?.pages?.length || !current.pageParams) return withPage(began, loaded)
    const continues =
      isSameParam(endParam(current), endParam(began)) ||
      isSameParam(paramBeyond(options, current, direction), pageParam)
    return continues ? withPage(current, loaded) : current
  })
}

/** Parameters are compared by value, since an edit may have cloned the whole list. */
function isSameParam(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime()
  if (!hasParts(a) || !hasParts(b)) return false
  return Object.keys({ ...a, ...b }).every((name) => isSameParam(a[name], b[name]))
}

function hasParts(value: unknown): value is Fields {
  return Array.isArray(value) || isPlainObject(value)
}
