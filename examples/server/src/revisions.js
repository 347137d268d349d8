/** @import { Context } from 'hono' */
import { streamSSE } from 'hono/streaming'

/** A number that rises with each write to a notebook, and the streams that announce it. */
export class Revisions {
  // Taken from the clock, it also rises over a restart.
  current = Date.now()
  /** @type {Set<() => void>} */
  #listeners = new Set()

  advance() {
    this.current = Math.max(this.current + 1, Date.now())
    for (const listener of this.#listeners) listener()
  }

  /**
   * Answers with server-sent events: the current revision, then each new one.
   * @param {Context} context
   * @param {() => boolean} isAllowed The stream ends in place of the first event that is not.
   */
  stream(context, isAllowed) {
    return streamSSE(context, async (stream) => {
      const { signal } = context.req.raw
      const announce = () => {
        if (isAllowed()) void stream.writeSSE({ data: String(this.current) })
        else stream.abort()
      }
      // The client may have left while its request was delayed.
      if (signal.aborted) return
      const ended = new Promise((resolve) => stream.onAbort(() => resolve(undefined)))
      signal.addEventListener('abort', () => stream.abort())
      this.#listeners.add(announce)
      announce()
      await ended
      this.#listeners.delete(announce)
    })
  }
}
