// A browser may stop a page and keep it: in the back/forward cache, or as a frozen tab. Locks and
// connections that such a page holds block the others, and it misses what they say.

export interface SleepListener {
  onSleep(): void
  onWake(): void
}

/** Hears of freezing alone. Only Chromium tells of it, as the last event before the page stops. */
export function watchFreezing({ onSleep, onWake }: SleepListener): () => void {
  return listen(globalThis.document, { freeze: onSleep, resume: onWake })
}

/** Hears of the back/forward cache alone. */
export function watchPageCache({ onSleep, onWake }: SleepListener): () => void {
  const isCached = (event: Event): boolean => (event as PageTransitionEvent).persisted
  return listen(globalThis.window, {
    pagehide: (event) => isCached(event) && onSleep(),
    pageshow: (event) => isCached(event) && onWake(),
  })
}

/** Hears once each time that the page stops and goes on. Other listeners may run after `onSleep`. */
export function watchSleep({ onSleep, onWake }: SleepListener): () => void {
  let isAsleep = false
  const become = (asleep: boolean): void => {
    if (asleep === isAsleep) return
    isAsleep = asleep
    if (asleep) onSleep()
    else onWake()
  }
  const listener = { onSleep: () => become(true), onWake: () => become(false) }
  const stops = [watchFreezing(listener), watchPageCache(listener)]
  return () => stops.forEach((stop) => stop())
}

/** Works on `localStorage`, the one place where a page that is stopping can still leave a mark. */
export function withMarks<Result>(work: (marks: Storage) => Result): Result | undefined {
  try {
    return typeof document === 'undefined' ? undefined : work(window.localStorage)
  } catch {
    // The browser denies this page storage.
    return undefined
  }
}

/** React Native has a `window` with no events. */
function listen(
  target: Partial<EventTarget> | undefined,
  listeners: Record<string, (event: Event) => void>,
): () => void {
  const entries = Object.entries(listeners)
  for (const [type, listener] of entries) target?.addEventListener?.(type, listener)
  return () => entries.forEach(([type, listener]) => target?.removeEventListener?.(type, listener))
}
