import { inject, NgZone, untracked } from '@angular/core'

/**
 * Returns a function that calls into the cache, tracking no signal. It leaves Angular's zone, which
 * the cache's timers would keep unstable for minutes.
 */
export function injectOutsideZone(): <Value>(body: () => Value) => Value {
  const zone = inject(NgZone)
  return (body) => untracked(() => zone.runOutsideAngular(body))
}
