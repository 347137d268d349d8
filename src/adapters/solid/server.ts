import * as solid from 'solid-js'
import type { Solid } from '../solid-common/runtime.js'
import type { Handover } from '../solid-common/server/handover.js'

// Each hook has one async memo on both sides. Solid sends its value, and hydration adopts it.

export const serve: Solid['serve'] = (queries, load) => {
  let deferStream = false
  try {
    deferStream = queries().some((query) => query.deferStream)
  } catch {
    // The memo meets the same wait or error.
  }
  // Async even when the options wait for another query, so that the browser knows to expect it.
  const loaded = solid.createMemo(async () => load(queries()), { deferStream })
  return (isUnsettled) => {
    if (isUnsettled) loaded()
  }
}

// Whether or not `isHydrating()`: it is false below an error boundary that the server left failed.
export const receive: Solid['receive'] = () =>
  solid.createMemo<Handover | undefined>(() => undefined)
