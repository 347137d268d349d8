// Another tab's reply is written here as fresh as it is there. But its values are only as new as its
// request, which entities need to know.
import type { AnyQuery } from '../../core/hooks.js'

const beingWritten = /* @__PURE__ */ new WeakMap<AnyQuery, number | undefined>()

/** Runs a write of data that was asked for at this time. */
export function writeAsRequestedAt(
  query: AnyQuery,
  time: number | undefined,
  write: () => void,
): void {
  beingWritten.set(query, time)
  try {
    write()
  } finally {
    beingWritten.delete(query)
  }
}

/** When the data that is being written to a query was asked for, if that is known. */
export function requestTimeOfWrite(query: AnyQuery): number | undefined {
  return beingWritten.get(query)
}
