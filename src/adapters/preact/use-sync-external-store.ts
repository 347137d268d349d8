import { useEffect, useRef, useState } from 'preact/hooks'

interface Reading<Snapshot> {
  snapshot: Snapshot
  read: () => Snapshot
}

function isOutdated<Snapshot>({ snapshot, read }: Reading<Snapshot>): boolean {
  try {
    return !Object.is(read(), snapshot)
  } catch {
    // The render meets the error again, where a boundary can catch it.
    return true
  }
}

/** It takes no server snapshot, since Preact does not say when it is hydrating. */
export function useSyncExternalStore<Snapshot>(
  subscribe: (onChange: () => void) => () => void,
  read: () => Snapshot,
): Snapshot {
  const [, renderAgain] = useState({})
  const reading = { snapshot: read(), read }
  const latest = useRef(reading)
  latest.current = reading

  useEffect(() => {
    const check = () => {
      if (isOutdated(latest.current)) renderAgain({})
    }
    const unsubscribe = subscribe(check)
    // Effects run after the paint, and the store may have changed by then.
    check()
    return unsubscribe
  }, [subscribe])
  return reading.snapshot
}
