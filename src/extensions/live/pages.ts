// Each tab's user scrolls by themselves, so two tabs may hold different pages of one list.
import { hashKey, type InfiniteData } from '../../core/index.js'

type List = InfiniteData<unknown>

function pagesByParam({ pages, pageParams }: List): Map<string, unknown> {
  return new Map(pageParams.map((param, i) => [hashKey([param]), pages[i]]))
}

/** Whether `theirs` has every page of `own`. */
export function coversPages(own: List, theirs: List): boolean {
  const pages = pagesByParam(theirs)
  return own.pageParams.every((param) => pages.has(hashKey([param])))
}

/** The pages of `own`, each as `theirs` has it, if it does. */
export function withPagesOf(own: List, theirs: List): List {
  const pages = pagesByParam(theirs)
  return {
    ...own,
    pages: own.pageParams.map((param, i) => pages.get(hashKey([param])) ?? own.pages[i]),
  }
}
