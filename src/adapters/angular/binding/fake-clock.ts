import { ApplicationRef, DestroyRef, ErrorHandler, inject, Injector } from '@angular/core'

/** Whether a test has replaced the timers. Vitest, Jest and Sinon mark theirs in one of these ways. */
export function isClockFake(): boolean {
  return 'clock' in setTimeout || '_isMockFunction' in setTimeout
}

/**
 * Returns a function to call when the cache has changed a signal. Angular stays unstable until it
 * has rendered that, and renders on a timer. Under a fake clock, this renders in its place.
 */
export function injectRenderFallback(): () => void {
  const injector = inject(Injector)
  let isQueued = false
  let isDestroyed = false
  inject(DestroyRef).onDestroy(() => (isDestroyed = true))

  function render(): void {
    isQueued = false
    if (isDestroyed) return
    try {
      injector.get(ApplicationRef).tick()
    } catch (error) {
      injector.get(ErrorHandler).handleError(error)
    }
  }

  return () => {
    if (isQueued || !isClockFake()) return
    isQueued = true
    void Promise.resolve().then(render)
  }
}
