import { abortReason, sleep } from '../../core/toolkit.js'

/** One page of `parallelPages` failed for good. */
export class PageError extends Error {
  override readonly name = 'PageError'
  readonly page: number

  constructor(page: number, cause: unknown) {
    const reason = cause instanceof Error ? `: ${cause.message}` : '.'
    super(`Page ${page} could not be loaded${reason}`, { cause })
    this.page = page
  }
}

export interface WindowPlan<Page> {
  firstPage: number
  concurrency: number
  maxPages: number
  signal: AbortSignal
  fetchPage(page: number, signal: AbortSignal): Page | Promise<Page>
  isLast(reply: Page, page: number): boolean
  /** The wait before another try, or `undefined` to give up. */
  delayAfter(failureCount: number, error: unknown): number | undefined
  /** Resolves when a retry may go out. */
  whenOnline(signal: AbortSignal): Promise<void>
  /** Gets the pages that have no gap before them, whenever there are more. The list is reused. */
  onProgress(pages: readonly Page[]): void
}

/**
 * Loads pages, `concurrency` at a time, up to the lowest one that is last or fails for good. Which
 * that is, is only known once each page before it is in: a failure may lie past the end.
 */
export function loadPages<Page>(plan: WindowPlan<Page>): Promise<Page[]> {
  const { firstPage, concurrency, maxPages, signal } = plan
  const inOrder: Page[] = []
  const early = new Map<number, Page>()
  const running = new Map<number, AbortController>()
  let next = firstPage
  /** No page from this one on is wanted. Unless `failure` is unset, reaching it is an error. */
  let end = firstPage + maxPages
  let failure: (() => Error) | undefined = () => tooManyPages(maxPages)

  function endAt(page: number, reason?: () => Error): void {
    end = page
    failure = reason
    for (const [other, controller] of running) {
      if (other < end) continue
      running.delete(other)
      controller.abort()
    }
  }

  async function fetchWithRetries(page: number, signal: AbortSignal): Promise<Page> {
    for (let failureCount = 0; ; failureCount++) {
      try {
        return await plan.fetchPage(page, signal)
      } catch (error) {
        const delay = signal.aborted ? undefined : plan.delayAfter(failureCount, error)
        if (delay === undefined) throw error
        await sleep(delay, signal)
        await plan.whenOnline(signal)
      }
    }
  }

  return new Promise((resolve, reject) => {
    function abort(): void {
      endAt(-Infinity)
      reject(abortReason(signal))
    }

    async function load(page: number): Promise<void> {
      const controller = new AbortController()
      running.set(page, controller)
      try {
        const reply = await fetchWithRetries(page, controller.signal)
        if (page >= end) return
        running.delete(page)
        if (plan.isLast(reply, page)) endAt(page + 1)
        early.set(page, reply)
      } catch (cause) {
        if (page >= end) return
        running.delete(page)
        endAt(page, () => new PageError(page, cause))
      }
      advance()
    }

    function advance(): void {
      const countBefore = inOrder.length
      let page = firstPage + countBefore
      for (; page < end && early.has(page); page++) {
        inOrder.push(early.get(page)!)
        early.delete(page)
      }
      if (inOrder.length > countBefore && (page < end || failure)) plan.onProgress(inOrder)
      if (page < end) {
        while (running.size < concurrency && next < end) void load(next++)
        return
      }
      signal.removeEventListener('abort', abort)
      if (failure) reject(failure())
      else resolve(inOrder)
    }

    if (signal.aborted) return abort()
    signal.addEventListener('abort', abort)
    advance()
  })
}

function tooManyPages(maxPages: number): Error {
  return new Error(
    `parallelPages: none of the first ${maxPages} pages was the last. Check \`isLast\`, or raise \`maxPages\`.`,
  )
}
